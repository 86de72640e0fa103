"""The 経過措置: whom each change reaches, as the rules have it."""

from collections.abc import Iterator, Sequence
from datetime import date, timedelta
from itertools import groupby
from typing import NamedTuple

from statute.amending import citing
from statute.amending.provisions import Kind, Provision, label_for
from statute.bill import by_hand
from statute.bill.bases import BASES, COMMENCEMENT, Basis, basis_of_rule
from statute.bill.by_hand import ByHand
from statute.bill.changes import Case, Schedule
from statute.bill.consequences import AFTER_COMPULSORY_COVER, no_cover_after_compulsory
from statute.bill.enacting import Enactment
from statute.bill.mentions import Values
from statute.bill.numerals import day_in_kanji, month_in_kanji, official
from statute.bill.readings import Unreadable, readings, worded
from statute.bill.texts import ACT, ORDER, Located, split
from statute.versions.citations import spans_of

AS_BEFORE = "については、なお従前の例による。"
_SHORT_NAMES = {ACT: ("新法", "旧法"), ORDER: ("新令", "旧令")}
_DAY = timedelta(1)

# A paragraph's sentence, and its table if it has one.
Paragraph = tuple[str, list[Provision]]


class Group(NamedTuple):
    """Figures that change at the same times, for the same births, and by the same kind of day."""

    basis: Basis
    schedules: dict[str, Schedule]

    @property
    def schedule(self) -> Schedule:
        return next(iter(self.schedules.values()))

    @property
    def spared_until(self) -> date | None:
        """The first birth that the change reaches, if all born earlier keep their values."""
        oldest = [case for case in self.schedule.cases if case.born_from is None]
        kept = all(e.cases[case] == e.before for e in self.schedules.values() for case in oldest)
        ends = {case.born_until for case in oldest}
        return ends.pop() if kept and len(ends) == 1 else None


def _groups(work: Enactment) -> list[Group]:
    grouped: dict[tuple[Basis, tuple[Case, ...]], dict[str, Schedule]] = {}
    for name, schedule in work.changes.schedules.items():
        if basis := BASES.get(name):
            basis = basis.with_cohorts or basis if schedule.by_birth else basis
            grouped.setdefault((basis, tuple(schedule.cases)), {})[name] = schedule
    return [Group(basis, schedules) for (basis, _), schedules in grouped.items()]


def _births(basis: Basis, first: date | None, until: date | None) -> str:
    if first and until:
        return basis.born.format(f"{day_in_kanji(first)}から{day_in_kanji(until - _DAY)}までの間")
    limit = (
        f"{day_in_kanji(until - _DAY)}以前" if until else f"{day_in_kanji(first or date.min)}以後"
    )
    return basis.born.format(limit)


class _Writer:
    """For one instrument. `units` has, by the key of each law that it amends, what amends it."""

    def __init__(self, work: Enactment, units: dict[str, str]) -> None:
        self.work, self.units = work, units
        self.by_hand: list[ByHand] = []

    def _time(self, basis: Basis, day: date) -> str:
        if basis.by_month:
            return month_in_kanji(day)
        return COMMENCEMENT if day == self.work.draft.effective else day_in_kanji(day)

    def _label(self, group: Group, case: Case) -> str:
        basis, staged = group.basis, len({each.start for each in group.schedule.cases}) > 1
        time = self._time(basis, case.start) + "以後"
        if case.until:
            last = (case.until.replace(day=1) if basis.by_month else case.until) - _DAY
            end = self._time(basis, last) + ("まで" if basis.by_month else "までの間")
            time = f"{self._time(basis, case.start)}から{end}"
        if not (case.born_from or case.born_until):
            return basis.cases.format(time)
        births = _births(basis, case.born_from, case.born_until)
        return f"{basis.cases.format(time)}（{births}に係るものに限る。）" if staged else births

    def cite(self, places: list[Located], old: bool = False) -> str:
        """新法第二十六条及び第二十八条第一項, and then the provisions of the other laws."""
        texts = self.work.old if old else self.work.new
        laws = []
        for key, unit in self.units.items():
            own = sorted((each for each in places if each.key == key), key=texts.position)
            cited = list(dict.fromkeys(citing.place_of(each.lineage) for each in own))
            full = f"{unit}{'改正前' if old else '改正後'}の{texts.by_key[key].title}"
            name = _SHORT_NAMES[key][old] if key in _SHORT_NAMES else full
            laws += [name + citing.listed(cited)] if cited else []
        nested = any("及び" in each for each in laws)
        return citing.joined(laws, "並びに" if nested else "及び")

    def places(self, group: Group) -> list[Located]:
        """The paragraphs that state these figures, or the articles that the drafter wrote for them."""
        work, found = self.work, []
        for name in group.schedules:
            found += [e.down_to(Kind.PARAGRAPH).surviving() for e in work.places.get(name, ())]
            for citation in (
                str(span.first) for span in spans_of(work.draft.figures()[name].citation)
            ):
                article = work.new.find(citation)
                if article and work.worded.covers(citation) and name not in work.places:
                    found.append(Located(split(citation)[0], article.lineage))
        return [each for each in found if each.key in self.units and len(each.lineage) > 2]

    def _application(self, group: Group, shares_a_place: bool) -> Iterator[Paragraph]:
        basis, changes = group.basis, self.work.changes
        time = self._time(basis, group.schedule.start)
        same = "同月" if basis.by_month else time if time == COMMENCEMENT else "同日"
        part = ""
        if shares_a_place:
            mentions = (e for e in changes.mentions_of(*group.schedules) if e.law in self.units)
            pairs = ((each.words(changes.old), each.words(changes.new)) for each in mentions)
            words = list(dict.fromkeys(f"「{new}」" for old, new in pairs if old != new))
            part = f"（{citing.joined(words)}に係る部分に限る。）" if words else ""
        cases, earlier = basis.cases.format(time + "以後"), basis.cases.format(same + "前")
        yield (
            f"{self.cite(self.places(group))}の規定{part}は、{cases}について適用し、{earlier}{AS_BEFORE}",
            [],
        )
        if first := group.spared_until:
            scope = "に係る同項に規定する部分" * bool(part)
            yield (
                f"前項の規定にかかわらず、{_births(basis, None, first)}{scope}{AS_BEFORE}",
                [],
            )

    def _other_cases(self, group: Group) -> dict[str, Values]:
        """By the words for each, the cases with other values than the text comes to state."""
        lasting = {name: each.final for name, each in group.schedules.items()}
        new, cases = {**self.work.changes.new, **lasting}, dict[str, Values]()
        for case in group.schedule.cases:
            values = {**new, **{name: each.cases[case] for name, each in group.schedules.items()}}
            if values != new and not (case.born_from is None and group.spared_until):
                cases[self._label(group, case)] = values
        return cases

    def _reading(self, group: Group, cases: dict[str, Values]) -> Iterator[Paragraph]:
        work, changes = self.work, self.work.changes
        stated = []
        for mention in changes.mentions_of(*group.schedules):
            others = changes.written.keys() & set(mention.reads) - group.schedules.keys()
            if any(not changes.written[name].is_plain for name in others):
                raise Unreadable(mention.place)
            words = mention.words(changes.new)
            spots = mention.spots(work.new, words) if mention.law in self.units else []
            stated.append((mention, words, spots))
        if found := readings(stated, list(cases.values())):
            whom, how, table = worded(list(cases), found, self.cite)
            yield f"{whom}については、{how}", table

    def _lapsed_item(self, group: Group, cases: dict[str, Values]) -> Iterator[Paragraph]:
        """The repealed item on voluntary cover lasts for those whose compulsory cover ends sooner."""
        changes, old = self.work.changes, self.work.old
        cases = {label: e for label, e in cases.items() if not no_cover_after_compulsory(e)}
        mentions = [e for e in changes.mentions if e.citation == AFTER_COMPULSORY_COVER]
        read = {name for each in mentions for name in each.reads} & group.schedules.keys()
        if not (cases and read and ACT in self.units and no_cover_after_compulsory(changes.new)):
            return
        stated = [
            (e, words, e.spots(old, words)) for e in mentions for words in [e.words(changes.old)]
        ]
        found = readings(stated, list(cases.values()))
        whom, how, table = worded(list(cases), found, lambda _: "同号")
        kept = f"{_SHORT_NAMES[ACT][1]}{official(AFTER_COMPULSORY_COVER)}の規定は、なおその効力を有する。"
        yield f"{whom}については、{kept}" + f"この場合において、{how}" * bool(found), table

    def of_figures(self, group: Group, shares_a_place: bool) -> list[Paragraph]:
        paragraphs = list(self._application(group, shares_a_place))
        lowered = any(e.lowers for e in group.schedules.values())
        if group.basis.also and ACT in self.units and (lowered or not group.basis.only_if_lowered):
            day = self._time(group.basis._replace(by_month=False), group.schedule.start)
            paragraphs.append((group.basis.also.format(day), []))
        cases = self._other_cases(group)
        names = [name for name in group.schedules if name not in self.work.provided]
        try:
            if cases and names:
                if any(
                    name in self.work.changes.held_back or name not in self.work.places
                    for name in names
                ):
                    raise Unreadable(self.places(group)[0].cited())
                paragraphs += [*self._reading(group, cases), *self._lapsed_item(group, cases)]
        except Unreadable as error:
            if not self.work.worded.transitional:
                self.by_hand.append(ByHand(error.place, names[0], by_hand.STAGES))
        return paragraphs

    def of_rules(self) -> list[Paragraph]:
        """What the old wording goes on governing."""
        work, sentences = self.work, []
        for name in (each for each in work.rules if each in work.base.provisions()):
            rule = work.draft.provisions()[name]
            spans = spans_of(work.base.provisions()[name].citation)
            article = next((each.first.number for each in spans if not each.first.part), None)
            basis = basis_of_rule(name, work.base[name].kind, article)
            if basis and rule.effective and rule is not work.base.provisions()[name]:
                sentences.append(basis.cases.format(self._time(basis, rule.effective) + "前"))
            elif not work.worded.transitional:
                self.by_hand.append(ByHand("附則", name, by_hand.NO_TRANSITIONAL))
        return [(each + AS_BEFORE, []) for each in dict.fromkeys(sentences)]

    def defined(self, articles: list[Provision], instrument: str) -> None:
        """Each short name is spelt out where it first stands."""
        names = {COMMENCEMENT: f"この{instrument}の施行の日"}
        for key in self.units.keys() & _SHORT_NAMES.keys():
            title = self.work.old.by_key[key].title
            for short, when in zip(_SHORT_NAMES[key], ("改正後", "改正前"), strict=True):
                names[short] = f"{self.units[key]}{when}の{title}"
        provisions = [each for article in articles for each in article.walk()]
        for short, full in names.items():
            first = next((each for each in provisions if short in each.text), None)
            if first and f"「{short}」" not in first.text:
                first.text = first.text.replace(short, f"{full}（以下「{short}」という。）", 1)


def _article(subjects: Sequence[str], paragraphs: Sequence[Paragraph]) -> Provision:
    subject = subjects[0] + "等" * (len(subjects) > 1) + "に関する" if subjects else ""
    children = [
        Provision(Kind.PARAGRAPH, label_for(Kind.PARAGRAPH, (number,)), text, children=table)
        for number, (text, table) in enumerate(paragraphs, 1)
    ]
    return Provision(Kind.ARTICLE, caption=f"（{subject}経過措置）", children=children)


def transitional(
    work: Enactment, units: dict[str, str], instrument: str, with_rules: bool
) -> tuple[list[Provision], list[ByHand]]:
    """The articles, not yet numbered, for the 法律 or the 政令 that has those units."""
    writer = _Writer(work, units)
    groups = [each for each in _groups(work) if writer.places(each)]
    places = [{id(each.provision) for each in writer.places(group)} for group in groups]
    articles = []
    for group, own in zip(groups, places, strict=True):
        shared = any(own & other for other in places if other is not own)
        names = [name.partition("_")[0] for name in group.schedules]
        articles.append(_article([n for n, _ in groupby(names)], writer.of_figures(group, shared)))
    if with_rules:
        own_words = [(each.text, each.children) for each in work.worded.transitional]
        if paragraphs := writer.of_rules() + own_words:
            articles.append(_article([], paragraphs))
    writer.defined(articles, instrument)
    return articles, writer.by_hand
