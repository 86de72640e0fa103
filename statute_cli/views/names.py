"""What a version or a draft is called in a sentence."""

from calendar import month_name
from collections.abc import Sequence

from statute.language import Phrase, say
from statute.versions import VERSIONS, Version

_NAMES = {
    "pre_h16": Phrase("the law before the 2004 reform", "平成16年改正前の法"),
    "post_h16": Phrase("the law after the 2004 reform", "平成16年改正後の法"),
    "pre_art7": Phrase("the law before the Art. 7 amendment", "7条改正前の法"),
    "revised_art7": Phrase("the law after the Art. 7 amendment", "7条改正後の法"),
    "in_force_2026": Phrase("the law without its 2028 amendments", "2028年施行分を除く法"),
    "current": Phrase("the current law", "現行法"),
    "book": Phrase("the law as Katayama's book encodes it", "片山『法令工学の実践』の論理式"),
}


def _is_built_in(law: Version | type[Version]) -> bool:
    # A draft is named after its file, which may be current.yaml; its title is always its own.
    return law.name in _NAMES and law.title is VERSIONS[law.name].title


def short_names(laws: Sequence[Version], labels: Sequence[str]) -> list[str]:
    """The labels, with words in place of a built-in version's key."""
    return [
        str(_NAMES[label]) if label in _NAMES and _is_built_in(law) else label
        for law, label in zip(laws, labels, strict=True)
    ]


def version_name(law: Version | type[Version]) -> str:
    """In the current language, as for the middle of a sentence.

    A draft is called by its title, which is the user's own text: escape it as such.
    """
    if not _is_built_in(law):
        return str(law.title)
    name, day = _NAMES[law.name], law.as_of
    if day is None:
        return str(name)
    return say(
        f"{name} ({month_name[day.month]} {day.year})", f"{name}（{day.year}年{day.month}月）"
    )
