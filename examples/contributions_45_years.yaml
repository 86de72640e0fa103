# Compulsory cover runs to 65, not 60. The full pension stays as it is, and takes 540 months of
# anyone who reaches 60 from April 2028. So some gain and some lose; see how many with
#   statute impact population current examples/contributions_45_years.yaml
# This is not the ministry's design, in which each month still earns 1/480 and a 40-year payer
# loses nothing. That is gallery/years_45.yaml.
base: current
title: Contributions for 45 years
effective: 2028-04-01
set:
  被保険者年齢上限: 65
  満額の月数: 540
intent:
  nobody_loses: [第一号被保険者, 第三号被保険者]
  only_affects:
    # Those who are still under 65 on the effective date.
    第一号被保険者: 生年月日 > 1963-04-02
  claims:
    under_60_unchanged: >
      (old.第一号被保険者 ^ new.第一号被保険者).within(Days.since(年齢到達日(60, 生年月日)))
    same_full_pension: new.満額 == old.満額
