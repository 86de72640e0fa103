# After the 最低保障年金 of the 2009 民主党 manifesto, at a lower sum and with no test of means. An
# early claim still cuts it.
base: current
title: 老齢基礎年金に年60万円の最低保障を設ける
effective: 2030-04-01
rules:
  最低保障額: 60万円
  老齢基礎年金額: >
    greatest(従前, rounded(最低保障額 * least(支給率, 1))) if 老齢基礎年金受給権発生日.exists else 0
intent:
  nobody_loses: [老齢基礎年金額]
  nobody_pays_more: true
  unchanged: [老齢基礎年金受給権発生日]
text:
  28条の2: |
    （最低保障額）
    第二十七条及び前条第四項の規定により計算した老齢基礎年金の額が六十万円に満たないときは、これらの規定にかかわらず、その額を六十万円とする。
    ２　附則第九条の二第三項の規定により支給する老齢基礎年金の額が、六十万円から同条第四項の規定の例により計算した額を減じた額に満たないときは、前項及び同条第四項の規定にかかわらず、その額を当該減じた額とする。
  17条、27条、28条、附則9条の2: 現行どおり
