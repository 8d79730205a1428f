// Edits of a network. Each leaves it in one piece, with its flows on its terminals and its junctions at its splits.

import { idOf, withMember } from "../document.js";
import { areJoined, endsOn, fanNodes, isSameNode, namesBeside, returnRows, rowsAt, rowsBeyond } from "./nodes.js";
import { hasFlow, withFlowOf } from "./run_edits.js";

/**
 * @typedef {import("../document.js").Section} Section
 * @typedef {import("../document.js").SystemDocument} SystemDocument
 * @typedef {import("./run_edits.js").Edited} Edited
 * @typedef {(fitting: any) => boolean} IsJunction
 */

// These describe a terminal's open end, so they go to whichever row comes to have it.
const OF_OPEN_END = ["flow", "mass_flow", "room", "distance", "end_reflection", "face_area"];

/**
 * @param {Section} row
 * @returns {any[]}
 */
export const fittingsOf = (row) => (Array.isArray(row.fittings) ? row.fittings : []);

/**
 * Moves what belongs to an open end from one row to another. What the taker states itself stays.
 * @param {Section} giver
 * @param {Section} taker
 */
function passOpenEnd(giver, taker) {
  const passed = OF_OPEN_END.filter((name) => !hasFlow(taker) || !name.endsWith("flow"));
  return [
    OF_OPEN_END.reduce((row, name) => withMember(row, name, null), giver),
    passed.reduce((row, name) => withMember(row, name, row[name] ?? giver[name]), taker),
  ];
}

/**
 * Moves the junctions of one row to the start of another's fittings.
 * @param {Section} giver
 * @param {Section} taker
 * @param {IsJunction} isJunction
 */
function passJunctions(giver, taker, isJunction) {
  const { true: junctions, false: others } = Object.groupBy(fittingsOf(giver), (one) => String(isJunction(one)));
  if (!junctions) return [giver, taker];
  return [withMember(giver, "fittings", others), withMember(taker, "fittings", [...junctions, ...fittingsOf(taker)])];
}

/**
 * A row's place in the network. An exhaust system's fan gets listed, since an edit could make it look like a supply.
 * @param {SystemDocument} given
 * @param {number} index
 */
function placeOf(given, index) {
  const [row, fans] = [given.sections[index], fanNodes(given)];
  const isReturn = returnRows(given).has(row);
  const { near, far } = endsOn(isReturn);
  const document = isReturn && !given.fans?.length ? { ...given, fans: [{ node: fans[0] }] } : given;
  const isTerminal = !rowsAt(given.sections, near, row[far]).length && rowsAt(given.sections, far, row[far]).length < 2;
  return { document, row, fans, isReturn, near, far, isTerminal, names: namesBeside(given.sections) };
}

/**
 * Adds a row in series with another: after it on the air's way if `isBelow`, or else before it.
 * @param {SystemDocument} given
 * @param {number} index
 * @param {boolean} isBelow
 * @param {IsJunction} isJunction
 * @returns {Edited}
 */
export function addInSeries(given, index, isBelow, isJunction) {
  const { document, row, far, isTerminal, names } = placeOf(given, index);
  const [end, node] = [isBelow ? "to_node" : "from_node", names.node()];
  /** @type {Section[]} */
  let pair = [
    { ...row, [end]: node },
    { id: names.id(), from_node: node, to_node: node, [end]: row[end] },
  ];
  if (end !== far) pair = passJunctions(pair[0], pair[1], isJunction);
  else if (isTerminal) pair = passOpenEnd(pair[0], pair[1]);
  const sections = document.sections.toSpliced(index, 1, ...(isBelow ? pair : pair.toReversed()));
  return { document: { ...document, sections }, index: index + Number(isBelow) };
}

/**
 * Lists a new row beside the rows that are already beyond `row`: after them on the supply side, and before on the other.
 * @param {SystemDocument} document
 * @param {number} index
 * @param {boolean} isReturn
 * @param {Section} added
 * @returns {Edited}
 */
function listedBeyond(document, index, isReturn, added) {
  const { near, far } = endsOn(isReturn);
  const beyond = rowsBeyond(document.sections, [document.sections[index][far]], near);
  let place = index;
  while (beyond.has(document.sections[place + (isReturn ? -1 : 1)])) place += isReturn ? -1 : 1;
  if (!isReturn) place += 1;
  return { document: { ...document, sections: document.sections.toSpliced(place, 0, added) }, index: place };
}

/**
 * Adds a terminal at a row's end away from the fan. The first one there takes over the row's flow.
 * @param {SystemDocument} given
 * @param {number} index
 * @returns {Edited}
 */
export function branchFrom(given, index) {
  const { document, row, isReturn, near, far, isTerminal, names } = placeOf(given, index);
  const bare = { id: names.id(), from_node: "", to_node: "", [near]: row[far], [far]: names.node() };
  const [parent, branch] = isTerminal ? passOpenEnd(row, bare) : [row, bare];
  const edited = listedBeyond(
    { ...document, sections: document.sections.with(index, parent) },
    index,
    isReturn,
    branch,
  );
  const moved = `Row ${idOf(row, index)} now carries the sum of its branches, so its flow has moved to the first of them.`;
  return { ...edited, remark: isTerminal && hasFlow(row) ? moved : undefined };
}

/**
 * Adds a terminal that leaves from the same node as a row does.
 * @param {SystemDocument} given
 * @param {number} index
 * @param {boolean} isCopy Whether it has the row's values. Only one leg can be straight, so a copy is a branch.
 * @returns {Edited}
 */
export function branchBeside(given, index, isCopy) {
  const { document, row, isReturn, far, names } = placeOf(given, index);
  const ends = { id: names.id(), from_node: row.from_node, to_node: row.to_node, [far]: names.node() };
  return listedBeyond(document, index, isReturn, { ...(isCopy ? asBranch(row) : {}), ...ends });
}

/** @param {Section} row */
const isStraight = (row) => fittingsOf(row).some((one) => one?.path === "straight");

/** @param {Section} row */
const asBranch = (row) =>
  isStraight(row)
    ? { ...row, fittings: fittingsOf(row).map((one) => (one?.path === "straight" ? { ...one, path: "branch" } : one)) }
    : row;

/**
 * Whether a network has rows on only one side of its fan, and which side it lacks.
 * @param {SystemDocument} document
 * @returns {"return" | "supply" | undefined}
 */
export function missingSide(document) {
  const fans = fanNodes(document);
  const has = (/** @type {import("./nodes.js").End} */ end) =>
    document.sections.some((row) => isSameNode(row[end], fans[0]));
  if (fans.length !== 1 || has("from_node") === has("to_node")) return undefined;
  return has("from_node") ? "return" : "supply";
}

/**
 * Adds the first row on the side of the fan that has none.
 * @param {SystemDocument} document
 * @returns {Edited}
 */
export function addOtherSide(document) {
  const [isReturn, [node], names] = [
    missingSide(document) === "return",
    fanNodes(document),
    namesBeside(document.sections),
  ];
  const row = { id: names.id(), from_node: node, to_node: node, [endsOn(isReturn).far]: names.node() };
  const index = isReturn ? 0 : document.sections.length;
  const fans = [{ ...document.fans?.[0], node }];
  return { document: { ...document, fans, sections: document.sections.toSpliced(index, 0, row) }, index };
}

/**
 * Hangs rows that have no nodes from a row's far end, as one branch. They are in the order that the air passes them.
 * @param {SystemDocument} given
 * @param {number} index
 * @param {Section[]} rows
 * @returns {Edited}
 */
export function branchOfRows(given, index, rows) {
  const { document, index: place } = branchFrom(given, index);
  const [stub, names] = [document.sections[place], namesBeside([...document.sections, ...rows])];
  const nodes = [stub.from_node, ...rows.slice(1).map(() => names.node()), stub.to_node];
  const chain = rows.map((row, at) => ({
    id: names.id(),
    ...withMember(row, "air_side", null),
    from_node: nodes[at],
    to_node: nodes[at + 1],
  }));
  // As in a run, the terminal has the last flow that was given on the air's way to it.
  const isReturn = returnRows(document).has(stub);
  const terminal = isReturn ? 0 : chain.length - 1;
  const source = (isReturn ? rows.find(hasFlow) : rows.findLast(hasFlow)) ?? stub;
  const flowing = /** @type {Section[]} */ (chain).with(terminal, withFlowOf(chain[terminal], source));
  return { document: { ...document, sections: document.sections.toSpliced(place, 1, ...flowing) }, index: place };
}

/**
 * Deletes a row, and joins whatever was beyond it to the node that it came from.
 * @param {SystemDocument} given
 * @param {number} index
 * @param {IsJunction} isJunction
 * @returns {Edited}
 */
export function deleteFromNetwork(given, index, isJunction) {
  const { document, row, fans, near, far, isTerminal } = placeOf(given, index);
  let sections = document.sections.toSpliced(index, 1);
  if (!sections.length) {
    const unplaced = document.fans?.slice(0, 1).map((/** @type {Section} */ fan) => withMember(fan, "node", null));
    return { document: withMember({ ...document, sections: [{}] }, "fans", unplaced), index: 0 };
  }
  // The rest of a ring holds together without the row.
  if (areJoined(sections, row[near], row[far])) return { document: { ...document, sections }, index };

  /** @type {(old: Section, next: Section) => void} */
  const swap = (old, next) => void (sections = sections.map((one) => (one === old ? next : one)));
  const [siblings, children] = [rowsAt(sections, near, row[near]), rowsAt(sections, near, row[far])];
  const [parent] = fans.includes(String(row[near])) ? [] : rowsAt(sections, far, row[near]);
  const remarks = [];
  if (isTerminal && parent && !siblings.length) swap(parent, passOpenEnd(row, parent)[1]);
  if (isTerminal && siblings.length === 1 && fittingsOf(siblings[0]).some(isJunction)) {
    swap(siblings[0], passJunctions(siblings[0], {}, isJunction)[0]);
    remarks.push(`No air parts from row ${siblings[0].id} any more, so its junction is deleted too.`);
  }
  if (children.length === 1) swap(children[0], passJunctions(row, children[0], isJunction)[1]);
  else if (fans.includes(String(row[near])) && children.some((child) => fittingsOf(child).some(isJunction))) {
    for (const child of children) swap(child, passJunctions(child, {}, isJunction)[0]);
    remarks.push("A junction needs a duct that it parts from, so those that would stand at the fan are deleted too.");
  } else if (siblings.some(isStraight) && children.some(isStraight)) {
    for (const child of children) swap(child, asBranch(child));
    remarks.push("Only one leg of a junction is straight, so the rows that moved are now branches.");
  }
  if (children.length) remarks.unshift(`What was beyond row ${idOf(row, index)} now joins node ${row[near]}.`);

  /** @type {(item: Section, name: string) => Section} */
  const moved = (item, name) => (isSameNode(item?.[name], row[far]) ? { ...item, [name]: row[near] } : item);
  const joined = { ...document, sections: sections.map((one) => moved(moved(one, "from_node"), "to_node")) };
  const movedFans = Array.isArray(document.fans) ? { fans: document.fans.map((fan) => moved(fan, "node")) } : {};
  return { document: { ...joined, ...movedFans }, index, remark: remarks.join(" ") };
}
