"""Reading `--data`, and the forms that an estimate takes."""

import warnings
from xml.etree import ElementTree

import pytest
from hypothesis import given
from hypothesis import strategies as st

from statute.errors import InputError
from statute.impact import Chart, Column, Estimate, Headline, Series, Table
from statute.impact.models.data import DataFolder
from statute.impact.models.data_formats import FORMATS
from statute.impact.models.life import Mortality
from statute.impact.views.cells import BILLIONS, shown
from statute.language import Phrase, speaking

HEADER = "year,sex,age,qx\n"
HOSTILE = "=1+1 <script>$x$ 年金"
CHART = Chart(
    HOSTILE, Phrase("Year", "年度"), "y", [1, 2], [Series(HOSTILE, [1, 2]), Series("b", [2, 1])]
)
ESTIMATE = Estimate(
    "test",
    Phrase("Title", "題"),
    [Headline("rate", "Rate", float("nan"))],
    [Table("t", "T", [Column("name", "Name"), Column("yen", "Yen")], [[HOSTILE, -1.5]])],
    [CHART],
)


def table(folder, content):
    (folder / "life_tables.csv").write_bytes(
        content.encode() if isinstance(content, str) else content
    )
    return DataFolder(folder).get("life_tables")


@pytest.mark.parametrize(
    "content",
    [
        HEADER + "2020,M,0,0.5\n",
        ("生命表\r\n\r\nQX;Age;Sex;Year;備考\r\n.5;０;m;2020;注\r\n;;;;\r\n").encode("cp932"),
        (HEADER.replace(",", "\t") + "2,020\tM\t0\t5e-1").encode("utf-16"),
    ],
    ids=["plain", "spreadsheet", "utf-16"],
)
def test_tables_as_people_save_them(tmp_path, content):
    assert table(tmp_path, content).rows == [{"year": 2020, "sex": "M", "age": 0, "qx": 0.5}]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (HEADER + "2020,M,0,1.5", "row 2, qx"),
        (HEADER + "2020,M,0,nan", "row 2, qx"),
        (HEADER + '2020,M,0,"0,001"', "row 2, qx"),
        (HEADER + "2020,M,0.5,0", "row 2, age"),
        (HEADER + "2020,X,0,0", "row 2, sex"),
        (HEADER + "2020,M,0", "3 cells under 4"),
        (HEADER + "2020,M,0,0,5", "5 cells under 4"),
        (HEADER + "2020,M,0,0\n2020,M,0,1", "row 3: repeats"),
        (HEADER + '2020,M,0,"0', "not valid CSV"),
        ("year,sex,age\n2020,M,0", "no column qx"),
        ("year,sex,age,qx,qx\n2020,M,0,0,1", "two columns"),
        (HEADER, "no rows"),
        ("", "is empty"),
        ("a,b\n1,2", "no heading row"),
    ],
)
def test_a_bad_table_is_refused_with_its_place(tmp_path, content, message):
    with pytest.raises(InputError, match=message):
        table(tmp_path, content)


def test_a_life_table_with_a_gap_is_refused(tmp_path):
    table(tmp_path, HEADER + "".join(f"2020,M,{age},0.01\n" for age in range(100) if age != 41))
    with pytest.raises(InputError, match="no qx at age 41"):
        Mortality(tmp_path)


@given(st.text(' \n\r",;.0129eMF-\x00', max_size=30))
def test_any_text_is_read_or_refused(tmp_path_factory, text):
    folder = tmp_path_factory.getbasetemp() / "fuzzed"
    folder.mkdir(exist_ok=True)
    try:
        assert all(0 <= row["qx"] <= 1 for row in table(folder, HEADER + "2020,M," + text))
    except InputError as refusal:
        assert "life_tables.csv" in refusal.place


def test_every_official_table_is_read_as_it_is(official):
    data = DataFolder(official)
    assert [name for name in FORMATS if data.get(name) is None] == ["fund_withdrawals"]


@pytest.mark.parametrize(
    ("year", "sex", "published"), [(2020, "M", 81.56), (2020, "F", 87.71), (2050, "M", 84.45)]
)
def test_the_fitted_mortality_gives_the_published_expectation_of_life(year, sex, published):
    assert Mortality().survivors(year, sex).sum() - 0.5 == pytest.approx(published, abs=0.2)


def test_files_say_that_they_are_estimates_and_keep_text_as_text():
    assert ESTIMATE.table().to_csv() == f"name,yen,basis\n'{HOSTILE},-1.5,model estimate\n"
    assert ESTIMATE.to_json()["basis"] == "model estimate"
    assert ESTIMATE.to_json()["rate"] is None


@pytest.mark.parametrize("text", ["＝1+1", "＋1", "－1", "＠SUM(1)", "　=1", "\t1"])
def test_no_spelling_of_a_formula_runs(text):
    written = Table("t", "T", [Column("name", "Name")], [[text]]).to_csv()
    assert written == f"name,basis\n'{text},model estimate\n"


def test_large_sums_use_each_languages_units():
    with speaking("ja"):
        assert shown(1.2e11, BILLIONS) == "1,200億"
    with speaking("en"):
        assert shown(1.2e11, BILLIONS) == "120.0bn"


def test_an_inline_chart_holds_text_as_text_and_shares_no_id():
    pictures = [
        ElementTree.fromstring(chart.to_svg())
        for chart in (CHART, Chart("t", "x", "y", ["a"], [Series("s", [1])], "bar"))
    ]
    assert HOSTILE in list(pictures[0].itertext())
    assert not [each for each in pictures[0].iter() if each.tag.endswith(("script", "style"))]
    first, second = ({each.get("id") for each in picture.iter()} for picture in pictures)
    assert first & second == {None}


@pytest.mark.parametrize(("name", "start"), [("chart.png", b"\x89PNG"), ("chart.SVG", b"<?xml")])
def test_a_picture_in_japanese_misses_no_glyph(tmp_path, name, start):
    with speaking("ja"), warnings.catch_warnings():
        warnings.simplefilter("error")
        ESTIMATE.write_chart(tmp_path / name)
    assert (tmp_path / name).read_bytes().startswith(start)
