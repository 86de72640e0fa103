"""No command works out a negative pension or premium."""

import pytest

from statute.drafts import load_version
from statute.evaluate import Steps, evaluate
from statute.ledger import read_ledgers

LEDGER = """\
id,fact,from,to,value
K,生年月日,1961-03-03,,
K,日本国内に住所を有する,1961-03-03,,
K,保険料納付済,1981-03,2021-02,
K,前年の所得,2033-01,2033-12,4321000
"""


@pytest.fixture
def draft(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "k.csv").write_text(LEDGER, "utf-8")

    def written(rule):
        text = f"base: current\neffective: 2032-04-01\nrules:\n  {rule}\n"
        (tmp_path / "cut.yaml").write_text(text, "utf-8")
        return "cut.yaml"

    return written


@pytest.mark.parametrize(
    ("name", "rule"),
    [
        ("障害基礎年金の年額", "従前 - 3万円"),
        ("老齢基礎年金額", "従前 - 200"),
        ("老齢基礎年金の年額", "従前 - 5000円 if 老齢基礎年金の支給期間 else 0"),
        ("寡婦年金の年額", "従前 - 2万円 if 寡婦年金の支給期間 else 0"),
        ("老齢基礎年金の年額", "従前 - 前年の所得 // 100 if 老齢基礎年金の支給期間 else 0"),
        ("納付すべき保険料", "従前 - 6000円 if 保険料を納める月 else 従前"),
    ],
)
def test_the_refusal_has_a_life_that_shows_it(statute, draft, tmp_path, name, rule):
    ran = statute("diff", "current", draft(f"{name}: {rule}"))
    assert ran.code == 2 and f"cut.yaml, line 4: {name} is negative" in ran.err
    (tmp_path / "shown.csv").write_text(ran.err[ran.err.index("id,fact") :], "utf-8")
    (life,) = read_ledgers("shown.csv")
    value = evaluate(load_version("cut.yaml"), life, [name])[name]
    assert (min(yen for _, yen in value.runs) if isinstance(value, Steps) else value) < 0


@pytest.mark.parametrize(
    "command",
    [
        ("check", "cut.yaml"),
        ("compare", "current", "cut.yaml"),
        ("report", "current", "cut.yaml", "--output", "r.html"),
        ("eval", "k.csv", "--version", "cut.yaml"),
        ("explain", "k.csv", "--version", "cut.yaml"),
        ("impact", "projection", "current", "cut.yaml"),
    ],
    ids=lambda command: command[0],
)
def test_every_command_refuses_it(statute, draft, command):
    draft("老齢基礎年金の年額: 従前 - 2万円")
    ran = statute(*command)
    assert ran.code == 2 and "is negative" in ran.err and not ran.out


@pytest.mark.parametrize("output", ["out.csv", "out.parquet"])
def test_a_users_life_that_no_search_finds_stops_either_engine(statute, draft, tmp_path, output):
    path = draft("老齢基礎年金の年額: 従前 - 90万円 if 前年の所得 == 4321000 else 従前")
    ran = statute("eval", "k.csv", "--version", path, "--output", output)
    assert ran.code == 2 and "-52,700 yen for 2033-01" in ran.err
    assert not (tmp_path / output).exists()


def test_a_cut_that_stops_at_zero_is_read(statute, draft):
    path = draft("老齢基礎年金の年額: greatest(従前 - 2万円, 0)")
    ran = statute("eval", "k.csv", "--version", path, "--only", "老齢基礎年金の年額")
    assert ran.code == 0 and "827,300" in ran.out
