// Starts each part of a page's behaviour. The server words and lays out everything.

import { watchTheAnswer } from "./answer.js";
import { completeNames } from "./completion.js";
import { arrangeForms, listenToForms } from "./forms.js";
import { saveEdits } from "./saving.js";
import { offerTables } from "./tables.js";

function arrange() {
  arrangeForms();
  offerTables();
}

document.addEventListener("page-changed", arrange);
arrange();
listenToForms();
completeNames();
saveEdits();
watchTheAnswer();
