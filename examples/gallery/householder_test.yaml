# Considered by the 年金部会 in September 2024, and left out of the 2025 Act.
base: current
title: 納付猶予に世帯主の所得要件を設ける
effective: 2030-07-01
rules:
  世帯主の所得上限: 850万円
  納付猶予: 従前 - (世帯主が本人以外 and 前年の所得.世帯主 >= 世帯主の所得上限)
intent:
  nobody_gains: [納付猶予期間]
  unchanged: [学生納付特例期間]
  not_retroactive: true
text:
  H16-104附則19条2項ただし書: 「配偶者」を「世帯主（本人である場合を除く。）の前年の所得が八百五十万円以上であるとき、又は配偶者」に改める。
  H26-64附則14条1項ただし書: 「配偶者」を「世帯主（本人である場合を除く。）の前年の所得が八百五十万円以上であるとき、又は配偶者」に改める。
