# Enacted with 令和2年法律第40号, by 令和3年政令第229号.
base: revised_art7
title: 繰上げ減額率を月0.4%にする
effective: 2022-04-01
set:
  繰上げ減額率:
    born:
      1962-04-02: 0.4%
intent:
  nobody_loses: [老齢基礎年金額]
  only_affects: 生年月日 >= 1962-04-02
