// How a network's rows hang together: where its fan is, on which side each row lies, and names for new nodes.

import { isBlank } from "../../values.js";
import { idOf, isEmptyRow } from "../document.js";

/**
 * @typedef {import("../document.js").Section} Section
 * @typedef {import("../document.js").SystemDocument} SystemDocument
 * @typedef {"from_node" | "to_node"} End
 */

/**
 * The service takes the node 7 and the node "7" for one.
 * @param {unknown} a
 * @param {unknown} b
 */
export const isSameNode = (a, b) => !isBlank(a) && String(a) === String(b);

/**
 * The rows that have this end at a node.
 * @param {Section[]} sections
 * @param {End} end
 * @param {unknown} node
 */
export const rowsAt = (sections, end, node) => sections.filter((row) => isSameNode(row[end], node));

/**
 * The nodes of the listed fans, or else the one where the service takes the fan to be.
 * @param {SystemDocument} document
 * @returns {string[]}
 */
export function fanNodes({ sections, fans }) {
  const listed = (Array.isArray(fans) ? fans : []).flatMap((fan) => (isBlank(fan?.node) ? [] : [String(fan.node)]));
  if (listed.length) return listed;
  const [starts, ends] = ["from_node", "to_node"].map((end) => new Set(sections.map((row) => String(row[end] ?? ""))));
  const [sources, sinks] = [
    [...starts].filter((node) => !ends.has(node)),
    [...ends].filter((node) => !starts.has(node)),
  ];
  const named = [...sources, ...sinks].find((node) => node.toLowerCase() === "fan");
  if (named) return [named];
  if (sinks.length !== 1) return sources.slice(0, 1);
  if (sources.length !== 1) return sinks;
  const hasFlow = (/** @type {Section} */ row) => !isBlank(row.flow ?? row.mass_flow);
  const isExhaust =
    rowsAt(sections, "from_node", sources[0]).every(hasFlow) && !rowsAt(sections, "to_node", sinks[0]).every(hasFlow);
  return isExhaust ? sinks : sources;
}

/**
 * The rows that are reached from some nodes, by entering each row at the end `near`.
 * @param {Section[]} sections
 * @param {unknown[]} nodes
 * @param {End} near
 */
export function rowsBeyond(sections, nodes, near) {
  const byNode = Map.groupBy(sections, (row) => String(row[near]));
  /** @type {Set<Section>} */
  const reached = new Set(nodes.flatMap((node) => byNode.get(String(node)) ?? []));
  const far = near === "from_node" ? "to_node" : "from_node";
  for (const row of reached) for (const next of byNode.get(String(row[far])) ?? []) reached.add(next);
  return reached;
}

/**
 * The rows whose air runs towards the fan.
 * @param {SystemDocument} document
 */
export function returnRows(document) {
  const fans = fanNodes(document);
  const supply = rowsBeyond(document.sections, fans, "from_node");
  return new Set([...rowsBeyond(document.sections, fans, "to_node")].filter((row) => !supply.has(row)));
}

/**
 * A row's end towards the fan, and its end away from it.
 * @param {boolean} isReturn
 * @returns {{near: End, far: End}}
 */
export const endsOn = (isReturn) =>
  isReturn ? { near: "to_node", far: "from_node" } : { near: "from_node", far: "to_node" };

/**
 * Whether two nodes are joined by any way through these rows, with the air or against it.
 * @param {Section[]} sections
 * @param {unknown} a
 * @param {unknown} b
 */
export function areJoined(sections, a, b) {
  const bothWays = sections.flatMap(({ from_node, to_node }) => [
    { from_node, to_node },
    { from_node: to_node, to_node: from_node },
  ]);
  return isSameNode(a, b) || [...rowsBeyond(bothWays, [a], "from_node")].some((row) => isSameNode(row.to_node, b));
}

/**
 * 1 is A, 26 is Z and 27 is AA.
 * @param {number} number
 * @returns {string}
 */
const letters = (number) =>
  number ? letters(Math.floor((number - 1) / 26)) + String.fromCharCode(65 + ((number - 1) % 26)) : "";

/**
 * @param {Set<string>} taken
 * @param {(number: number) => string} spell
 */
function unused(taken, spell) {
  let number = 0;
  return () => {
    while (taken.has(spell(++number)));
    return spell(number);
  };
}

/**
 * Gives names that these rows do not use: letters for nodes, as on a drawing, and numbers for rows.
 * @param {Section[]} sections
 */
export function namesBeside(sections) {
  const nodes = sections.flatMap((row) => [row.from_node, row.to_node]).map((node) => String(node).toUpperCase());
  return {
    node: unused(new Set([...nodes, "FAN"]), letters),
    id: unused(new Set(sections.map(idOf)), (number) => String(sections.length + number)),
  };
}

/**
 * Gives an id of its own to each row whose place in the list is another row's id, so that no two rows look alike.
 * @param {SystemDocument} document
 * @returns {SystemDocument}
 */
export function withDistinctIds(document) {
  const { sections } = document;
  const given = new Set(sections.flatMap(({ id }) => (isBlank(id) ? [] : [String(id)])));
  /** @type {(row: Section, index: number) => boolean} */
  const clashes = (row, index) => isBlank(row.id) && given.has(idOf(row, index)) && !isEmptyRow(row);
  if (!sections.some(clashes)) return document;
  const names = namesBeside(sections);
  return { ...document, sections: sections.map((row, at) => (clashes(row, at) ? { ...row, id: names.id() } : row)) };
}
