"""One draft's report in each language, made once."""

from types import SimpleNamespace

import pytest

from statute.language import speaking
from statute_cli.main import run

TITLE = '<script>document.title="run"</script> & <b>{{ 1 + 1 }}</b>'
DRAFT = f"""\
base: pre_art7
title: '{TITLE}'
effective: 2021-04-01
set:
  全額免除の反映割合: 2/5
intent:
  nobody_loses: [老齢基礎年金額]
  unchanged: [第一号被保険者期間]
"""


@pytest.fixture(scope="package")
def reports(tmp_path_factory):
    folder = tmp_path_factory.mktemp("report")
    draft = folder / "it's <i>lower.yaml"
    draft.write_text(DRAFT, "utf-8")
    pages = {language: folder / f"{language}.html" for language in ("en", "ja")}
    with pytest.MonkeyPatch.context() as patch, speaking("en"):
        patch.setenv("STATUTE_CACHE", str(folder / "cache"))
        codes = [
            run(["report", "pre_art7", str(draft), "-o", str(page), "--lang", lang, "--jobs", "1"])
            for lang, page in pages.items()
        ]
    return SimpleNamespace(draft=draft, title=TITLE, pages=pages, codes=codes)


@pytest.fixture(autouse=True)
def own_cache(monkeypatch, tmp_path):
    monkeypatch.setenv("STATUTE_CACHE", str(tmp_path / "cache"))
