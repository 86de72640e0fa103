"""From a draft and the texts of the law to a bill.

The texts are checked against the base, and a copy is amended as the draft has it. The instructions
are then those between the two, which `statute.amending` checks by applying them.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from statute.amending import Amendment, Row
from statute.amending.amendment import amendment_between
from statute.amending.comparison import rows_between
from statute.amending.layout import lines_of
from statute.amending.provisions import FIRST, Kind, Provision, label_for
from statute.bill import by_hand, papers
from statute.bill.by_hand import ByHand
from statute.bill.edition import notes_on
from statute.bill.enacting import Enactment, enact, texts_of
from statute.bill.numerals import day_in_kanji
from statute.bill.review import LeftUnchanged, figures_by_hand, left_unchanged, references_left
from statute.bill.rules import RuleChange, lacking_words, rule_change
from statute.bill.texts import ACT, ORDER, REGULATION, UNKNOWN_TITLE, law_name, read_texts
from statute.bill.transitional import transitional
from statute.drafts import base_of
from statute.errors import InputError
from statute.language import Phrase, say
from statute.versions import Version

STATUTE = "法律"
# A bill cannot amend these, so each has an instrument of its own.
_BELOW_STATUTE = {ORDER: "政令", REGULATION: "省令"}
# What the replaced words reach beyond the draft that was proved.
_CAUTIONS = {
    "保険料の時効": Phrase(
        "The period in 第百二条第四項 also limits refunds and claims to 死亡一時金.",
        "第百二条第四項の期間は、還付と死亡一時金を受ける権利の時効でもあります。",
    ),
}


@dataclass(frozen=True)
class Instrument:
    """A 法律案 or a 政令案, with a unit for each law that it amends.

    `commencement` is None if the draft has no day. `articles` are the 経過措置 of its 附則.
    """

    kind: str
    title: str
    units: list[Amendment]
    commencement: str | None
    articles: list[Provision]

    @property
    def transitional(self) -> list[str]:
        """Each paragraph, with the lines of its table under it."""
        paragraphs = (each for article in self.articles for each in article.children)
        return ["\n".join([each.text, *lines_of(each.children)]) for each in paragraphs]

    @property
    def supplement(self) -> list[str]:
        """The lines of the 附則."""
        day = Provision(
            Kind.PARAGRAPH,
            FIRST,
            self.commencement or f"この{self.kind}は、〔施行期日〕から施行する。",
        )
        if not self.articles:
            return list(lines_of([day]))
        articles = [Provision(Kind.ARTICLE, caption="（施行期日）", children=[day]), *self.articles]
        for number, each in enumerate(articles, 1):
            each.label = label_for(Kind.ARTICLE, (number,))
        return list(lines_of(articles))


@dataclass(frozen=True)
class Bill:
    """`instruments` has the 法律案, then any 政令案. The properties are those of the first.

    `references` are the places that cite or name what is removed. `has_own_words` is true if the
    draft's `text` wrote part of the bill, which nothing checks against its rules.
    """

    draft: Version
    instruments: list[Instrument]
    outline: list[str]
    reason: str
    rules: list[RuleChange]
    has_own_words: bool
    references: list[LeftUnchanged]
    left_unchanged: list[LeftUnchanged]
    by_hand: list[ByHand]
    notes: list[str]

    @property
    def complete(self) -> bool:
        return not self.by_hand

    @property
    def needs_a_cost(self) -> bool:
        """Whether it is a 法律案 that changes something. A 政令案 has no statement of cost."""
        return self.instruments[0].kind == STATUTE and bool(self.by_hand or self.instructions)

    @property
    def instructions(self) -> list[str]:
        """Of the first unit, which is the Act's if the Act is amended."""
        return self.instruments[0].units[0].instructions

    @property
    def commencement(self) -> str | None:
        return self.instruments[0].commencement

    @property
    def transitional(self) -> list[str]:
        return self.instruments[0].transitional

    @property
    def rows(self) -> list[Row]:
        return self.instruments[0].units[0].rows


def _units(work: Enactment) -> dict[str, Amendment]:
    """For each law that changes, or else for the Act."""
    changed = [key for key, text in work.old.by_key.items() if text != work.new.by_key[key]]
    return {
        key: amendment_between(*work.old.by_key[key], work.new.by_key[key].law)
        for key in changed or [ACT]
    }


def _instruments(work: Enactment, left: list[ByHand]) -> Iterator[Instrument]:
    """Adds to `left` what could not be written."""
    every, day = _units(work), work.draft.effective
    kinds = {key: _BELOW_STATUTE.get(key, STATUTE) for key in every}
    present = [kind for kind in (STATUTE, *_BELOW_STATUTE.values()) if kind in kinds.values()]
    for kind in present:
        units = {key: unit for key, unit in every.items() if kinds[key] == kind}
        amended_by = {
            key: f"{label_for(Kind.ARTICLE, (n,))}の規定による"
            if len(units) > 1
            else f"この{kind}による"
            for n, key in enumerate(units, 1)
        }
        articles, unwritten = transitional(work, amended_by, kind, kind == present[0])
        left += unwritten
        for key, unit in units.items():
            left += [
                ByHand(law_name(key) + e, unit.title, by_hand.NOT_WORDED) for e in unit.by_hand
            ]
            if unit.title == UNKNOWN_TITLE:
                left.append(ByHand(unit.number, "題名", by_hand.NO_TITLE))
        first = next(iter(units.values())).title
        yield Instrument(
            kind,
            f"{first}{'等' * (len(units) > 1)}の一部を改正する{kind}案",
            list(units.values()),
            f"この{kind}は、{day_in_kanji(day)}から施行する。" if day else None,
            articles,
        )


def _notes(work: Enactment, instruments: list[Instrument]) -> Iterator[str]:
    base = work.base
    if base_of(base) is not None:
        yield say(
            f"The text amended is the one that the draft {base.name} leaves, so that bill comes "
            "first. What it words by hand is not shown.",
            f"改正案 {base.name} による改正後の条文を改めるので、そちらの施行が先です。"
            "その手作業の部分は反映していません。",
        )
    yield from notes_on(work.old, work.new, base, work.draft.effective)
    rows = (row for each in instruments for unit in each.units for row in unit.rows)
    for row in (each for each in rows if any("\ufffd" in run.text for run in each.old)):
        yield say(
            f"{row.place} has characters lost in a conversion (U+FFFD). Download the file again.",
            f"{row.place}に文字化け（U+FFFD）があります。ダウンロードし直してください。",
        )
    yield from work.notes
    yield from (str(_CAUTIONS[name]) for name in work.changes.schedules if name in _CAUTIONS)


def write_bill(draft: Version, text: Path, *other_texts: Path) -> Bill:
    """The bill for a draft from `load_version`.

    The texts are e-Gov's XML or JSON of the Act as the base has it, and of any of its Order,
    厚生年金保険法 and amending Acts, in any order.
    """
    base = base_of(draft)
    if base is None:
        raise InputError(
            draft.name,
            say("is a version of the Act, not a draft.", "改正案ではなく法律の版です。"),
            say(
                "Name a .yaml or .py draft; `statute new` starts one.",
                "改正案（.yaml、.py）を指定してください。`statute new` で作れます。",
            ),
        )
    work = enact(texts_of(base, read_texts([text, *other_texts])), base, draft)
    rules = [rule_change(work.old, base, draft, name, work.worded) for name in work.rules]
    remains = references_left(work)
    left = [*figures_by_hand(work), *lacking_words(base, draft, rules, work.worded)]
    left += work.worded.by_hand
    left += [ByHand(e.left.place, e.left.words, e.reason) for e in remains if e.blocks]
    instruments = list(_instruments(work, left))
    if draft.effective is None and (left or instruments[0].units[0].instructions):
        left.append(ByHand("附則", "施行期日", by_hand.NO_DAY))
    return Bill(
        draft,
        instruments,
        papers.outline(work, rules, any(each.articles for each in instruments)),
        papers.reason(work, instruments[0].kind),
        rules,
        bool(work.worded.words),
        [each.left for each in remains],
        left_unchanged(work),
        list(dict.fromkeys(left)),
        list(_notes(work, instruments)),
    )


def comparison_rows(old: Version, new: Version, text: Path) -> list[Row]:
    """The Act's 新旧対照表 for any two versions. `text` is OLD's.

    It has the lasting value of each figure, and NEW's own words if it is a draft on OLD.
    """
    base = base_of(new)
    on_old = base is not None and (base.name, base.title) == (old.name, old.title)
    work = enact(texts_of(old, read_texts([text])), old, new, figures_only=not on_old)
    return rows_between(work.old.act, work.new.act)
