# Urged by 連合 and by employers' bodies in 2024. A dependent spouse becomes category 1, and owes
# its premium.
base: current
title: 第3号被保険者制度を廃止する
effective: 2028-04-01
rules:
  第三号被保険者: 廃止
intent:
  nobody_gains: [第三号被保険者]
  unchanged: [第二号被保険者]
  not_retroactive: true
