# Enacted by 平成24年法律第62号, in force from August 2017. Survivors keep 25 years. The Employees'
# Pension Act and the widow's pension moved with it.
base: post_h16
title: 受給資格期間を25年から10年に縮める
effective: 2017-08-01
set:
  受給資格期間: 10年
  老齢厚生年金の資格期間: 10年
  寡婦年金の資格期間: 10年
intent:
  nobody_loses: [老齢基礎年金受給権発生日]
  unchanged: [第一号被保険者]
text:
  37条2項: 前項第三号及び第四号の規定は、第二十六条ただし書及び附則第九条第一項中「十年」とあるのを「二十五年」と読み替えても同条ただし書に該当しない者に限り、適用する。
  S60-34附則12条: 現行どおり
