# Tried in the 2024 valuation, where the basic pension's adjustment ends in FY2036 if the last 30 years
# repeat. It changes the yearly revision, and so shows in the finances and not at fixed prices.
base: current
title: マクロ経済スライドを2036年度で終える
effective: 2030-04-01
set:
  調整期間の終了日: 2037-03-31
intent:
  nobody_receives_less: true
  nobody_pays_more: true
