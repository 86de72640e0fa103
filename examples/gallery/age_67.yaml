# Raised in the 年金部会 in 2011 and by the 財政制度等審議会 in 2018, and never enacted. The schedule is
# ours: four months for each year of birth.
base: current
title: 支給開始年齢を67歳に引き上げる
effective: 2030-04-01
set:
  支給開始年齢:
    born: {from: 1970-04-02, every: 1年, by: 4か月, to: 67}
intent:
  only_affects:
    老齢基礎年金受給権発生日: 生年月日 >= 1970-04-02
  unchanged: [第一号被保険者期間]
  not_retroactive: true
