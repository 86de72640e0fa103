# A variation on 令和2年法律第40号, which moved the limit from 70 to 75.
base: current
title: 繰下げの上限を80歳に引き上げる
effective: 2028-04-01
set:
  繰下げ上限年齢: 80
intent:
  nobody_loses: [老齢基礎年金額]
  unchanged: [老齢基礎年金受給権発生日]
  nobody_pays_more: true
