// A button under every table that saves it as a workbook.

import { setText, words } from "./page.js";

async function save(table) {
  const rows = [...table.rows].map((row) => [...row.cells].map((cell) => cell.innerText.trim()));
  const body = JSON.stringify({ ...rows });
  const response = await fetch(document.body.dataset.table, { method: "POST", body });
  if (!response.ok) return setText("notice", (await response.json()).error);
  const address = URL.createObjectURL(await response.blob());
  Object.assign(document.createElement("a"), { href: address, download: `${words.table}.xlsx` }).click();
  setTimeout(() => URL.revokeObjectURL(address), 60_000);
}

export function offerTables() {
  for (const table of document.querySelectorAll("table:not(:has(+ .excel))")) {
    const button = Object.assign(document.createElement("button"), {
      type: "button",
      className: "small excel",
      textContent: words.excel,
    });
    button.addEventListener("click", () => save(table));
    table.after(button);
  }
}
