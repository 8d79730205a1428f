// Asks about a system without those of its parts that are refused, and that the operation's figures do not need.
//
// The service checks the whole document for every operation. So a curve that has only been begun would keep an analysis
// from answering.

import { Problem } from "../api.js";
import { without } from "./document.js";
import { ANALYZE, bodyFor, SIMULATE, SIZE, SOUND } from "./operations.js";

/**
 * @typedef {import("./document.js").SystemDocument} SystemDocument
 * @typedef {import("./operations.js").Fault} Fault
 * @typedef {{noun: string, members: string[], list?: string, spareIn: string[]}} SparePart
 *   The `members` are the document's own, or else those of each item of its `list`.
 */

/** @type {SparePart[]} */
const PARTS = [
  { noun: "the rooms", members: ["rooms"], spareIn: [ANALYZE, SIZE, SIMULATE] },
  { noun: "the rules for sizing", members: ["sizing"], spareIn: [ANALYZE, SIMULATE, SOUND] },
  {
    noun: "the fan's curve and speed",
    members: [
      ...["curve", "total_pressure", "flow", "curve_density"],
      ...["speed", "new_speed", "relative_speed", "drive_frequency", "rated_frequency", "max_speed"],
    ],
    list: "fans",
    spareIn: [ANALYZE, SIZE],
  },
  {
    noun: "the fan's sound",
    members: [
      ...["sound_power", "inlet_sound_power", "outlet_sound_power"],
      ...["fan_type", "relative_efficiency", "impeller_diameter", "blades"],
    ],
    list: "fans",
    spareIn: [ANALYZE, SIZE, SIMULATE],
  },
  {
    noun: "the rows' spectra",
    members: ["insertion_loss", "sound_power"],
    list: "sections",
    // The rows that sizing gives take the place of the document's, so they must be whole.
    spareIn: [ANALYZE, SIMULATE],
  },
];

/**
 * @param {SparePart} part
 * @param {Fault} fault
 */
function holds({ members, list }, { field }) {
  const steps = field?.match(/\w+/g) ?? [""];
  return list ? steps[0] === list && members.includes(steps[2]) : members.includes(steps[0]);
}

/**
 * @param {SystemDocument} body
 * @param {SparePart} part
 * @returns {SystemDocument}
 */
function withoutPart(body, { members, list }) {
  const bare = (/** @type {any} */ record) => members.reduce((rest, name) => without(rest, [name]), record ?? {});
  return list ? { ...body, [list]: body[list].map(bare) } : bare(body);
}

/**
 * @param {import("./queue.js").Queue} queue
 * @param {string} path
 * @param {SystemDocument} body
 * @param {string} system The units of the answer.
 * @param {AbortSignal} [signal]
 * @returns {Promise<{answer: import("./operations.js").Answer, sent: string, leftOut: Fault[]}>}
 *   `sent` is the request that was answered. `leftOut` has the first error of each part that it lacks.
 */
export async function answerDespiteUnfinished(queue, path, body, system, signal) {
  const spare = new Set(PARTS.filter(({ spareIn }) => spareIn.includes(path)));
  /** @type {Fault[]} */
  const leftOut = [];
  for (;;) {
    const sent = bodyFor(body, system);
    try {
      return { answer: await queue.answer(path, sent, signal), sent, leftOut };
    } catch (error) {
      const count = leftOut.length;
      for (const part of spare) {
        const fault = error instanceof Problem && error.errors.find((/** @type {Fault} */ one) => holds(part, one));
        if (!fault) continue;
        spare.delete(part);
        body = withoutPart(body, part);
        leftOut.push({ ...fault, remark: `These figures do not need ${part.noun}, so that part is left out for now.` });
      }
      if (leftOut.length === count) throw error;
    }
  }
}
