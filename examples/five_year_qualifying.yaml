# Art. 26 asks for ten years of paid, exempt or 合算対象 months. This draft asks for five.
base: current
title: Qualify after five years
effective: 2028-04-01
set:
  受給資格期間: 60
intent:
  nobody_loses: [老齢基礎年金額]
  unchanged: [第一号被保険者]
  not_retroactive: true
