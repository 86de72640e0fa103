# Art. 26 asks for ten years of paid, exempt or 合算対象 months. This draft asks for five.
#
# It does not promise that nobody's 老齢基礎年金額 falls, because that is false. A claim at 60 with
# five years used to fail; now it succeeds, and the pension is reduced for life.
base: current
title: Qualify after five years
effective: 2028-04-01
set:
  受給資格期間: 60
intent:
  unchanged: [被保険者, 第一号被保険者期間, 保険料納付済期間]
  nobody_loses: [老齢基礎年金受給権発生日]
  not_retroactive: true
