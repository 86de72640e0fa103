"""The gallery: amendments that Japan enacted or debated, as YAML drafts to start from."""

from pathlib import Path

from statute.errors import ArgumentError, nearest
from statute.language import say
from statute.text import quoted, squeezed

_HERE = Path(__file__).parent
# In a wheel, and in a checkout.
_FOLDERS = (_HERE / "gallery_files", _HERE.parents[1] / "examples" / "gallery")
_OTHER_ACTS = ("適用拡大", "wider_cover")


def gallery() -> dict[str, Path]:
    folder = next(each for each in _FOLDERS if each.is_dir())
    return {path.stem: path for path in sorted(folder.glob("*.yaml"))}


def gallery_draft(typed: str) -> Path:
    name, drafts = squeezed(typed).lower().replace("-", "_").removesuffix(".yaml"), gallery()
    if name in drafts:
        return drafts[name]
    listed = say(f"Choose from {', '.join(drafts)}.", f"{'、'.join(drafts)} から選んでください。")
    if name in _OTHER_ACTS:
        cause = say(
            "適用拡大 amends the Employees' Pension Act, which is out of scope.",
            "適用拡大は厚生年金保険法の改正で、対象外です。",
        )
        raise ArgumentError("like", cause, listed)
    cause = say(f"{quoted(typed)} is not in the gallery.", f"{quoted(typed)}という例はありません。")
    close = nearest(name, drafts, listed)
    raise ArgumentError("like", cause, close)
