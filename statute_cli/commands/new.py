"""`statute new`: a starter draft that works as it stands."""

import json
import os
import re
import shlex
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from statute.errors import InputError
from statute.language import say
from statute_cli.options import Printing
from statute_cli.options.paths import Access
from statute_cli.options.sets import with_option_sets
from statute_cli.terminal import plain, print_json

if TYPE_CHECKING:
    from statute.versions import Version


def register(app: typer.Typer) -> None:
    app.command()(new)


@with_option_sets
def new(
    *,
    path: Annotated[
        Path,
        typer.Argument(help="The .yaml or .py file to write.", show_default=False),
        Access.WRITE,
    ],
    base: Annotated[
        str | None,
        typer.Option("--base", help="The version or draft to amend; current by default."),
    ] = None,
    like: Annotated[
        str | None, typer.Option("--like", help="Start from this amendment of the gallery.")
    ] = None,
    effective: Annotated[
        str | None, typer.Option("--effective", help="The date; by default the next 1 April.")
    ] = None,
    printing: Printing,
) -> None:
    """Write a starter draft."""
    from statute.drafts import base_of, load_version
    from statute.drafts.gallery import gallery_draft
    from statute.drafts.values import parse_figure
    from statute.files import would_replace, write_atomically
    from statute.logic import Unit

    if not path.suffix and path.name:
        path = path.with_suffix(".yaml")
    if path.suffix.lower() not in (".yaml", ".yml", ".py"):
        cause = say("is not a name for a draft.", "は改正案のファイル名にできません。")
        raise InputError(
            str(path), cause, say("End it with .yaml or .py.", "拡張子は .yaml か .py です。")
        )
    if os.path.lexists(path) or would_replace(path):
        cause = say("already exists.", "は既にあります。")
        raise InputError(str(path), cause, say("Choose another name.", "別の名前にしてください。"))
    model = gallery_draft(like) if like else None
    if model and path.suffix.lower() == ".py":
        cause = say("cannot start from the gallery, which is YAML.", "は YAML の例から作れません。")
        raise InputError(
            str(path), cause, say("End it with .yaml.", "拡張子を .yaml にしてください。")
        )
    given_base, base = base, base or "current"
    law, today = load_version(base), date.today()
    day = date(today.year + (today.month >= 4), 4, 1)
    if effective is not None:
        day = date.fromisoformat(
            str(parse_figure("effective", effective, Unit.DATE, "--effective"))
        )
    named = Path(os.path.relpath(base, path.parent)).as_posix() if base_of(law) else ""
    if path.suffix.lower() == ".py":
        text = _python(law, named, day)
    elif named.lower().endswith(".py"):
        cause = say("cannot amend a Python draft.", "は Python の改正案を元にできません。")
        raise InputError(
            str(path), cause, say("End its name with .py.", "拡張子を .py にしてください。")
        )
    elif model:
        text = model.read_text(encoding="utf-8")
        if given_base:
            text = _with_line(text, "base", json.dumps(named or law.name, ensure_ascii=False))
        text = _with_line(text, "effective", str(day)) if effective else text
    else:
        text = _yaml(law, named, day)
    write_atomically(path, text)
    if printing.as_json:
        print_json({"draft": str(path)})
        return
    check = f"statute check {shlex.quote(str(path))}"
    print(
        plain(
            say(
                f"Wrote {path}. Edit it, then run: {check}",
                f"{path} を作りました。編集後に実行: {check}",
            )
        )
    )


def _with_line(text: str, key: str, value: str) -> str:
    return re.sub(rf"^{key}: .*$", lambda _: f"{key}: {value}", text, flags=re.MULTILINE)


def _yaml(law: "Version", base_file: str, day: date) -> str:
    base = json.dumps(base_file, ensure_ascii=False) if base_file else law.name
    now = law.全額免除の反映割合.value_on(day)
    about_set = say(
        "New values from that date. `statute provisions` lists every figure.",
        "施行日からの新しい値。数値の一覧は `statute provisions` で表示されます。",
    )
    about_rules = say(
        "New wordings; 従前 is the old one. `statute new --like NAME` starts from a real amendment.",
        "規定の改正。従前 は改正前の規定です。`statute new --like 名前` で実際の改正案から始められます。",
    )
    about_intent = say(
        "What the draft is meant to do. `statute check` proves it, or shows a life that breaks it.",
        "改正の意図。`statute check` が証明するか、反する人の例を示します。",
    )
    return f"""\
base: {base}
title: {say("A fully exempt month earns three fifths", "全額免除の月の反映割合を5分の3にする")}
effective: {day}

# {about_set}
set:
  全額免除の反映割合: 3/5  # {say(f"was {now}", f"改正前は{now}")}

# {about_rules}
# rules:
#   第三号被保険者: 従前 and 子を養育

# {about_intent}
intent:
  nobody_loses: [老齢基礎年金額]
  unchanged: [第一号被保険者期間]
  not_retroactive: true
  # nobody_pays_more: true
  # nobody_receives_less: true
  # nobody_gains: [死亡一時金額]
  # only_affects:
  #   老齢基礎年金額: old.保険料全額免除期間.exists
  # largest_change:
  #   老齢基礎年金額: 200,000円
  # claims:
  #   no_later: new.老齢基礎年金受給権発生日 <= old.老齢基礎年金受給権発生日
  # yearly_cost_at_most: 1000億円
  # losers_at_most: 1%
"""


def _python(law: "Version", base_file: str, day: date) -> str:
    base = (
        f"amending({json.dumps(base_file, ensure_ascii=False)})"
        if base_file
        else type(law).__name__
    )
    imports = [
        "from statute.drafts import Intent" + (", amending" if base_file else ""),
        "from statute.ledger.facts import 日本国内に住所を有する",
        "from statute.logic import Days, provision",
        *([] if base_file else [f"from statute.versions import {base}"]),
    ]
    header = "\n".join(imports)
    about_rules = say(
        "`statute provisions` lists the rules. super() is the wording before the amendment.",
        "規定の一覧は `statute provisions`。super() は改正前の規定です。",
    )
    return f'''\
from datetime import date

{header}

施行日 = date({day.year}, {day.month}, {day.day})


class Draft({base}):
    title = "{say("Category 3 only for residents", "第3号被保険者を国内居住者に限る")}"
    effective = 施行日
    intent = Intent(
        nobody_gains=["第三号被保険者"],
        unchanged=["第一号被保険者"],
        not_retroactive=True,
    )

    # {about_rules}
    @provision("7条1項3号", effective=施行日)
    def 第三号被保険者(self) -> Days:
        return super().第三号被保険者 & 日本国内に住所を有する
'''
