// Asking for the answer until it has settled, and noticing edits made elsewhere.

import { announce, isTypedIn, keepingThePlace, page, refresh, setText, words } from "./page.js";
import { hasUnsavedInput } from "./saving.js";

const WHILE_RUNNING_MS = 300;
const ONCE_DONE_MS = 1500;
const result = document.getElementById("result");
// What the page shows: the server's key for it, and how many edits there had been.
const shown = { key: "", edits: -1, revision: "", status: "running", parts: {} };
let timer;
let asking = false;
let started = false;

function isCurrent() {
  const sameDraft = page.revision === undefined || shown.revision === page.revision;
  return shown.edits === page.edits && sameDraft && !page.sending && !hasUnsavedInput();
}

function showStatus() {
  const status = isCurrent() || shown.edits < 0 ? shown.status : "stale";
  result.dataset.status = status;
  setText("progress", words[status]);
}

function showParts(parts) {
  for (const [id, html] of Object.entries(parts)) {
    if (shown.parts[id] !== html) keepingThePlace(id, (part) => (part.innerHTML = html));
    shown.parts[id] = html;
  }
  announce("page-changed");
  const file = result.querySelector("[data-start]");
  if (file && !started) file.click();
  started ||= Boolean(file);
}

/** The file was changed by someone else. The page follows, unless the user is in the middle of an edit. */
async function followTheFile() {
  const editor = document.getElementById("editor");
  const typing = document.hasFocus() && isTypedIn(editor) && document.activeElement.closest("[data-auto]");
  if (typing || editor.querySelector("[data-dirty]")) {
    document.getElementById("conflict").hidden = false;
    return;
  }
  if (isTypedIn(editor) && document.activeElement.closest("[data-auto]")) document.activeElement.blur();
  const edits = page.edits;
  const revision = await refresh();
  if (!revision || edits !== page.edits) return;
  page.revision = revision;
  document.getElementById("conflict").hidden = true;
  setText("notice", words.reloaded);
}

async function ask() {
  const edits = page.edits;
  const address = new URL(document.body.dataset.state, location.href);
  address.searchParams.set("seen", shown.key);
  const state = await (await fetch(address)).json();
  // An edit since the question was put makes the reply out of date.
  if (edits !== page.edits) return;
  if (state.error) {
    setText("notice", state.error);
    Object.assign(shown, { edits, revision: "gone", status: "stale" });
    return;
  }
  if (page.revision !== undefined && state.revision !== page.revision) {
    shown.revision = "changed";
    showStatus();
    await followTheFile();
    if (state.revision !== page.revision) return;
  }
  showParts(state.parts);
  const status = state.failed ? "failed" : state.done ? "done" : "running";
  Object.assign(shown, { key: state.key, edits, revision: state.revision, status });
}

async function poll() {
  clearTimeout(timer);
  if (asking) return;
  asking = true;
  const edits = page.edits;
  try {
    // A hidden editor lets its calculation give way to one that is being watched.
    if (!page.sending && !(document.hidden && page.revision)) await ask();
    document.getElementById("offline").hidden = true;
  } catch {
    document.getElementById("offline").hidden = false;
    if (shown.status === "running") shown.status = "failed";
  }
  asking = false;
  showStatus();
  const pause = shown.status === "running" ? WHILE_RUNNING_MS : ONCE_DONE_MS;
  timer = setTimeout(poll, edits === page.edits ? pause : 0);
}

export function watchTheAnswer() {
  if (!result) return;
  document.addEventListener("draft-changed", () => {
    showStatus();
    if (!page.sending && !hasUnsavedInput()) poll();
  });
  document.addEventListener("visibilitychange", poll);
  poll();
}
