# The exemption of 令和6年法律第47号 ends when the child is one. This runs it to two, as long as an
# employee's leave can last.
base: current
title: 育児期間の保険料免除を2歳までに延ばす
effective: 2028-04-01
set:
  育児免除の月数: 24か月
intent:
  nobody_loses: [育児免除期間]
  unchanged: [第一号被保険者期間]
