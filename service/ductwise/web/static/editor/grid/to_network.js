// Turns a run into a network that has the same answer.
//
// A run states its flows along the way, and where one falls the rest takes a leg that is not listed. A network has
// flows only on its terminals. So each such leg becomes a terminal with no loss, which the user can then fill in.

import { Problem } from "../../api.js";
import { numberIn, short } from "../../units.js";
import { isBlank } from "../../values.js";
import { idOf, isEmptyRow, requestOf, withMember } from "../document.js";
import { ANALYZE, unitsOf } from "../operations.js";
import { Queue } from "../queue.js";
import { answerDespiteUnfinished } from "../unfinished.js";
import { notationOf, onScreen } from "./cell_text.js";
import { fittingsOf } from "./network_edits.js";
import { endsOn, namesBeside } from "./nodes.js";
import { hasFlow, isOnReturn, withFlowOf } from "./run_edits.js";

/**
 * @typedef {import("../document.js").Section} Section
 * @typedef {import("../document.js").SystemDocument} SystemDocument
 * @typedef {import("../../fittings.js").Fittings} Catalogue
 * @typedef {{row: Section, source: Section, flow: number, density: number, solved?: Section}} Step
 *   A row, the row that states its flow, and what the service found for it. `flow` is NaN where it is not known.
 */

export const UNLISTED_NAME = "Other ducts (to be listed)";
const FLOW = { name: "flow", kind: "flow", type: "quantity", label: "", description: "" };
const SIZES = ["diameter", "width", "height", "size", "area", "shape"];
const AIR = ["temperature", "altitude", "barometric_pressure", "relative_humidity", "wet_bulb", "dew_point", "density"];
const SAME = 1e-9;
const AGREEMENT = 0.005; // The service takes flows of different air for one where they differ by less.

/** @param {Section} row */
const isSized = (row) => SIZES.some((name) => name !== "shape" && !isBlank(row[name]));

/** @param {Section} row */
const isOnlyFittings = (row) =>
  !isSized(row) && !parseFloat(row.length) && !isBlank(row.fittings ?? row.loss_coefficient);

/**
 * The ids of the rows that still stand for unlisted ducts, and lose nothing.
 * @param {SystemDocument} document
 */
export const standInIds = ({ sections }) =>
  sections.flatMap((row, index) =>
    row.name === UNLISTED_NAME && row.length === 0 && row.equipment_pressure_drop === 0 ? [idOf(row, index)] : [],
  );

/**
 * What the service finds for a run's rows, by their ids: their full flows, their air and their sizes. It is empty
 * where the run has no answer yet, and is not asked for where one flow and the typed sizes say it all.
 * @param {SystemDocument} document
 * @returns {Promise<Map<string, Section>>}
 */
export async function solveRun(document) {
  const { body, ids } = requestOf(document);
  const isPlain =
    body.sections.filter(hasFlow).length < 2 &&
    !body.sections.some((row) => isOnlyFittings(row) || AIR.some((name) => name in row));
  if (isPlain) return new Map();
  const sections = body.sections.map((row) => withMember(row, "diversity", null));
  const bare = { ...body, sections, leakage: false, heat_transfer: false };
  try {
    const { answer } = await answerDespiteUnfinished(new Queue(), ANALYZE, bare, unitsOf(body));
    return new Map(ids.map((id, at) => [id, answer.sections[at]]));
  } catch (error) {
    if (error instanceof Problem && !error.mayPass) return new Map();
    throw error;
  }
}

/**
 * @param {Section} solved
 * @param {number} share The part of its area to keep.
 * @returns {Section}
 */
function sizeOf({ shape, diameter, width, height }, share = 1) {
  const rounded = (/** @type {number} */ side) => Number(short(side * Math.sqrt(share), 6));
  if (shape === "round") return { diameter: rounded(diameter) };
  return width ? { width: rounded(width), height: rounded(height), ...(shape === "flat_oval" && { shape }) } : {};
}

/**
 * Takes what a run's junction says of its unlisted leg out of the row, since a network refuses it there.
 * @param {Section} row
 */
function withoutLeg(row) {
  /** @type {Section} */
  const stated = {};
  const fittings = fittingsOf(row).map((fitting) => {
    const names = Object.keys(fitting ?? {}).filter((name) => /^(branch_|straight_|other_branch_flow)/.test(name));
    for (const name of names) stated[name] = fitting[name];
    return names.reduce((rest, name) => withMember(rest, name, null), fitting);
  });
  return { row: fittings.length ? { ...row, fittings } : row, stated };
}

/**
 * The terminals that stand for the air that parts between two rows. They have the size that the run gave that leg.
 * @param {Step} common
 * @param {Step} listed
 * @param {SystemDocument} document
 * @param {Catalogue} catalogue
 * @returns {Section[]}
 */
function unlistedLegs(common, listed, document, catalogue) {
  const flow = common.flow - (listed.flow * listed.density) / common.density;
  if (!(flow > common.flow * (listed.density === common.density ? SAME : AGREEMENT))) return [];
  const junction = fittingsOf(listed.row).find((one) => catalogue.entry(one?.fitting)?.junction);
  const hasPath = catalogue.entry(junction?.fitting)?.parameters.some((/** @type {any} */ one) => one.name === "path");
  const isBranch = junction
    ? junction.path === "straight" || !hasPath
    : document.auto_fittings && flow < common.flow / 2;
  const [{ stated }, prefix] = [withoutLeg(listed.row), isBranch ? "branch_" : "straight_"];
  /** @type {(source: Section, names: string[], before?: string) => Section} */
  const pick = (source, names, before = "") =>
    names.reduce((to, name) => withMember(to, name, source[before + name]), {});
  const own = pick(stated, SIZES, prefix);
  const size = isSized(own) || !common.solved ? own : sizeOf(common.solved, isBranch ? flow / common.flow : 1);
  /** @type {(part: number) => Section} */
  const leg = (part) => ({
    name: UNLISTED_NAME,
    flow: Number(short(part, 10)),
    ...size,
    length: 0,
    equipment_pressure_drop: 0,
    ...pick(common.row, AIR),
  });
  const further = (!isBranch && flowIn(stated.other_branch_flow, document)) || 0;
  return further > 0 && further < flow ? [leg(flow - further), leg(further)] : [leg(flow)];
}

/**
 * A flow as a number in the document's units, or NaN.
 * @param {unknown} value
 * @param {SystemDocument} document
 * @returns {number}
 */
function flowIn(value, document) {
  const { units, decimal } = notationOf(document, "");
  return numberIn("flow", onScreen(FLOW, value, { units, screen: units, decimal }), units) ?? NaN;
}

/**
 * @param {SystemDocument} document
 * @param {Section[]} rows The rows that go into the network, with their ids.
 * @param {Map<string, Section>} solved
 * @returns {Step[]}
 */
function stepsOf(document, rows, solved) {
  /** @type {Step | undefined} */
  let last;
  return rows.map((row) => {
    const [source, found] = [hasFlow(row) ? row : (last?.source ?? {}), solved.get(String(row.id))];
    const flow = found?.flow ?? (hasFlow(row) ? flowIn(row.flow, document) : (last?.flow ?? NaN));
    return (last = { row, source, flow, density: found?.density ?? last?.density ?? 1, solved: found });
  });
}

/**
 * A row as a network wants it: with no side, with a size of its own, and with a flow only if it is a terminal.
 * @param {Step} step
 * @param {Step | undefined} next The next row away from the fan.
 * @param {Step[]} steps
 * @param {boolean} hasLeg
 */
function asSection(step, next, steps, hasLeg) {
  let row = withMember(withoutLeg(step.row).row, "air_side", null);
  if (step.solved && isOnlyFittings(row)) row = { ...row, ...sizeOf(step.solved), length: 0 };
  if (next) {
    const agrees =
      Math.abs(next.flow * next.density - step.flow * step.density) <= AGREEMENT * step.flow * step.density;
    // A flow that cannot be accounted for stays, and the service says what is wrong with it.
    return hasLeg || agrees || next.source === step.source ? withFlowOf(row) : row;
  }
  const isSameAir = steps.find((one) => one.row === step.source)?.density === step.density;
  return isSameAir || Number.isNaN(step.flow)
    ? withFlowOf(row, step.source)
    : { ...row, flow: Number(short(step.flow, 10)) };
}

/**
 * @param {SystemDocument} document A run.
 * @param {number} index The row that is to be branched from. It is kept even if it is empty.
 * @param {Map<string, Section>} solved From `solveRun`.
 * @param {Catalogue} catalogue
 * @returns {{document: SystemDocument, index: number, leg: number, legs: number, isOvertaken: boolean}}
 *   `index` is that row's new place,
 *   `leg` the place of the unlisted leg at its far end or -1, and `legs` the number of all such legs. Where the run
 *   gains pressure beyond a leg, as at some merges, that leg is the worse path, and `isOvertaken` is true.
 */
export function toNetwork(document, index, solved, catalogue) {
  const numbered = document.sections.map((row, at) => ({
    id: null,
    ...row,
    ...(isBlank(row.id) && { id: idOf(row, at) }),
  }));
  const rows = numbered.filter((_, at) => at === index || !isEmptyRow(document.sections[at]));
  const [steps, names] = [stepsOf(document, rows, solved), namesBeside(rows)];
  /** @type {Section[]} */
  const sections = [];
  /** @type {Section | undefined} */
  let chosen, chosenLeg;
  let isOvertaken = false;
  for (const isReturn of [true, false]) {
    const { near, far } = endsOn(isReturn);
    const side = steps.filter(({ row }) => isOnReturn(row) === isReturn);
    /** @type {Section[]} */
    const outwards = [];
    let node = "fan";
    for (const [at, step] of (isReturn ? side.reverse() : side).entries()) {
      const legs = side[at + 1] ? unlistedLegs(step, side[at + 1], document, catalogue) : [];
      const section = {
        id: null,
        from_node: "",
        to_node: "",
        ...asSection(step, side[at + 1], steps, legs.length > 0),
      };
      Object.assign(section, { [near]: node, [far]: (node = names.node()) });
      const added = legs.map((leg) => ({
        id: names.id(),
        from_node: node,
        to_node: node,
        [far]: names.node(),
        ...leg,
      }));
      if (step.row === numbered[index]) [chosen, chosenLeg] = [section, added[0]];
      isOvertaken ||=
        legs.length > 0 && side.slice(at + 1).reduce((sum, one) => sum + one.solved?.pressure_drop, 0) < 0;
      outwards.push(section, ...added);
    }
    for (const section of isReturn ? outwards.reverse() : outwards) sections.push(section);
  }
  const [fan, ...others] = Array.isArray(document.fans) ? document.fans : [];
  return {
    document: { ...document, sections, fans: [{ ...fan, node: "fan" }, ...others] },
    index: sections.indexOf(chosen ?? {}),
    leg: sections.indexOf(chosenLeg ?? {}),
    legs: sections.length - rows.length,
    isOvertaken,
  };
}
