# In the 2012 bill that became 平成24年法律第62号, and dropped in the Diet. The state's half is withheld
# by degrees between incomes of 5.5 and 9.5 million yen.
base: current
title: 高所得者の老齢基礎年金を国庫負担分まで停止する
effective: 2030-04-01
rules:
  停止が始まる所得: 550万円
  停止が半分になる所得: 950万円
  老齢基礎年金の年額: >
    従前 - rounded(従前 * least(greatest(前年の所得 - 停止が始まる所得, 0), 停止が半分になる所得 - 停止が始まる所得),
    1, 2 * (停止が半分になる所得 - 停止が始まる所得))
intent:
  nobody_pays_more: true
  only_affects:
    老齢基礎年金の年額: (前年の所得 > 550万円).exists
