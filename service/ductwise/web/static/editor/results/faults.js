// The system's errors and warnings as lines of text.

import { h, note } from "../../dom.js";
import { counted } from "../../files/answers.js";

/**
 * @typedef {import("../operations.js").Fault} Fault
 * @typedef {import("../../messages.js").Wording} Wording
 */

const MOST_NOTES = 8;

/**
 * @param {"error" | "warning"} kind
 * @param {Fault[]} faults
 * @param {Wording} wording
 * @param {(fault: Fault) => unknown} [actionFor] Gives a button to stand after a fault's words.
 */
export function faultNotes(kind, faults, wording, actionFor) {
  const notes = [...new Map(faults.map((fault) => [fault.message, fault])).values()].map((fault) => {
    const line = note(fault.code === "missing" ? `${kind} missing` : kind, fault.message, wording);
    if (fault.remark) line.append(" ", fault.remark);
    const action = actionFor?.(fault);
    if (action) line.append(" ", action);
    return line;
  });
  const rest = notes.splice(MOST_NOTES);
  return [notes, rest.length > 0 && h("details", null, h("summary", null, counted(rest.length, `more ${kind}`)), rest)];
}
