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
