"""The files in format_1/ are as commit 8bc9873 wrote or read them. Add to them; never edit one."""

import json
import shutil
from datetime import date
from fractions import Fraction
from pathlib import Path

from properties.gate.costs import read_counts
from properties.gate.declarations import Declaration, GateFile, read_gate_file
from properties.intents import intent_claims
from statute.drafts import base_of, load_version
from statute.ledger import read_ledgers, to_csv

SAMPLES = Path(__file__).with_name("format_1")
EFFECTIVE = date(2028, 4, 1)


def loaded(name, folder):
    """A sample ends in .txt, or the plugin and the gate would take it for a draft of our own."""
    return load_version(shutil.copyfile(SAMPLES / f"{name}.txt", folder / name))


def claimed(draft):
    return {claim.name.partition(":")[0] for claim in intent_claims(draft)}


def test_a_ledger():
    path, warnings = SAMPLES / "ledger.csv", []
    written = to_csv(read_ledgers(path, warnings.append))
    assert sorted(written.splitlines()) == sorted(path.read_text("utf-8").splitlines())
    assert warnings == []


def test_a_yaml_draft(tmp_path):
    draft = loaded("draft.yaml", tmp_path)
    assert (base_of(draft).name, str(draft.title)) == ("current", "Deferral to 55")
    assert draft.effective == EFFECTIVE
    assert draft.figures()["納付猶予年齢"].value_on(EFFECTIVE) == 55
    assert draft.figures()["全額免除の反映割合"].value_on(EFFECTIVE) == Fraction(3, 5)
    assert claimed(draft) == {"nobody_loses", "unchanged", "not_retroactive"}


def test_a_python_draft(tmp_path):
    draft = loaded("draft.py", tmp_path)
    base = base_of(draft)
    assert (base.name, str(draft.title)) == ("current", "No category 3 months for students")
    assert draft.effective == EFFECTIVE
    assert draft.第三号被保険者期間.node.core is not base.第三号被保険者期間.node.core
    assert claimed(draft) == {"unchanged"}


def test_a_gate_file():
    fingerprints = "16a94328db7c77ca47f5", "43068ea663f75423569b"
    declared = Declaration("draft.yaml", "Deferral reaches 55", *fingerprints)
    assert read_gate_file(SAMPLES) == GateFile(["draft.*"], (declared,))


def test_a_file_of_solver_costs():
    counts = {
        "pre_h16/categories_exclusive": 25727,
        "pre_h16/insured_only_while_alive": 28450,
        "pre_h16/categories_partition_months": None,
    }
    assert read_counts(SAMPLES / "solver-costs.json") == ("5.5.0", counts)


def fields(value, path=()):
    """Where each value is, and its type. A list stands by its first item."""
    if isinstance(value, dict):
        return {field for key, each in value.items() for field in fields(each, (*path, key))}
    return fields(value[0], (*path, 0)) if isinstance(value, list) else {(path, type(value))}


def test_an_impact_result(statute):
    """Users' scripts read these, so each field must still be written. Tables keep one row here."""
    released = json.loads((SAMPLES / "impact.json").read_bytes())
    now = json.loads(statute("impact", "fund", "--type=I", "--age=55", "--format=json").out)
    assert fields(released) <= fields(now)
    assert now["format_version"] == released["format_version"]
