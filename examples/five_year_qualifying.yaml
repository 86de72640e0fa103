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
  unchanged: [第一号被保険者, 第三号被保険者]
  only_affects:
    # 附則3条: an employee of 65 or over leaves category 2 on gaining the right.
    被保険者: (厚生年金保険の被保険者 & Days.since(年齢到達日(65, 生年月日))).exists
    老齢基礎年金額: not 死亡日 < 2028-04-01
  claims:
    nobody_waits_longer:
      holds: new.老齢基礎年金受給権発生日 <= old.老齢基礎年金受給権発生日
      assuming: not (厚生年金保険の被保険者 & Days.since(年齢到達日(65, 生年月日))).exists
