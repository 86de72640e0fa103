# A back-test, since `current` has it.
# Enacted by 令和7年法律第74号, from April 2028: one rate for every child, and the same addition to a new
# old-age pension (Art. 27の6), in proportion below 300 months. Its release of children who live with a
# parent (Art. 41(2)) is in examples/child_addition_2028.py.
base: in_force_2026
title: 子の加算を一律269,600円にし、老齢基礎年金にも付ける
effective: 2028-04-01
set:
  子の加算の基準額: 269,600円
  第三子以降の加算の基準額: 269,600円
rules:
  加算の満額月数: 300か月
  老齢の加算の開始日:
    rule: latest(老齢基礎年金受給権発生日, 到達日(65)).only_if(老齢基礎年金受給権発生日 >= 2028-04-01)
    article: 27条の6第1項
    listed: false
  老齢の子一人の加算額:
    rule: >
      rounded(rounded(子の加算の基準額 * 加算の改定率, 100)
      * least(月数(年金額に反映する月), 加算の満額月数), 1, 加算の満額月数)
    article: 27条の6第2項
    listed: false
  老齢基礎年金の年額: >
    従前 + choose(老齢基礎年金の支給期間 and Months.since(老齢の加算の開始日).later(1),
    least(加算対象の子の数, 加算対象の子の数.at(老齢の加算の開始日)) * 老齢の子一人の加算額, 0)
intent:
  nobody_loses: [障害基礎年金額, 遺族基礎年金額]
  unchanged: [老齢基礎年金額]
  not_retroactive: true
