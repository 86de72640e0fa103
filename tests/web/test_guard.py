"""Who may ask the workbench, and what it may touch."""

import pytest
from starlette.testclient import TestClient

from statute_web.app import FORMS, MOST_FORM_BYTES, PAGES, UPLOADS, build_app
from tests.web.conftest import PLAIN, PORT, TOKEN

HOME = f"/{TOKEN}/ja/"
MARKUP = "<img src=x onerror=alert(1)>"


def test_the_printed_address_leads_home(workbench):
    response = workbench.client.get(f"/?token={TOKEN}")
    assert response.url.path == HOME and 'lang="ja"' in response.text
    assert "set-cookie" not in response.history[0].headers


def test_the_address_given_to_the_browser_opens_once(workbench):
    app = build_app(workbench.bench, TOKEN, PORT, "ja", ticket="once")
    client = TestClient(app, base_url=workbench.client.base_url)
    tries = ("", "once", "once", "", TOKEN)
    assert [client.get(f"/?token={e}").status_code for e in tries] == [403, 200, 403, 403, 200]


@pytest.mark.parametrize("start", ["", "/wrong", "/トークン"])
def test_nothing_is_served_without_the_token(workbench, start):
    for page in (*PAGES, *FORMS, *UPLOADS, "../static/main.js"):
        address = f"{start}/ja/{page.format(draft='a.yaml')}?token=wrong"
        for method in ("GET", "POST"):
            assert workbench.client.request(method, address).status_code == 403


@pytest.mark.parametrize(
    "headers",
    [
        {"Host": f"rebound.example:{PORT}"},
        {"Host": "127.0.0.1"},
        {"Origin": "http://other.example"},
        {"Origin": f"http://127.0.0.1:{PORT + 1}"},
        {"Origin": "null"},
    ],
)
def test_another_host_or_origin_is_refused_even_with_the_token(workbench, headers):
    fields = {"like": ["age_67"]}
    assert workbench.client.get(HOME, headers=headers).status_code == 403
    assert workbench.client.post(f"{HOME}new", json=fields, headers=headers).status_code == 403
    assert list(workbench.root.iterdir()) == [workbench.file]


def test_every_response_has_the_policy(workbench):
    for address in (HOME, "/", f"{HOME}nothing", f"/{TOKEN}/static/main.js"):
        policy = workbench.client.get(address).headers["content-security-policy"]
        assert "default-src 'none'" in policy and "unsafe" not in policy


def test_a_python_draft_is_never_run(workbench):
    ran = workbench.root / "ran"
    (workbench.root / "b.py").write_text(f"open({str(ran)!r}, 'w')")
    assert workbench.get("draft/b.py/").status_code == 404
    assert "b.py" in workbench.refusal("setting", key="base", value="b.py")
    assert workbench.upload("draft", "c.py", b"print()").status_code == 422
    workbench.write(PLAIN.replace("current", "b.py"))
    assert "読み込めません" in workbench.page()
    assert not ran.exists()


def test_no_file_outside_the_folder_is_read(workbench):
    outside = workbench.root.parent / "outside.yaml"
    outside.write_text(PLAIN.replace("試案", "秘密"), encoding="utf-8")
    (workbench.root / "link.yaml").symlink_to(outside)
    for base in ("../outside.yaml", "..\\outside.yaml", str(outside), "link.yaml"):
        assert "このフォルダにある" in workbench.refusal("setting", key="base", value=base)
        assert workbench.post("new", copy=base).status_code == 422
        assert workbench.post("discard", name=base).status_code == 422
    for page in ("draft/link.yaml/source", "draft/..%2Foutside.yaml/source", ""):
        assert "秘密" not in workbench.get(page).text


def test_no_file_outside_the_folder_is_written(workbench):
    outside = workbench.root.parent / "outside"
    outside.mkdir()
    for name in (".history", "deleted"):
        (workbench.root / name).symlink_to(outside)
    workbench.refusal("figure", name="繰下げ上限年齢", value="80")
    assert workbench.post("discard", name="a.yaml").status_code == 422
    workbench.post("new", title="../outside/x", effective="2028-04-01")
    workbench.upload("draft", "../outside/y.yaml", PLAIN.encode())
    assert not list(outside.iterdir())
    assert {"outside_x.yaml", "y.yaml"} <= {each.name for each in workbench.root.iterdir()}


def test_large_requests_are_refused_with_or_without_a_length(workbench):
    assert workbench.upload("text", "a.xml", bytes((32 << 20) + 1)).status_code == 413
    chunks = iter([bytes(MOST_FORM_BYTES), b"1"])
    assert workbench.client.post(f"{HOME}new", content=chunks).status_code == 413
    assert "256 KiB" in workbench.upload("draft", "a.yaml", b"#" * 300_000).json()["error"]


@pytest.mark.parametrize("body", [b"", b"[]", b'{"a": 1}', b'{"a": [1]}', b"\xff", b"[" * 100_000])
def test_a_malformed_form_is_refused(workbench, body):
    for page in FORMS:
        response = workbench.client.post(HOME + page.format(draft="a.yaml"), content=body)
        assert response.status_code == 422


def test_users_text_stays_text(workbench):
    workbench.edit("setting", key="title", value=MARKUP)
    workbench.edit("words", place="49条", words=f"</textarea>{MARKUP}")
    workbench.edit(
        "new_rule", name="甲乙", sort="rule", rule="女性", summary=MARKUP, article=MARKUP
    )
    workbench.post("people/add", name=MARKUP, born="1980-05-05")
    pages = [workbench.page(each) for each in ("words", "source", "settings", "people", "state")]
    pages += [workbench.get("").text, workbench.page(q=MARKUP), workbench.page("rule", name="甲乙")]
    pages.append(workbench.get("draft/a.yaml/rule", name=MARKUP).text)
    for text in pages:
        assert "<img" not in text and "&lt;img" in text
