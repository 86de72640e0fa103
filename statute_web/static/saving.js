// Sending forms and files, one at a time, and showing each refusal in its form.

import { announce, page, refresh, setText, words } from "./page.js";

const PAUSE_MS = 300;
const PAUSE_IN_LONG_TEXT_MS = 700;
const waiting = new Map();
let queue = Promise.resolve();
// The form whose edits are one step of undo, for as long as it keeps the focus.
let continuing = null;

export function hasUnsavedInput() {
  return Boolean(document.querySelector("[data-auto][data-dirty]"));
}

function showWhetherSaved() {
  const busy = page.sending || waiting.size;
  setText("saved", busy ? words.saving : hasUnsavedInput() ? words.unsaved : words.saved);
  document.getElementById("saved")?.classList.toggle("unsaved", !busy && hasUnsavedInput());
  announce("draft-changed");
}

function showProblem(form, message) {
  const problem = form.querySelector(":scope > .problem");
  problem.textContent = message;
  for (const field of form.matches("[data-auto]") ? form.querySelectorAll("input:not([type=hidden]), textarea") : []) {
    field.setAttribute("aria-invalid", Boolean(message));
    field.setAttribute("aria-describedby", problem.id);
  }
  if (!message) return;
  // Scrolling to the end of a long text would hide the line that is being typed.
  if (!form.matches("[data-auto]")) problem.scrollIntoView({ block: "nearest" });
  else if (form.offsetHeight < innerHeight / 2) form.scrollIntoView({ block: "nearest" });
}

function fieldsOf(form) {
  const fields = {};
  for (const [name, value] of new FormData(form)) (fields[name] ??= []).push(value);
  return fields;
}

async function post(address, body) {
  try {
    const response = await fetch(address, { method: "POST", body });
    return { status: response.status, ...(await response.json()) };
  } catch {
    return { error: words.offline };
  }
}

async function sendFields(form) {
  const fields = fieldsOf(form);
  const sent = JSON.stringify(fields);
  const continued = continuing === form ? "1" : "";
  const body = { ...fields, revision: [page.revision ?? ""], continued: [continued] };
  const reply = await post(form.getAttribute("action"), JSON.stringify(body));
  if (!reply.error) {
    if (JSON.stringify(fieldsOf(form)) === sent) delete form.dataset.dirty;
    continuing = form.matches("[data-auto]:focus-within") ? form : null;
  }
  return reply;
}

async function sendFiles(form, files) {
  let reply = {};
  for (const file of files) {
    const query = new URLSearchParams([...new FormData(form), ["file", file.name]]);
    reply = await post(`${form.getAttribute("action")}?${query}`, file);
    if (reply.error) break;
  }
  form.querySelector("[type=file]").value = "";
  delete form.dataset.dirty;
  return reply;
}

function send(form, sender) {
  clearTimeout(waiting.get(form));
  waiting.delete(form);
  page.sending += 1;
  page.edits += 1;
  showWhetherSaved();
  queue = queue.then(async () => {
    const reply = await sender(form);
    page.sending -= 1;
    page.edits += 1;
    page.revision = reply.revision ?? page.revision;
    showProblem(form, reply.error ?? "");
    setText("notice", reply.notice ?? "");
    if (reply.status === 409) document.getElementById("conflict").hidden = false;
    showWhetherSaved();
    if (reply.go) return location.assign(reply.go);
    if (reply.error) return;
    if (!form.matches("[data-live]")) form.reset();
    await refresh().catch(() => {});
  });
}

function saveWhatWaits() {
  for (const form of [...waiting.keys()]) send(form, sendFields);
}

function onInput(event) {
  const form = event.target.form;
  if (form?.getAttribute("method") !== "post") return;
  form.dataset.dirty = "";
  if (!form.matches("[data-auto]")) return;
  page.edits += 1;
  clearTimeout(waiting.get(form));
  waiting.delete(form);
  // Nothing is sent while an IME is composing.
  if (!event.isComposing) {
    const pause = event.target.matches("textarea") ? PAUSE_IN_LONG_TEXT_MS : PAUSE_MS;
    waiting.set(form, setTimeout(() => send(form, sendFields), pause));
  }
  showWhetherSaved();
}

function onSubmit(event) {
  const form = event.target;
  if (form.getAttribute("method") !== "post") return;
  event.preventDefault();
  if (form.matches("[data-upload], [data-sending]") || event.submitter?.matches("[aria-disabled]")) return;
  clearTimeout(waiting.get(form));
  waiting.delete(form);
  saveWhatWaits();
  // A second click must not apply a change twice.
  form.dataset.sending = "";
  send(form, sendFields);
  queue = queue.then(() => delete form.dataset.sending);
}

/** A link is followed only once what was typed has been saved. */
function onClick(event) {
  const link = event.target.closest("a[href]");
  if (!link || !(waiting.size || page.sending)) return;
  saveWhatWaits();
  if (link.target) return;
  event.preventDefault();
  queue.then(() => location.assign(link.href));
}

function onDrop(event) {
  if (!event.dataTransfer.types.includes("Files")) return;
  // Otherwise the browser would leave the page for the file.
  event.preventDefault();
  const zones = document.querySelectorAll("[data-upload]");
  const form = event.target.closest("[data-upload]") ?? (zones.length === 1 ? zones[0] : null);
  const files = [...event.dataTransfer.files];
  if (form && event.type === "drop") send(form, () => sendFiles(form, files));
}

export function saveEdits() {
  document.addEventListener("input", onInput);
  document.addEventListener("compositionend", onInput);
  document.addEventListener("submit", onSubmit);
  document.addEventListener("click", onClick);
  document.addEventListener("dragover", onDrop);
  document.addEventListener("drop", onDrop);
  document.addEventListener("change", ({ target }) => {
    const files = [...(target.files ?? [])];
    if (files.length) send(target.form, (form) => sendFiles(form, files));
  });
  document.addEventListener("focusout", () => {
    saveWhatWaits();
    queue = queue.then(() => (continuing = null));
  });
  document.getElementById("reload")?.addEventListener("click", () => {
    for (const form of document.querySelectorAll("[data-dirty]")) delete form.dataset.dirty;
    location.reload();
  });
  addEventListener("beforeunload", (event) => {
    const texts = document.querySelector("[data-dirty] textarea:not([data-complete]), [data-auto][data-dirty] textarea");
    if (texts || waiting.size) event.preventDefault();
  });
}
