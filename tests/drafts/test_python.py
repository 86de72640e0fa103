import json
from datetime import date

import pytest

from statute.drafts import base_of, load_version

HEAD = """\
from datetime import date
from statute.drafts import Intent, amending
from statute.logic import *
from statute.versions import Current
class Draft(Current):
"""
RULE = '    @provision("7条", effective=date(2030, 4, 1))\n'


@pytest.mark.parametrize(
    ("body", "line", "words"),
    [
        ("    title = = 1", 6, "SyntaxError"),
        ("    title = 1 / 0", 6, "ZeroDivisionError"),
        ("    raise SystemExit(0)", 6, "SystemExit"),
        (RULE + "    def 被保険者(self):\n        return self.第一号被保検者", 8, "第一号被保険者"),
        (RULE + "    def 被保険者(self):\n        return super().被保検者", 8, "mean 被保険者"),
        (RULE + "    def 被保険者(self):\n        return self.生存 or self.生存", 8, "& | ~"),
        (RULE + "    def 被保険者(self):\n        return self.被保険者", 8, "super()"),
        (RULE + "    def 被保険者(self):\n        return NO_MONTHS", 7, "must stay Days"),
        (RULE + "    def 被保険者(self):\n        pass", 7, "NoneType"),
        (
            '    @provision("7条")\n    def 被保険者(self):\n        return NO_MONTHS',
            7,
            "stay Days",
        ),
        (RULE + "    def 満額(self):\n        return super().満額 * 1.1", 8, "Fraction"),
        (RULE + "    def 第三号被保検者(self):\n        return NO_DAYS", 7, "mean 第三号被保険者"),
        (RULE + "    def 被保検者(self):\n        return NO_DAYS", 7, "mean 被保険者"),
        (RULE + "    def 振替加算学(self):\n        return self.振替加算学", 7, "mean 振替加算額"),
        ("    def _yen(self, *a):\n        return [][0]", 7, "IndexError"),
        ("    def 被保険者(self):\n        return NO_DAYS", 6, "@provision"),
        ("    受給資格期間 = 60", 6, ".amended("),
        ("    期間 = Current.受給資格期間.amended(date(2030, 4, 1), 60)", 6, "mean 受給資格期間"),
        ("    受給資格期間 = Current.受給資格期間.amended(date(2030, 4, 1), 0.5)", 6, "exact"),
        ('    effective = "2030-04-01"', 6, "date(2028, 4, 1)"),
        ("    promises = Intent()", 6, "mean intent"),
        ("    intent = Intent(nobody_looses=[])", 6, "nobody_loses"),
        ('    intent = Intent(\n        unchanged=["被保検者"])', 7, "被保険者"),
        ("    intent = Intent(not_retroactive=True)", 6, "no effective date"),
        ('    intent = Intent(claims={"a": lambda old, new: new.満額})', 6, "not true or false"),
        ('    intent = Intent(claims={"a":\n        lambda old, new: new.満学})', 7, "満額"),
        ("    pass\nclass Other(Current):\n    pass", 7, "exactly one"),
        ('    pass\namending("draft.py")', 7, "circle"),
    ],
    ids=lambda value: ascii(value)[-24:],
)
def test_a_fault_is_named_with_its_line(refusal, body, line, words):
    message = refusal(HEAD + body, "draft.py")
    assert message.startswith(f"draft.py, line {line}: ")
    assert words in message


def test_a_file_with_no_version_is_refused(refusal):
    assert "exactly one class" in refusal("x = 1", "draft.py")


def test_a_new_provision_with_a_familiar_name_can_be_declared(write):
    body = (
        '    adds = ["第四号被保険者"]\n'
        + RULE
        + "    def 第四号被保険者(self):\n        return NO_DAYS"
    )
    draft = load_version(write(HEAD + body, "fourth.py"))
    assert "第四号被保険者" in draft.listed()
    assert (draft.name, draft.title, draft.effective) == ("fourth", "fourth", date(2030, 4, 1))


def test_a_python_draft_amends_a_yaml_draft(write):
    write("base: current\neffective: 2028-04-01\nset: {受給資格期間: 60}", "first.yaml")
    text = HEAD.replace("(Current)", '(amending("first.yaml"))') + '    """Second."""'
    draft = load_version(write(text, "second.py"))
    assert (base_of(draft).name, draft.title, draft.effective) == ("first", "Second.", None)
    assert draft.受給資格期間.value_on(date(2029, 1, 1)) == 60


def test_what_a_draft_prints_stays_out_of_json(write, statute):
    path = write(HEAD + '    print("hello")', "noisy.py")
    ran = statute("provisions", "受給資格期間", "--version", path, "--format", "json")
    assert json.loads(ran.out)["figures"][0]["value"] == 120
    assert "hello" in ran.err
