# An option in the 2019 and 2024 valuations (財政検証). Cover runs to 65, by a year for each two
# years of birth, and so by a year every three years. Each month still earns 1/480.
base: current
title: 基礎年金の拠出期間を45年に延ばす
effective: 2031-04-01
set:
  被保険者年齢上限:
    born: {from: 1971-04-02, every: 2年, by: 1歳, to: 65}
  満額を超えて算入する月数:
    born: {from: 1971-04-02, every: 2年, by: 12か月, to: 60}
intent:
  only_affects:
    老齢基礎年金額: 生年月日 >= 1971-04-02
  not_retroactive: true
  for_ordinary_lives:
    nobody_loses: [老齢基礎年金額]
