// What takes a system from the files view to the editor.

import { Problem } from "../api.js";
import { h, label } from "../dom.js";
import { converted } from "../editor/files/converting.js";
import { withoutDecimalMark } from "../editor/files/decimal_mark.js";
import { asRequest, inSystem } from "../values.js";

/**
 * A file's system with the values of the form in it, so that the editor starts from the answer that is in sight.
 * @param {{file: File, type: string, query: Record<string, string>}} source The file, and how it is read.
 * @param {any} form Its fields are the document's own, and those of the sizing and of the fan behind a prefix.
 * @param {any} contract
 * @param {AbortSignal} signal
 */
export async function systemWithForm({ file, type, query }, form, contract, signal) {
  const read = await converted(file, type, signal, query);
  if (read.errors) throw new Problem(400, read.errors);
  const system = withoutDecimalMark(/** @type {any} */ (read.system), contract);
  const values = asRequest(form.fields, inSystem(form.fields, form.values, form.system, system.units ?? "si"));
  for (const [name, value] of Object.entries(values)) {
    const [, part, member] = name.match(/^(sizing|fan)_(.*)/) ?? [];
    if (part === "sizing") {
      system.sizing = { ...system.sizing, [member]: value };
    } else if (part === "fan") {
      // The form takes a fan's eight levels as one text.
      const own = member.endsWith("sound_power") ? value.split(/[;\s]+/).filter(Boolean) : value;
      system.fans = [{ ...system.fans?.[0], [member === "type" ? name : member]: own }];
    } else {
      system[name] = value;
    }
  }
  return system;
}

/**
 * A model's warnings may ask for a value of a section or of the fan, for which only the editor has a place.
 * @param {{message: string}[]} warnings
 * @param {{name: string}[]} here The fields of the form.
 * @param {any} contract
 * @param {Element} opener The button that opens the editor.
 */
export function editorHint(warnings, here, contract, opener) {
  // An id is in backticks too, and follows a word such as "section" or "at".
  const pattern = /(?<!(?:[Ss]ection|node|at) )`(\w+)`/g;
  const named = new Set(warnings.flatMap(({ message }) => [...message.matchAll(pattern)].map(([, name]) => name)));
  for (const { name } of here) named.delete(name);
  /** @type {{name: string}[]} */
  const fields = [...contract.fieldsOf("SystemSection"), ...contract.fieldsOf("SystemFan")];
  const labels = fields.filter(({ name }) => named.delete(name)).map(({ name }) => label(name));
  if (!labels.length) return null;
  const words = `${new Intl.ListFormat("en-GB").format(labels)} can be set in the editor. `;
  return h("p", { class: "muted editor-hint" }, words, opener);
}
