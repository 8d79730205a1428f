// Where the nodes of a system go in its diagram, on a grid of columns and rows.
//
// The fan is at column 0, with the ducts that lead to it on its left. A node's first branch stays in its row, and
// each further one takes the first row that is free along its length, so that the critical path is the top row.
// A section that closes a loop has a row of its own, below the others.

/**
 * @typedef {{id: string, from_node: string, to_node: string, critical?: boolean, [output: string]: any}} Solved
 * @typedef {{column: number, row: number}} Place
 * @typedef {{section: Solved, near: Place, far: Place, row: number, closesLoop: boolean, isOpenEnd: boolean}} Line
 */

/**
 * The nodes where the fans stand. An analysis lists no fan, and its critical path changes sides there.
 * @param {import("../operations.js").Answer} answer
 * @returns {string[]}
 */
export function fanNodes({ fans, sections, critical_path: path }) {
  if (fans) return fans.map((/** @type {{node: string}} */ fan) => fan.node);
  /** @type {Map<string, Solved>} */
  const byId = new Map(sections.map((/** @type {Solved} */ section) => [section.id, section]));
  /** @type {Solved[]} */
  const critical = path.map((/** @type {string} */ id) => byId.get(id));
  const node = critical.find(({ side }) => side === "supply")?.from_node ?? critical.at(-1)?.to_node;
  return node === undefined ? [] : [node];
}

/**
 * @param {Solved[]} sections
 * @param {string[]} fans
 * @returns {{lines: Line[], places: Map<string, Place>, lastRow: number}}
 */
export function layOut(sections, fans) {
  const [starts, stops] = ["from_node", "to_node"].map((end) => new Set(sections.map((section) => section[end])));
  /** @type {(section: Solved) => number} A main goes straight on, so it comes before the terminals that leave it. */
  const rank = ({ critical, from_node: from, to_node: to }) =>
    critical ? 2 : Number(stops.has(from) && starts.has(to));
  const ends = sections
    .toSorted((a, b) => rank(b) - rank(a))
    .flatMap((section) => [section.from_node, section.to_node].map((node) => ({ node, section })));
  const atNode = Map.groupBy(ends, ({ node }) => node);
  /** @type {Map<string, Place>} */
  const places = new Map();
  /** @type {Map<Solved, Line>} */
  const lines = new Map();

  /**
   * Gives a column to every node that can be reached from the root, depth first.
   * @param {string} root
   * @param {Place} origin
   * @returns {Line[][]} The chains of lines that share a row. Each comes after the one that it branches from.
   */
  function walk(root, origin) {
    /** @type {Line[][]} */
    const chains = [];
    const waiting = (atNode.get(root) ?? []).toReversed();
    places.set(root, origin);
    for (let end = waiting.pop(); end; end = waiting.pop()) {
      const { node, section } = end;
      if (lines.has(section)) continue;
      const near = places.get(node) ?? origin;
      const next = section.from_node === node ? section.to_node : section.from_node;
      const side = Math.sign(near.column) || (section.from_node === node ? 1 : -1);
      const far = places.get(next) ?? { column: near.column + side, row: origin.row };
      const isOpenEnd = atNode.get(next)?.length === 1 && !fans.includes(next);
      const line = { section, near, far, row: origin.row, closesLoop: places.has(next), isOpenEnd };
      lines.set(section, line);
      if (line.closesLoop) continue;
      places.set(next, far);
      if (chains.at(-1)?.at(-1)?.far === near) chains.at(-1)?.push(line);
      else chains.push([line]);
      for (const further of (atNode.get(next) ?? []).toReversed()) waiting.push(further);
    }
    return chains;
  }

  let lastRow = -1;
  for (const root of [...fans, ...atNode.keys()]) {
    if (places.has(root)) continue;
    const origin = { column: 0, row: ++lastRow };
    /** @type {Map<number, number>} The first free row of each column. */
    const free = new Map();
    for (const chain of walk(root, origin)) {
      const row = chain.reduce((lowest, { far }) => Math.max(lowest, free.get(far.column) ?? 0), origin.row);
      for (const line of chain) {
        line.row = line.far.row = row;
        free.set(line.far.column, row + 1);
      }
      lastRow = Math.max(lastRow, row);
    }
  }
  for (const line of lines.values()) if (line.closesLoop) line.row = ++lastRow;
  return { lines: [...lines.values()], places, lastRow };
}
