import unicodedata
from contextlib import suppress
from datetime import date
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from statute.drafts import base_of, load_version
from statute.drafts.loading import intent_of
from statute.drafts.values import parse_figure
from statute.errors import InputError
from statute.evaluate import evaluate
from statute.ledger import read_ledgers
from statute.logic import Unit
from statute.versions import Current

HEAD = "base: current\neffective: 2028-04-01\n"
CLEAN = """\
base: current
title: 資格期間の短縮
effective: 2028-04-01
set:
  受給資格期間: 60
  全額免除の反映割合: 3/5
intent:
  nobody_loses: [老齢基礎年金額, 付加年金額]
  not_retroactive: true
"""
WIDE = {code: code + 0xFEE0 for code in range(0x21, 0x7F)} | {0x20: 0x3000}


def test_five_years_of_payment_earn_an_eighth_of_the_full_pension(write):
    ledger = write(
        """\
        id,fact,from,to
        A,生年月日,1970-05-10,
        A,日本国内に住所を有する,1970-05-10,
        A,保険料納付済,2000-01,2004-12
        """,
        "a.csv",
    )
    (person,) = read_ledgers(ledger)
    draft = load_version(write(CLEAN), 2021)
    assert (draft.name, draft.title, draft.effective) == (
        "draft",
        "資格期間の短縮",
        date(2028, 4, 1),
    )
    # 780,900 × 60/480 is 97,612.5.
    assert evaluate(draft, person)["老齢基礎年金額"] == 97_613
    assert evaluate(base_of(draft), person)["老齢基礎年金額"] == 0
    assert (base_of(draft).name, base_of(draft).year) == ("current", 2021)
    assert base_of(base_of(draft)) is None


@pytest.mark.parametrize(
    "data",
    [
        CLEAN.encode("utf-8-sig"),
        CLEAN.encode("utf-16"),
        CLEAN.encode("utf-16-be"),
        CLEAN.replace("\n", "\r\n").encode("cp932"),
        CLEAN.replace("\n", "\r").encode(),
        CLEAN.replace("  ", "\t").encode(),
        CLEAN.replace(": ", ":").encode(),
        CLEAN.translate(WIDE).encode(),
        unicodedata.normalize("NFD", CLEAN).encode(),
        CLEAN.replace("2028-04-01", "令和10年4月1日").replace("60", "5年").encode(),
        CLEAN.replace("3/5", "0.6").replace(", ", "、").replace("60", "060").encode(),
        CLEAN.replace("base", "Base").replace("not_retro", "Not retro").encode(),
        f"---\n{CLEAN}...\n".encode(),
    ],
    ids=range(13),
)
def test_a_draft_reads_the_same_however_it_was_typed_or_saved(write, data):
    draft = load_version(write(data))
    assert draft.受給資格期間.steps[-1][:2] == (date(2028, 4, 1), 60)
    assert draft.全額免除の反映割合.steps[-1].value == Fraction(3, 5)
    assert intent_of(draft).nobody_loses == ["老齢基礎年金額", "付加年金額"]
    assert intent_of(draft).not_retroactive
    assert draft.title == "資格期間の短縮"


@pytest.mark.parametrize(
    ("unit", "text", "value"),
    [
        (Unit.RATIO, "0.1", Fraction(1, 10)),
        (Unit.RATIO, "５分の３", Fraction(3, 5)),
        (Unit.RATIO, "0.4%", Fraction(1, 250)),
        (Unit.MONTHS, "1年6か月", 18),
        (Unit.AGE, "65歳", 65),
        (Unit.YEN, "78万900円", 780_900),
        (Unit.DATE, "R17.6.30", date(2035, 6, 30)),
        *((Unit.RATIO, text, None) for text in ("0.333333", "1/0", "1 1/4", "1e-1", "0,6", "11")),
        *((Unit.MONTHS, text, None) for text in ("60歳", "1.5", "0", "1:30", "0x10", "6 0")),
        (Unit.AGE, "65月", None),
    ],
)
def test_values_are_exact_or_refused(unit, text, value):
    if value is None:
        with pytest.raises(InputError, match="cannot be"):
            parse_figure("X", text, unit, "")
    else:
        assert parse_figure("X", text, unit, "") == value


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        (HEAD + "set:\n  受給資格機関: 60", 4, "Did you mean 受給資格期間"),
        (HEAD + "set:\n  老齢基礎年金額: 60", 4, "under `rules`"),
        (HEAD + "set:\n  受給資格期間: many", 4, "whole number of months from 1 to 1200"),
        (HEAD + "set:\n  受給資格期間:", 4, "one value"),
        (HEAD + "set:\n  - 受給資格期間: 60", 3, "name: value"),
        (HEAD + "set:\n  受給資格期間: 60\n  受給資格期間: 61", 5, "already given"),
        (HEAD + "set:\n  受給資格期間:\n    2027-04-01: 60", 5, "none before"),
        (HEAD + "Base: book", 3, "already given"),
        (HEAD + "intents:\n  unchanged: []", 3, "Did you mean intent"),
        (HEAD + "intent:\n  nobody_looses: []", 4, "Did you mean nobody_loses"),
        (HEAD + "intent:\n  unchanged:\n    - 被保険者\n    - 老齢年金額", 6, "老齢基礎年金額"),
        (HEAD + "intent:\n  unchanged: [被保険者\n  not_retroactive: true", 4, "not YAML"),
        (HEAD + "intent:\n  not_retroactive: maybe", 4, "neither true nor false"),
        (HEAD + "intent:\n  largest_change:\n    被保険者: 5", 5, "not a number"),
        (HEAD + "intent:\n  losers_at_most: 1", 4, "5%"),
        (HEAD + "intent:\n  claims:\n    a:\n      assuming: True", 5, "incomplete"),
        (HEAD + "title: !!python/object/apply:print [x]", 3, "not allowed"),
        (HEAD + "a: &a [x, x]\nb: [*a, *a]", 3, "not allowed"),
        (HEAD + "title: " + "[" * 500, 3, "nested more than 10"),
        (HEAD + "set:\n\t受給資格期間: 60\n  納付猶予年齢: 55", 4, "with a tab"),
        (HEAD + "set:\n  受給資格期間: 60\n\t納付猶予年齢: 55", 5, "with a tab"),
        (HEAD + "title: a\x00", 3, "not YAML"),
        (HEAD + "---\nbase: book", 4, "second draft"),
        (HEAD + "format: 2", 3, "Upgrade"),
        ("base: curent\neffective: 2028-04-01", 1, "Did you mean current"),
        ("base: gone.yaml\neffective: 2028-04-01", 1, "not a version"),
        ("base: code.py\neffective: 2028-04-01", 1, "runs no code"),
        ("base: draft.yaml\neffective: 2028-04-01", 1, "circle"),
        ("base: current\neffective: 2028-02-30", 2, "not in the calendar"),
        ("base: current\neffective: 04/01/2028", 2, "ambiguous"),
        ("base: current", 1, "`effective` is missing"),
        ("", 1, "`base` is missing"),
    ],
    ids=lambda value: str(value)[-24:],
)
def test_a_fault_is_named_with_its_line_and_remedy(refusal, text, line, words):
    message = refusal(text)
    assert message.startswith(f"draft.yaml, line {line}: ")
    assert words in message


def test_an_oversized_draft_is_refused(refusal):
    assert "larger than 256 KiB" in refusal(HEAD + "#" * 300_000)


def test_a_figure_can_be_phased_in(write):
    text = HEAD + "set:\n  被保険者年齢上限:\n    2028-04-01: 61\n    令和12年4月1日: 62"
    age = load_version(write(text)).被保険者年齢上限
    assert [age.value_on(date(year, 4, 1)) for year in (2027, 2029, 2030)] == [60, 61, 62]


def test_a_draft_amends_another_draft_but_not_its_intent(write):
    write(CLEAN, "first.yaml")
    text = "base: ../first.yaml\neffective: 2030-04-01\nset: {支給開始年齢: 66}"
    draft = load_version(write(text, "later/second.yml"))
    assert draft.受給資格期間.value_on(date(2029, 1, 1)) == 60
    assert base_of(draft).name == "first"
    assert intent_of(draft).nobody_loses == []


@pytest.mark.parametrize("end", ["low", "high"])
def test_every_figure_can_be_set(write, end):
    wanted = {name: getattr(each.unit, end) for name, each in Current.figures().items()}
    units = {"age": "歳", "months": "か月", "yen": "円", "ratio": "倍", "date": ""}
    lines = "".join(
        f"  {name}: {wanted[name]}{units[each.unit.word]}\n"
        for name, each in Current.figures().items()
    )
    draft = load_version(write(f"{HEAD}set:\n{lines}"))
    assert {name: each.steps[-1].value for name, each in draft.figures().items()} == wanted


PIECES = st.sampled_from([*"[]{}:-,&*!|>#\"'?\n\t 　：%\\0", "\n  ", "set:", "claims:", "\\ud800"])


@settings(max_examples=150)
@given(
    st.lists(st.tuples(st.integers(0, len(CLEAN)), st.integers(0, 9), PIECES | st.text(max_size=3)))
)
def test_a_damaged_draft_loads_or_is_refused_cleanly(tmp_path_factory, edits):
    text = CLEAN
    for start, length, piece in edits:
        text = text[:start] + piece + text[start + length :]
    path = tmp_path_factory.getbasetemp() / "damaged.yaml"
    path.write_bytes(text.encode())
    with suppress(InputError):
        assert load_version(path).effective
