"""How work and payment differ from FY2022 in other years. Each path is level beyond its ends."""

import numpy as np
from numpy.typing import ArrayLike

from statute.impact.models.data import Array

Path = dict[int, float]

# Each category's share of those aged 20 to 59, against FY2022. 2010 is from 厚生労働省「平成22年
# 公的年金加入状況等調査」. 2040, where its labour projection ends, is fitted to the counts of the
# 2024 valuation's 過去30年投影. 1975 is fitted to women's published average pension.
CATEGORY_1: Path = {2010: 1.3, 2022: 1, 2040: 0.87}
CATEGORY_3: Path = {1975: 1.8, 1990: 1.3, 2010: 1.3, 2022: 1, 2040: 0.70}

# The share of premiums due that is paid in the end (最終納付率). To 1995 it allows for those who
# never enrolled, and is fitted to men's published average pension. It is published for 2002 to
# 2021, and then the valuation's assumption.
PAID: Path = {1975: 0.87, 1995: 0.77, 2002: 0.669, 2010: 0.645, 2021: 0.831, 2026: 0.85}
# The rate within the year itself, which is what the table of FY2022 gives by age.
PAID_IN_THE_TABLE = 0.761

# Recalled, against FY2022: the exempt among category 1 members, and students among the young.
EXEMPT: Path = {1975: 0.25, 1985: 0.4, 2005: 0.5, 2022: 1}
STUDENTS: Path = {1960: 0.25, 2010: 1}


def along(path: Path, years: ArrayLike) -> Array:
    return np.asarray(np.interp(np.asarray(years), list(path), list(path.values())))
