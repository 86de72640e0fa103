"""Each real amendment, made from an empty draft in Chromium with the forms alone."""

import re

import pytest
from playwright.sync_api import expect

from properties.intents import intent_claims
from properties.lives.money import money_of
from properties.lives.table import model_lives
from statute.drafts import base_of, load_version
from statute.drafts.gallery import gallery
from statute.drafts.loading import intent_of
from statute_web.edits.intents import listed_intents
from statute_web.yaml_text import tree_of
from tests.versions.lives import SHARED

DRAFTS = {f"gallery/{name}": path for name, path in gallery().items()}
DRAFTS |= {f"shared/{path.stem}": path for path in sorted(SHARED.glob("amendments/*.yaml"))}
GRADE_3_ALONE = [("障害等級三級", "is"), ("障害等級一級", "is not"), ("障害等級二級", "is not")]
# For each draft that rewords rules: the rule, the kind of change, the fields and the conditions.
FORMS = {
    "category_3_for_carers": [("第三号被保険者", "narrow", {}, [("子を養育", "is")])],
    "clawback": [
        ("老齢基礎年金の年額", "taper", {"low": "550万円", "high": "950万円", "most": "2分の1"}, [])
    ],
    "householder_test": [("納付猶予", "limit", {"earner": "世帯主", "limit": "850万円"}, [])],
    "minimum_pension": [("老齢基礎年金額", "minimum", {"amount": "60万円"}, [])],
    "no_category_3": [("第三号被保険者", "abolish", {}, [])],
    "no_widows_pension": [("寡婦年金の受給権が発生する", "abolish", {}, [])],
    "disability_grade_3": [
        ("障害の状態", "widen", {}, [("障害等級三級", "is")]),
        ("障害基礎年金の年額", "scale", {"share": "4分の3"}, GRADE_3_ALONE),
    ],
    "low_pension_supplement": [
        (
            "老齢基礎年金の年額",
            "add",
            {"amount": "6万円"},
            [("老齢基礎年金の基本額", "<", "60万円")],
        )
    ],
    "student_months_earn": [
        (
            "学生等を除く全額免除期間",
            "widen",
            {"join": "any"},
            [("学生納付特例期間", "is"), ("納付猶予期間", "is")],
        )
    ],
}
NEEDS_EXPRESSIONS = "gallery/child_addition"
CONDITIONS = {
    "(old.第三号被保険者 - 子を養育).exists": [("第三号被保険者", "is"), ("子を養育", "is not")],
    "(前年の所得 > 550万円).exists": [("前年の所得.本人", ">", "550万円")],
    "1965-04-02 <= 生年月日 <= 1975-04-01": [
        ("生年月日", ">=", "1965-04-02"),
        ("生年月日", "<=", "1975-04-01"),
    ],
}


class Drafter:
    def __init__(self, page, title, effective):
        self.page = page
        page.fill("#new [name=title]", title)
        page.fill("#new [name=effective]", effective)
        page.click("#new button")
        page.wait_for_url(re.compile("/draft/"))
        self.address = page.url

    def fill(self, at, form, fields, conditions=(), rows=()):
        """Opens a page, fills in one of its forms as a user would, and waits for it to be saved."""
        self.page.goto(self.address + at)
        self.page.evaluate("document.querySelectorAll('details').forEach(e => e.open = true)")
        form = self.page.locator(form)
        for name, value in fields.items():
            field = form.locator(f"[name={name}]:visible").first
            if field.get_attribute("type") in ("radio", "checkbox"):
                form.locator(f"[name={name}][value='{value}']").check()
            else:
                self._enter(field, value)
        for number, cells in enumerate([*conditions, *rows]):
            if number:
                form.locator("[data-add-row]").click()
            row = form.locator("[data-rows] > .row").nth(number)
            for place, value in enumerate(cells):
                self._enter(row.locator("select, input").nth(place), value)
        with self.page.expect_response(re.compile("/edit$")) as saved:
            form.evaluate("form => form.requestSubmit()")
        assert saved.value.ok, saved.value.text()
        expect(self.page.locator("#saved")).to_have_text("保存済み")

    def _enter(self, field, value):
        if field.evaluate("field => field.tagName") == "SELECT":
            field.select_option(value)
        else:
            field.fill(value)

    def figure(self, name, entry):
        at = f"figure?name={name}"
        if isinstance(entry, str):
            return self.fill(at, f"#figure-{name}", {"value": entry})
        steps, basis = entry.get("born", entry), {"basis": "born" if "born" in entry else "date"}
        if "from" in steps:
            return self.fill(at, "#steps", basis | {"form": "even"} | steps)
        return self.fill(at, "#steps", basis | {"form": "listed"}, rows=steps.items())

    def expressions(self, rules, base):
        for name, entry in rules.items():
            text = entry["rule"] if isinstance(entry, dict) else entry
            if name in base.provisions():
                self.fill(f"rule?name={name}", "#wording", {"rule": text})
            else:
                sort = "rule" if isinstance(entry, dict) else "figure"
                self.fill("rules", "#new-rule", {"name": name, "sort": sort, "rule": text})

    def intent(self, listed):
        _, *keys = listed.path
        fields = {"ordinary": "1"} if keys[0] == "for_ordinary_lives" else {}
        kind, *named = keys[len(fields) :]
        fields["kind"], conditions = kind, ()
        value = listed.value[named[0]] if named else listed.value
        if named or listed.item:
            fields["provision"] = listed.item or named[0]
        if kind == "only_affects":
            conditions = CONDITIONS.get(value) or [value.split()]
        elif kind.endswith("at_most"):
            fields["bound"] = value
        self.fill("intents", "#new-intent", fields, conditions)


@pytest.mark.sweep
@pytest.mark.parametrize("key", DRAFTS)
def test_it_can_be_made_in_the_browser(page, folder, key):
    path = DRAFTS[key]
    tree, original = tree_of(path.read_text("utf-8"), path.name), load_version(path)
    base = base_of(original)
    drafter = Drafter(page, tree["title"], tree["effective"])
    if tree["base"] != "current":
        drafter.fill("settings", "#setting-base", {"value": tree["base"]})
    for name, entry in tree.get("set", {}).items():
        drafter.figure(name, entry)
    if key == NEEDS_EXPRESSIONS:
        drafter.expressions(tree["rules"], base)
    elif "rules" in tree:
        for rule, kind, fields, conditions in FORMS[path.stem]:
            drafter.fill(f"rule?name={rule}", "#rule-form", {"kind": kind} | fields, conditions)
    for place, words in tree.get("text", {}).items():
        drafter.fill("words", "#new-words", {"place": place, "words": words})
    for each in listed_intents(tree):
        drafter.intent(each)

    (file,) = folder.glob("*.yaml")
    made = load_version(file)
    for name in base.figures():
        ours, theirs = (law.figures()[name].steps for law in (made, original))
        assert [e._replace(source="") for e in ours] == [e._replace(source="") for e in theirs]
    lives = model_lives([base, original])
    assert "rules" not in tree or any(life.changed for life in lives)
    for life in lives:
        assert money_of(made, life.ledger) == life.money[1], life.key
    assert [e.name for e in intent_claims(made)] == [e.name for e in intent_claims(original)]
    assert intent_of(made).state_cost_at_most == intent_of(original).state_cost_at_most
    written = tree_of(file.read_text("utf-8"), file.name).get("text", {})
    assert written == {place: words.strip() for place, words in tree.get("text", {}).items()}
