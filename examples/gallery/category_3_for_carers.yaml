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
