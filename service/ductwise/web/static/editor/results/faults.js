// The system's errors and warnings, in the editor's words.

import { h, note } from "../../dom.js";
import { counted } from "../../files/answers.js";
import { pathInWords } from "../../messages.js";

/**
 * @typedef {import("../operations.js").Fault} Fault
 * @typedef {import("../../messages.js").Wording} Wording
 */

const MOST_NOTES = 8;

/** @type {import("../../cures.js").Cure[]} */
const CURES = [
  [
    /`simulate` needs `fans`, each with .*/,
    "Simulation needs a fan. Give its curve, or a pressure or a flow that it holds.",
  ],
  [/, as in `"fans".*?\(`--fan-node`\)/, " in the form for the fan"],
  [/Say how to size in `sizing`, as in .*/, "Choose a method of sizing, and give its target."],
  [/or list every duct with its `from_node` and `to_node`/, "or add the other ducts with Branch"],
  [/or send the system to `size`/, "or size the system under Size"],
];

/**
 * The service counts only the rows that were sent, and the page names a row by the id that it shows.
 * @param {import("../store.js").SystemStore} store
 * @returns {Wording}
 */
export function wordingFor(store) {
  const { ids } = store.request();
  /** @param {string} path */
  const nameOf = (path) => {
    const [, place, rest] = path.match(/^sections\[(\d+)\]\.?(.*)$/s) ?? [];
    return place && [`Row ${ids[Number(place)]}`, rest && pathInWords(rest)].filter(Boolean).join(", ");
  };
  return { nameOf, cures: CURES };
}

/**
 * @param {"error" | "warning"} kind
 * @param {Fault[]} faults
 * @param {Wording} wording
 * @param {(fault: Fault) => unknown} [actionFor] Gives a button to stand after a fault's words.
 */
export function faultNotes(kind, faults, wording, actionFor) {
  const notes = [...new Map(faults.map((fault) => [fault.message, fault])).values()].map((fault) => {
    const line = note(fault.code === "missing" ? `${kind} missing` : kind, fault.message, wording);
    const action = actionFor?.(fault);
    if (action) line.append(" ", action);
    return line;
  });
  const rest = notes.splice(MOST_NOTES);
  return [notes, rest.length > 0 && h("details", null, h("summary", null, counted(rest.length, `more ${kind}`)), rest)];
}
