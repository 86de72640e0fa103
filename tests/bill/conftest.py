from functools import cache

import pytest

from statute.amending import reading
from statute.amending.applying import applied
from statute.amending.finding import find
from statute.bill import texts, write_bill
from statute.drafts import load_version
from tests.bill.dated_texts import as_xml
from tests.drafts.conftest import write
from tests.versions.lives import shared_file

__all__ = ["write"]

_read_once = cache(reading.read_text)


@pytest.fixture
def official_text(monkeypatch):
    """The e-Gov file of a date. Each is parsed once for the whole run."""
    monkeypatch.setattr(texts, "read_text", _read_once)
    return lambda day="2026-10-01": shared_file(f"law/texts/xml/act_{day}.xml")


@pytest.fixture(scope="session")
def order(tmp_path_factory):
    """The Order of April 2026."""
    path, lines = tmp_path_factory.mktemp("order") / "order.xml", "law/texts/order/2026-04-01.txt"
    xml = as_xml(shared_file(lines), "国民年金法施行令", "昭和三十四年政令第百八十四号")
    path.write_text(xml, encoding="utf-8")
    return path


@pytest.fixture
def bill_2028(official_text, order):
    """The bill for a draft on `current`, from every text that it may need."""
    others = order, shared_file("employees/texts/act_2028-04-01_future.xml")
    return lambda path: write_bill(load_version(path), official_text("2028-04-01_future"), *others)


@pytest.fixture
def draft(write):
    """A YAML draft that sets figures. `more` is further lines."""

    def written(base="current", name="draft.yaml", effective="2028-04-01", more="", **figures):
        lines = "".join(f"  {figure}: {value}\n" for figure, value in figures.items())
        return write(f"base: {base}\neffective: {effective}\nset:\n{lines}{more}", name)

    return written


def wording(bill, citation, unit=0):
    """What the instructions, applied to the old text, leave at that place."""
    amendment = bill.instruments[0].units[unit]
    found = find(applied(amendment.old, amendment.instructions), citation)
    return [span.text for span in found.spans() if span.text] if found else []
