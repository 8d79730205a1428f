// Finds out what a table's bare numbers mean. That is a fact about the file, so the switch of units has no say in it.
//
//   const found = await unitsOfTable(file, "system", { type, signal });
//   if (found.units) send the file with `units: found.units`, and show `howUnitsAreRead(found)`.

import { button, h, label } from "./dom.js";
import { previewOf } from "./file_preview.js";
import { pretty } from "./units.js";

/**
 * @typedef {{heading: string} & Record<string, string>} BareColumn A heading, and its unit under each unit system.
 *
 * @typedef {object} TableUnits
 * @property {string | null} units What to send as `units`. It is null if the user was asked and gave no answer.
 * @property {boolean} isChosen Whether the user said so, and not the file.
 * @property {BareColumn[]} bare The columns whose meaning depends on it.
 * @property {any} preview The service's whole preview of the table.
 */

export const UNIT_SYSTEMS = ["metric", "ip", "si"];
const MOST_NAMED = 5;

/** @type {WeakMap<Blob, string>} */
const chosen = new WeakMap();

/**
 * Keeps the user's word on a file's units, for every view that reads the same file.
 * @param {Blob} file
 * @param {string} units
 */
export function chooseUnits(file, units) {
  chosen.set(file, units);
}

/**
 * @param {BareColumn[]} bare
 * @param {string} units
 */
function meanings(bare, units) {
  const named = bare.slice(0, MOST_NAMED).map((column) => {
    const unit = column[units] === "in" ? "inches" : pretty(column[units]);
    return `${column.heading} in ${unit}`;
  });
  return named.join(", ") + (bare.length > MOST_NAMED ? ", and so on" : "");
}

/**
 * One sentence on how the file's numbers are read, to stand beside the result.
 * @param {TableUnits} found
 */
export function howUnitsAreRead({ units, isChosen, bare, preview }) {
  if (preview.errors.length) return "";
  if (!bare.length) return "Every number has its unit in the file.";
  if (!units) return "The file does not say.";
  return `${isChosen ? "As you chose" : "As the rest of the file shows"}: ${meanings(bare, units)}.`;
}

/**
 * Asks in a dialog. It resolves to null if that is closed with no answer.
 * @param {string} name
 * @param {BareColumn[]} bare
 * @param {string[]} plausible The unit systems in which the numbers are of a usual size.
 * @param {AbortSignal} [signal]
 * @returns {Promise<string | null>}
 */
function ask(name, bare, plausible, signal) {
  return new Promise((resolve) => {
    const choice = (/** @type {string} */ units) =>
      button(
        [
          h("b", null, label(units)),
          h("span", null, meanings(bare, units)),
          plausible.length > 0 &&
            !plausible.includes(units) &&
            h("span", { class: "muted" }, "Most rows would be far from anything usual."),
        ],
        () => dialog.close(units),
        { value: units },
      );
    const onclose = () => {
      dialog.remove();
      resolve(dialog.returnValue || null);
    };
    // The focus starts on the question, so that a stray Enter answers nothing.
    const title = h("h2", { id: "file-units-title", tabindex: -1, autofocus: true }, "Which units is this file in?");
    const dialog = h(
      "dialog",
      { class: "file-units", "aria-labelledby": title.id, onclose },
      title,
      h("p", null, h("b", null, name), " has numbers with no unit, and its headings do not settle what they mean."),
      UNIT_SYSTEMS.map(choice),
      h(
        "p",
        { class: "muted" },
        "If a column is in another unit, such as m³/h, put that in its heading, as in Flow (m³/h). " +
          "The results are shown in the page's units, whichever you choose here.",
      ),
      h(
        "div",
        { class: "bar" },
        button("Cancel", () => dialog.close(), {}),
      ),
    );
    signal?.addEventListener("abort", () => dialog.close());
    document.body.append(dialog);
    dialog.showModal();
  });
}

/**
 * The units of a CSV or xlsx table: those that the user chose for this file, or that its headings settle. Failing
 * both, the user is asked. It throws a `Problem` if the service cannot open the file.
 * @param {File} file
 * @param {string} holds `system`, or the name of the calculation whose rows the table holds.
 * @param {object} [options] The rest are passed on to the request.
 * @param {Record<string, string>} [options.query] Any of `sheet`, `columns`, `ignore`, `shared` and `decimal`.
 * @param {string} [options.type] The file's media type.
 * @param {AbortSignal} [options.signal]
 * @param {Function} [options.onProgress]
 * @returns {Promise<TableUnits>}
 */
export async function unitsOfTable(file, holds, { query = {}, type = "text/csv", ...options } = {}) {
  const asked = { ...query, holds, units: chosen.get(file) ?? "metric" };
  const preview = await previewOf(file, asked, { ...options, type });
  const bare = preview.bare_columns;
  if (bare.length && !chosen.has(file) && !preview.table_units) {
    const answer = await ask(file.name, bare, preview.plausible_units, options.signal);
    options.signal?.throwIfAborted();
    if (answer) chooseUnits(file, answer);
  }
  const units = chosen.get(file) ?? preview.table_units ?? (bare.length ? null : "metric");
  return { units, isChosen: chosen.has(file), bare, preview };
}
