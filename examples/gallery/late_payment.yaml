# The 後納 of 平成23年法律第93号 ran from October 2012 for three years. This opens it again, for good.
# The surcharge is left out.
base: current
title: 保険料を10年前まで納められるようにする
effective: 2028-04-01
set:
  後納の期間: 10年
intent:
  nobody_loses: [保険料納付済期間]
  unchanged: [第二号被保険者期間]
