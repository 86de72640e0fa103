# This draft has a mistake of one month, which `statute check` finds. docs/drafters/tutorial.md mends it.
#
# It opens 納付猶予 to people under 55, not 50, and restates the scheme's end, 令和17年6月.
base: current
title: Deferral of premiums until 55
effective: 2028-04-01
set:
  納付猶予年齢: 55
  納付猶予の期限: 2035-05-31
intent:
  nobody_loses: [納付猶予期間]
  unchanged: [第一号被保険者期間]
