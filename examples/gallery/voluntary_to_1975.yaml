# Enacted by 令和7年法律第74号, 附則40条.
base: revised_art7
title: 特例任意加入を昭和50年4月1日以前の生まれまで広げる
effective: 2025-06-20
set:
  特例任意加入の生年月日上限: 1975-04-01
intent:
  nobody_loses: [老齢基礎年金受給権発生日]
  only_affects:
    老齢基礎年金受給権発生日: 1965-04-02 <= 生年月日 <= 1975-04-01
