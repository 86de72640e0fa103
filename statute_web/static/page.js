// What the scripts share, and bringing the page up to date without touching what is being typed.

export const words = document.getElementById("words").dataset;
// `revision` is that of the draft as the page shows it. `edits` counts inputs and saves.
export const page = { revision: document.body.dataset.revision, edits: 0, sending: 0 };

export function announce(name) {
  document.dispatchEvent(new Event(name));
}

export function setText(id, text) {
  const element = document.getElementById(id);
  if (element && element.textContent !== text) element.textContent = text;
}

export function isTypedIn(element) {
  const field = document.activeElement;
  return element.contains(field) && field.matches("textarea, select, input:not([type=file])");
}

/** Whether replacing the element would lose input, or break an IME's composition. */
function isBusy(element) {
  const typing = isTypedIn(element) && document.activeElement.closest("[data-auto]");
  return Boolean(typing || element.matches("[data-dirty]") || element.querySelector("[data-dirty]"));
}

/** Runs `change` on a part of the page, and keeps the keyboard's place and what was unfolded. */
export function keepingThePlace(id, change) {
  const part = document.getElementById(id);
  const stops = (root) => [...root.querySelectorAll("a, button, summary, input:not([type=hidden]), select")];
  const focused = stops(part).indexOf(document.activeElement);
  const open = [...part.querySelectorAll("details")].map((each) => each.open);
  change(part);
  const fresh = document.getElementById(id);
  const folds = fresh.querySelectorAll("details");
  if (folds.length === open.length) folds.forEach((each, index) => (each.open = open[index]));
  if (focused >= 0) (stops(fresh)[focused] ?? stops(fresh).at(-1) ?? fresh).focus({ preventScroll: true });
}

/** Replaces each [data-live] element with the server's, but for those that are busy. */
export async function refresh() {
  const edits = page.edits;
  const response = await fetch(location.href);
  const fresh = new DOMParser().parseFromString(await response.text(), "text/html");
  if (edits !== page.edits && page.sending) return;
  if (!response.ok) return location.reload();
  for (const { id } of document.querySelectorAll("[data-live]")) {
    const element = document.getElementById(id);
    const next = fresh.getElementById(id);
    if (!element || !next) continue;
    // Such a container's own live parts are replaced one by one, while it keeps its shape.
    if (element.dataset.live === "parts" && element.dataset.shape === next.dataset.shape) continue;
    if (isBusy(element)) element.className = next.className;
    else keepingThePlace(id, () => element.replaceWith(document.importNode(next, true)));
  }
  announce("page-changed");
  return fresh.body.dataset.revision;
}
