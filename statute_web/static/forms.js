// Showing only the fields that a form's choices need, and adding rows.

function arrangeCondition(row) {
  const [subject, relation, operand] = row.children;
  const sort = subject.selectedOptions[0].dataset.sort;
  for (const option of relation.options) {
    option.hidden = option.disabled = Boolean(sort) && !option.dataset.fits.includes(sort);
  }
  if (!relation.value || relation.selectedOptions[0].disabled) {
    relation.value = [...relation.options].find((option) => !option.disabled).value;
  }
  operand.hidden = !sort || !/[<>]/.test(relation.value);
  operand.placeholder = operand.dataset[sort] ?? "";
  if (operand.hidden) operand.value = "";
}

export function arrangeForms() {
  for (const part of document.querySelectorAll("[data-for]")) {
    const choice = part.closest("form").querySelector("select[data-switch], [data-switch]:checked");
    part.hidden = !part.dataset.for.split(" ").includes(choice.value);
  }
  document.querySelectorAll(".condition").forEach(arrangeCondition);
}

function addRow(button) {
  const rows = button.closest("fieldset, :has(> [data-rows])").querySelector("[data-rows]");
  const row = rows.lastElementChild.cloneNode(true);
  const fields = row.querySelectorAll("input, select");
  for (const field of fields) field.value = "";
  rows.append(row);
  arrangeForms();
  fields[0].focus();
}

/** Errors in a draft's file name a line, so its editor says which line the cursor is on. */
function showTheLine() {
  const field = document.activeElement;
  const note = document.getElementById("caret");
  if (!note || field.name !== "source") return;
  const line = field.value.slice(0, field.selectionStart).split("\n").length;
  note.textContent = note.dataset.words.replace("%d", line);
}

export function listenToForms() {
  document.addEventListener("change", arrangeForms);
  document.addEventListener("selectionchange", showTheLine);
  document.addEventListener("click", ({ target }) => {
    if (target.matches("[data-add-row]")) addRow(target);
  });
}
