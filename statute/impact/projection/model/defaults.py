"""Coarse curves that stand in for the official tables.

Each is fitted, to two figures, to the input data of the 2024 valuation (厚生労働省「令和6(2024)年
財政検証」). A curve maps ages to values, is straight between them, and is 0 outside. A pair is for
men and for women. The names are the columns of the tables in a data folder.
"""

Curve = dict[int, float]
Curves = dict[str, Curve | tuple[Curve, Curve]]

# Births, in millions, that give each cohort its present and projected size.
BIRTHS: Curve = {
    **{1915: 0.36, 1930: 1.22, 1941: 1.82, 1945: 1.54, 1948: 2.36, 1956: 1.52, 1966: 1.68},
    **{1973: 2.08, 1980: 1.59, 1990: 1.28, 2000: 1.22, 2015: 1.04, 2023: 0.80, 2035: 0.79},
    **{2060: 0.54, 2120: 0.25},
}
SHARE_OF_BIRTHS = {"M": 0.51, "F": 0.49}
MIGRANTS_A_YEAR, MIGRANT_AGES = 110_000, slice(18, 35)

_SPOUSE_AGE: tuple[Curve, Curve] = ({15: 16, 105: 99}, {15: 19, 100: 100, 105: 100})
NATIONAL: Curves = {
    "survivor_spouse_share": {20: 0, 40: 0.10, 55: 0.003, 64: 0.003},
    "survivor_child_share": ({20: 0, 40: 0.062, 55: 0}, {20: 0}),
    "widow_share": ({20: 0, 40: 0.022, 64: 0.10}, {20: 0}),
    "lump_sum_share": {20: 0.27, 55: 0.31, 64: 0.5},
    "survivor_spouse_age": _SPOUSE_AGE,
    "survivor_child_age": {20: 3, 50: 15, 64: 16},
    "widow_age": _SPOUSE_AGE[0],
    "lapse_survivor_spouse": {0: 0.05, 40: 0.02, 59: 0.26, 60: 1, 105: 1},
    "lapse_survivor_child": {18: 0, 19: 1, 105: 1},
    "lapse_widow": {0: 0.04, 50: 0.006, 105: 0.006},
    "disability_children_1_2": ({20: 0, 40: 0.09, 64: 0.01}, {20: 0, 40: 0.49, 57: 0}),
    "disability_children_3plus": ({20: 0, 40: 0.014, 60: 0}, {20: 0, 40: 0.063, 55: 0}),
    "survivor_children_1_2": {0: 1.2, 40: 1.6, 60: 1, 105: 1},
    "survivor_children_3plus": {20: 0.06, 40: 0.24, 56: 0},
}

EMPLOYEES: Curves = {
    "exit_disability": (
        {20: 1e-4, 50: 11e-4, 64: 28e-4, 74: 22e-4},
        {20: 3e-4, 50: 11e-4, 64: 18e-4, 74: 13e-4},
    ),
    "YX": _SPOUSE_AGE,
    "NS": _SPOUSE_AGE,
    "RS1": ({20: 0.03, 40: 0.48, 60: 0.71, 80: 0.70, 100: 0.18}, {40: 0, 60: 0.31, 80: 0}),
    "RS2": ({20: 0, 60: 0.45, 100: 0.10}, {20: 0, 60: 0.17, 100: 0}),
    "RC": ({20: 0.73, 40: 0.86, 60: 0}, {55: 0.09, 65: 0}),
    "Q3": (
        {0: 0.06, 25: 0.06, 45: 0.005, 70: 0.006, 85: 0.026, 105: 0.3},
        {55: 0.005, 85: 0.077, 105: 0.39},
    ),
    "KD11": ({65: 0.46, 75: 0}, {65: 0.04, 75: 0}),
    "KD12": ({60: 0.02, 75: 0}, {60: 0}),
    "KD13": {60: 0},
    "KD21": ({20: 0, 60: 0.5, 75: 0}, {20: 0.19, 60: 0.3, 75: 0}),
    "KD22": {20: 0, 42: 0.38, 62: 0},
    "KD23": {20: 0, 42: 0.04, 62: 0},
    "KD32": ({20: 0.94, 40: 1.4, 58: 0}, {55: 0.11, 65: 0}),
    "KD33": ({20: 0.02, 40: 0.15, 58: 0}, {20: 0}),
}

# These are multiples of the life table's death rate.
_DISABLED: Curve = {0: 10, 30: 10, 65: 5, 90: 1.4, 105: 1}
NATIONAL_MORTALITY: dict[str, Curve] = {
    "exit_death": {20: 2, 64: 2.3},
    "lapse_old_age": {0: 0.95, 105: 0.95},
    "lapse_disability": _DISABLED,
    "lapse_disability_before20": {0: 7, 30: 7, 65: 4, 90: 1.3, 105: 1},
}
EMPLOYEES_MORTALITY: dict[str, Curve] = {
    "exit_death": {15: 0.53, 74: 0.53},
    "Q1": NATIONAL_MORTALITY["lapse_old_age"],
    "Q2": _DISABLED,
}

# Today's disability pensioners, beside the stock that today's rates would have built up.
OPENING_DISABLED = 0.7

# Shares of grades 1, 2 and 3.
GRADES = {
    "national": (0.16, 0.84, 0.0),
    "national_before20": (0.22, 0.78, 0.0),
    "employees": (0.09, 0.46, 0.45),
}
