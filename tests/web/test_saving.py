"""Saving, undo, edits made elsewhere, and restarts."""

import codecs
from pathlib import PurePosixPath

from statute.drafts import load_version
from statute_discovery import might_be_draft
from tests.web.conftest import PLAIN

LIMIT = "繰下げ上限年齢"


def test_the_command_line_reads_what_was_saved(workbench):
    workbench.edit("figure", name=LIMIT, value="八十歳")
    assert load_version(workbench.file).figures()[LIMIT].steps[-1].value == 80


def test_the_present_value_or_none_takes_the_change_back(workbench):
    for back in ("七十五歳", ""):
        workbench.edit("figure", name=LIMIT, value="80")
        workbench.edit("figure", name=LIMIT, value=back)
        assert workbench.text == PLAIN


def test_an_edit_made_elsewhere_is_never_overwritten(workbench):
    seen = workbench.draft.revision
    workbench.write(PLAIN + "# 別の編集\n")
    for edit in ("figure", "source", "undo"):
        response = workbench.attempt(edit, revision=seen, name=LIMIT, value="80", source=PLAIN)
        assert response.status_code == 409
    assert workbench.text == PLAIN + "# 別の編集\n"


def test_nor_is_one_made_while_the_edit_is_checked(workbench, monkeypatch):
    theirs = PLAIN + "# 別の編集\n"
    monkeypatch.setattr("statute_web.pages.saving.loaded", lambda draft: theirs_then_load(draft))

    def theirs_then_load(draft):
        workbench.write(theirs)
        return draft.load()

    assert workbench.attempt("figure", name=LIMIT, value="80").status_code == 409
    assert workbench.text == theirs


def test_undo_and_redo_outlast_a_restart(workbench):
    workbench.edit("figure", name=LIMIT, value="78")
    first = workbench.text
    workbench.edit("figure", name=LIMIT, value="80")
    second = workbench.text
    workbench.restart()
    for step, text in (("undo", first), ("undo", PLAIN), ("undo", PLAIN), ("redo", first)):
        workbench.edit(step)
        assert workbench.text == text
    workbench.edit("redo")
    assert workbench.text == second


def test_typing_on_in_one_field_is_one_step_of_undo(workbench):
    workbench.edit("setting", key="title", value="繰")
    workbench.edit("setting", key="title", value="繰下げ", continued="1")
    workbench.edit("undo")
    assert workbench.text == PLAIN


def test_undo_does_not_take_back_an_edit_made_elsewhere(workbench):
    workbench.edit("figure", name=LIMIT, value="80")
    workbench.write(theirs := workbench.text + "# 別の編集\n")
    workbench.edit("undo")
    assert workbench.text == theirs


def test_a_change_to_the_base_draft_is_a_new_revision(workbench):
    (workbench.root / "first.yaml").write_text(PLAIN, encoding="utf-8")
    workbench.edit("setting", key="base", value="first.yaml")
    seen = workbench.draft.revision
    (workbench.root / "first.yaml").write_text(f"{PLAIN}set: {{{LIMIT}: 80}}\n", encoding="utf-8")
    assert workbench.draft.revision != seen
    assert "80歳" in workbench.page("figure", name=LIMIT)


def test_bases_in_a_circle_are_refused(workbench):
    (workbench.root / "b.yaml").write_text(PLAIN.replace("current", "a.yaml"), encoding="utf-8")
    assert "循環" in workbench.refusal("setting", key="base", value="b.yaml")


def test_a_file_from_notepad_keeps_its_line_ends_and_comments(workbench):
    text = (PLAIN + "# 注記\n").replace("\n", "\r\n")
    for data in (text.encode("cp932"), codecs.BOM_UTF8 + text.encode(), text.encode("utf-16")):
        workbench.file.write_bytes(data)
        workbench.edit("figure", name=LIMIT, value="80")
        expected = f"{PLAIN}set:\n  {LIMIT}: 80\n# 注記\n"
        assert workbench.text == expected
    workbench.file.write_bytes(text.encode("cp932"))
    workbench.edit("figure", name=LIMIT, value="80")
    assert workbench.file.read_bytes() == expected.replace("\n", "\r\n").encode()


def test_a_draft_that_cannot_be_read_opens_as_its_file_and_can_be_mended(workbench):
    workbench.write(PLAIN + "set:\n  繰下上限: 80\n")
    assert "5行目" in workbench.page() and "<textarea" in workbench.page()
    assert "5行目" in workbench.refusal("source", source=PLAIN + "set:\n  繰下上限: 81\n")
    workbench.edit("source", source=PLAIN)
    assert "目次" in workbench.page()


def test_new_drafts_never_replace_a_file(workbench):
    workbench.post("new", title="a", effective="令和10年4月1日")
    workbench.post("new", copy="a.yaml")
    workbench.upload("draft", "a.yaml", b"base: current\n")
    names = {each.name for each in workbench.root.glob("*.yaml")}
    assert names == {"a.yaml", "a_2.yaml", "a_3.yaml", "a_4.yaml"} and workbench.text == PLAIN


def test_a_deleted_draft_is_hidden_from_the_gate_and_can_be_restored(workbench):
    workbench.post("discard", name="a.yaml")
    assert workbench.get("draft/a.yaml/").status_code == 404
    (kept,) = workbench.bench.folder.discarded_drafts()
    assert not might_be_draft(workbench.root, PurePosixPath(kept))
    workbench.post("restore", name=kept)
    assert workbench.text == PLAIN


def test_a_file_that_cannot_be_moved_is_explained(workbench):
    (workbench.root / "deleted").write_text("not a folder")
    assert "ファイルを操作できません" in workbench.post("discard", name="a.yaml").json()["error"]
    assert workbench.text == PLAIN
