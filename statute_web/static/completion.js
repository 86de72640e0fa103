// Offering the names that match the word before the cursor in an expression.

import { words } from "./page.js";

const MOST = 8;
const WORD = /[\p{L}\p{N}_.]+$/u;
const list = Object.assign(document.createElement("ul"), { id: "completions", hidden: true });
let field = null;
let chosen = -1;

function typedWord() {
  const word = field.value.slice(0, field.selectionStart).match(WORD)?.[0] ?? "";
  return word.split(/かつ|または|又は/).at(-1);
}

function close() {
  list.hidden = true;
  field?.removeAttribute("aria-activedescendant");
}

function choose(index) {
  chosen = index;
  [...list.children].forEach((item, place) => item.setAttribute("aria-selected", place === index));
  if (index >= 0) field.setAttribute("aria-activedescendant", list.children[index].id);
}

function itemFor(option, index) {
  const item = Object.assign(document.createElement("li"), { id: `completion-${index}`, role: "option" });
  const meaning = Object.assign(document.createElement("small"), { textContent: option.textContent });
  item.dataset.name = option.value;
  item.append(option.value, " ", meaning);
  return item;
}

function offer(event) {
  if (!event.target.matches("[data-complete]")) return;
  field = event.target;
  close();
  const word = typedWord();
  const names = [...document.getElementById("names").options];
  if (event.isComposing || !event.isTrusted && event.type === "input" || !word || /^[\d.]/.test(word)) return;
  const matching = names.filter(({ value }) => value.includes(word) && value !== word);
  matching.sort((a, b) => a.value.indexOf(word) - b.value.indexOf(word) || a.value.length - b.value.length);
  list.replaceChildren(...matching.slice(0, MOST).map(itemFor));
  field.closest("label").after(list);
  field.setAttribute("aria-autocomplete", "list");
  field.setAttribute("aria-controls", list.id);
  list.hidden = !matching.length;
  choose(-1);
}

function accept(item) {
  const end = field.selectionStart;
  field.setRangeText(item.dataset.name, end - typedWord().length, end, "end");
  field.dispatchEvent(new Event("input", { bubbles: true }));
}

function onKey(event) {
  if (list.hidden || event.target !== field || event.isComposing) return;
  const count = list.children.length;
  if (event.key === "ArrowDown") choose((chosen + 1) % count);
  else if (event.key === "ArrowUp") choose(chosen > 0 ? chosen - 1 : count - 1);
  else if (event.key === "Enter" && chosen >= 0) accept(list.children[chosen]);
  else if (event.key === "Escape") close();
  else return;
  event.preventDefault();
}

export function completeNames() {
  list.role = "listbox";
  list.ariaLabel = words.names;
  document.addEventListener("input", offer);
  document.addEventListener("compositionend", offer);
  document.addEventListener("keydown", onKey);
  document.addEventListener("focusout", close);
  // On mousedown, so that the field keeps the focus.
  list.addEventListener("mousedown", (event) => {
    event.preventDefault();
    if (event.target.closest("li")) accept(event.target.closest("li"));
  });
}
