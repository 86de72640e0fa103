"""The gallery gives the yen of each amendment, and enacted ones are the built-in versions."""

from datetime import date
from functools import cache

import pytest

from properties.comparisons import differs
from properties.diff.causes import Amendment
from statute.drafts import base_of, load_version
from statute.drafts.gallery import gallery
from statute.evaluate import to_json, value_of
from statute.prove import Answer, find_ledger
from tests.versions.lives import life, paid_up, run

PENSION = "老齢基礎年金額"
DEPENDANT = "第二号被保険者の配偶者 2008-04-01", "主に第二号被保険者の収入により生計維持 2008-04-01"
DEFERRED = "保険料納付猶予 2030-07 2031-06", "世帯主が本人以外 2030-07"
LATE = (
    "保険料納付済 2022-04 2022-04",
    "納付までの月数 2022-04 2022-04 96",
    "納付日 2022-04 2022-04 20300410",
)
WIDOW = [
    "死亡日 2026-06-15",
    "婚姻日 2010-01-01",
    *(f"子{n}.生年月日 201{n + 4}-08-01" for n in (1, 2, 3)),
]


@cache
def draft(name):
    return load_version(gallery()[name])


CASES = [
    (
        "years_45",
        life("1985-04-02", run("保険料納付済", "2005-04", 540)),
        PENSION,
        847_300,
        953_213,
    ),
    ("years_45", paid_up("1985-04-02"), PENSION, 847_300, 847_300),
    ("years_45", paid_up("1955-04-02"), PENSION, 844_900, 844_900),
    ("age_67", paid_up("1980-04-02", "老齢基礎年金請求日 2040-04-01"), PENSION, 643_948, 562_607),
    (
        "deferral_80",
        paid_up("1965-04-02", "支給繰下げ申出日 2045-04-01"),
        PENSION,
        1_559_032,
        1_914_898,
    ),
    ("no_category_3", life("1988-04-02", *DEPENDANT), PENSION, 847_300, 423_650),
    (
        "category_3_for_carers",
        life("1988-04-02", *DEPENDANT, "子1.生年月日 2020-01-01"),
        "受給資格月数",
        480,
        360,
    ),
    (
        "householder_test",
        life("2005-04-02", *DEFERRED, "世帯主.前年の所得 2030-07 - 8500000"),
        "受給資格月数",
        12,
        0,
    ),
    (
        "householder_test",
        life("2005-04-02", *DEFERRED, "世帯主.前年の所得 2030-07 - 8499999"),
        "受給資格月数",
        12,
        12,
    ),
    (
        "voluntary_to_1975",
        life("1975-03-02", "任意加入 2035-03-01", run("保険料納付済", "2035-03", 120)),
        PENSION,
        0,
        211_825,
    ),
    (
        "early_rate",
        paid_up("1962-04-02", "老齢基礎年金請求日 2022-04-01"),
        PENSION,
        593_110,
        643_948,
    ),
    (
        "early_rate",
        paid_up("1962-04-01", "老齢基礎年金請求日 2022-03-31"),
        PENSION,
        593_110,
        593_110,
    ),
    ("ten_years", life("1960-04-02", run("保険料納付済", "1980-04", 120)), PENSION, 0, 211_800),
    ("longer_child_care", life("1995-04-02", "子1.生年月日 2029-01-10"), "受給資格月数", 12, 24),
    (
        "minimum_pension",
        life("1970-04-02", run("保険料納付済", "1990-04", 120)),
        PENSION,
        211_825,
        600_000,
    ),
    ("late_payment", life("1990-04-02", *LATE), "受給資格月数", 0, 1),
]


@pytest.mark.parametrize(
    ("name", "ledger", "provision", "before", "after"), CASES, ids=[c[0] for c in CASES]
)
def test_each_draft_gives_its_figure(name, ledger, provision, before, after):
    laws = base_of(draft(name)), draft(name)
    assert [to_json(value_of(law[provision], ledger)) for law in laws] == [before, after]


@pytest.mark.parametrize(
    ("name", "ledger", "provision", "rates"),
    [
        (
            "child_addition",
            paid_up("1985-04-02", *WIDOW),
            "遺族基礎年金の年額",
            (1_416_200, 1_724_800),
        ),
        (
            "child_addition",
            paid_up("1965-04-02", "子1.生年月日 2018-08-01"),
            "老齢基礎年金の年額",
            (0, 847_300 + 292_500),
        ),
        (
            "clawback",
            paid_up("1960-04-02", "前年の所得 2020-07 - 7500000"),
            "老齢基礎年金の年額",
            (847_300, 635_475),
        ),
        ("early_end_of_slide", paid_up("1960-04-02"), "老齢基礎年金の年額", (847_300, 847_300)),
    ],
)
def test_each_draft_gives_its_rate_before_and_after(name, ledger, provision, rates):
    stream = value_of(draft(name)[provision], ledger)
    assert (stream.at(date(2028, 3, 1)), stream.at(date(2031, 4, 1))) == rates


def test_every_draft_is_tested():
    assert {case[0] for case in CASES} | {
        "child_addition",
        "clawback",
        "early_end_of_slide",
    } == set(gallery())


@pytest.mark.parametrize(
    ("text", "enacted", "amended"),
    [
        (
            "base: revised_art7\neffective: 2022-04-01\nset:\n  繰下げ上限年齢: 75",
            "current",
            {"繰下げの上限日"},
        ),
        (gallery()["early_rate"].read_text("utf-8"), "current", {"減額率"}),
        (
            "base: pre_art7\neffective: 2020-04-01\nrules:\n  第一号被保険者: 従前 - 適用除外者\n"
            "  被扶養配偶者: (従前 and (日本国内に住所を有する or 国内居住要件の例外)) - 適用除外者\n"
            "  第一号の除外事由: 従前 or 適用除外者",
            "revised_art7",
            {"第一号被保険者", "被扶養配偶者", "第一号の除外事由"},
        ),
    ],
    ids=["R2-40: 75", "R2-40: 0.4%", "R1-9"],
)
def test_an_enacted_amendment_in_yaml_is_proved_the_built_in_one(tmp_path, text, enacted, amended):
    (tmp_path / "bill.yaml").write_text(text, "utf-8")
    bill = load_version(tmp_path / "bill.yaml")
    causes = Amendment(base_of(bill), bill).causes
    assert {cause.name for cause in causes if not cause.restates} == amended
    for cause in Amendment(bill, load_version(enacted)).causes:
        if cause.name in amended:
            assert find_ledger(differs(cause.old, cause.new)).answer is Answer.NONE


def test_new_starts_from_the_gallery(statute, tmp_path):
    path = tmp_path / "mine.yaml"
    assert statute("new", path, "--like", "age-67", "--effective", "令和15年4月1日").code == 0
    assert load_version(path).effective == date(2033, 4, 1)
    refused = statute("new", tmp_path / "other.yaml", "--like", "適用拡大")
    assert refused.code == 2 and "Employees' Pension Act" in refused.err
