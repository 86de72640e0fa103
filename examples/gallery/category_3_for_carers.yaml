# Put to the 年金部会 as a half-way house. The ledger has no fact for the care of an adult, so only
# those who raise a child keep category 3 here.
base: current
title: 第3号被保険者を子を養育する人に限る
effective: 2030-04-01
rules:
  第三号被保険者: 従前 and 子を養育
intent:
  nobody_gains: [第三号被保険者]
  only_affects:
    第三号被保険者: (old.第三号被保険者 - 子を養育).exists
  not_retroactive: true
text:
  7条4項: 子を養育していない者は、第一項第三号に該当しないものとみなす。
  7条5項: 前項の規定の適用上、子を養育していることの認定に関し必要な事項は、政令で定める。
  8条6号: 被扶養配偶者が子を養育するに至つたとき。
  8条: 「同号又は第五号」を「同号から第六号まで」に改める。
  9条7号: 被扶養配偶者が子を養育しなくなつたとき（第七条第一項第一号又は第二号に該当するときを除く。）。
