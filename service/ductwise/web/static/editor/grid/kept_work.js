// The dialog that lists the work that the browser has kept.

import { button, h, put } from "../../dom.js";
import { isEmptyRow } from "../document.js";
import { forget, keptSystems } from "../keeping.js";
import { openDialog } from "./dialogs.js";

/** @param {import("../store.js").SystemStore} store */
export function offerKeptWork(store) {
  const list = h("ul", null);
  /** @param {import("../keeping.js").Kept} kept */
  const item = (kept) => {
    const rows = kept.document.sections.filter((row) => !isEmptyRow(row));
    const name = String(kept.document.name || rows.find((row) => row.name)?.name || "A system with no name");
    const facts = `${rows.length} row${rows.length === 1 ? "" : "s"}, ${new Date(kept.time).toLocaleString()}`;
    const open = () => {
      dialog.close();
      store.replace(kept.document);
    };
    const remove = () => {
      forget(kept);
      draw();
    };
    return h(
      "li",
      null,
      h("div", null, h("b", null, name), h("p", { class: "muted" }, facts)),
      button("Open", open, {}),
      button("Remove", remove, {}),
    );
  };
  const draw = () => {
    const others = keptSystems().filter(({ key }) => key !== store.keptAs);
    put(list, others.length ? others.map(item) : h("li", null, "There is no other work in this browser."));
  };
  draw();
  const hint = h(
    "p",
    { class: "muted" },
    "This browser keeps the 20 latest systems of all its tabs. Save as a file whatever must last.",
  );
  const dialog = openDialog("Earlier work", "grid-kept", [hint, list]);
}
