// Where the nodes of a system go in its diagram, on a grid of columns and rows.
//
// The fan is at column 0, with the ducts that lead to it on its left. A node's first branch stays in its row, and
// each further one takes the next free row of its side, so that the critical path is the top row.

/**
 * @typedef {{id: string, from_node: string, to_node: string, critical?: boolean, [output: string]: any}} Solved
 * @typedef {{column: number, row: number}} Place
 * @typedef {{section: Solved, near: Place, far: Place, closesLoop: boolean, isOpenEnd: boolean}} Line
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
 * @param {string[]} roots
 * @returns {{lines: Line[], places: Map<string, Place>}}
 */
export function layOut(sections, roots) {
  /** @type {Map<string, Solved[]>} */
  const atNode = new Map();
  for (const section of sections.toSorted((a, b) => Number(b.critical ?? 0) - Number(a.critical ?? 0))) {
    for (const node of [section.from_node, section.to_node])
      (atNode.get(node) ?? atNode.set(node, []).get(node))?.push(section);
  }
  /** @type {Map<string, Place>} */
  const places = new Map();
  /** @type {Map<Solved, Line>} */
  const lines = new Map();
  /** @type {Record<number, number>} The last row in use on the left (-1) and on the right (1). */
  const lastRow = { [-1]: -1, 1: -1 };
  for (const root of [...roots, ...atNode.keys()]) {
    if (places.has(root)) continue;
    const origin = { column: 0, row: Math.max(lastRow[-1], lastRow[1]) + 1 };
    lastRow[-1] = lastRow[1] = origin.row;
    places.set(root, origin);
    const continued = new Set();
    /** @type {(node: string) => [string, Solved][]} */
    const stepsFrom = (node) => (atNode.get(node) ?? []).toReversed().map((section) => [node, section]);
    const waiting = stepsFrom(root);
    for (let step = waiting.pop(); step; step = waiting.pop()) {
      const [node, section] = step;
      if (lines.has(section)) continue;
      const near = places.get(node) ?? origin;
      const next = section.from_node === node ? section.to_node : section.from_node;
      const side = Math.sign(near.column) || (section.from_node === node ? 1 : -1);
      const known = places.get(next);
      const way = `${side} ${node}`;
      const far = known ?? { column: near.column + side, row: continued.has(way) ? ++lastRow[side] : near.row };
      const isOpenEnd = atNode.get(next)?.length === 1 && !roots.includes(next);
      lines.set(section, { section, near, far, closesLoop: Boolean(known), isOpenEnd });
      if (known) continue;
      continued.add(way);
      places.set(next, far);
      for (const further of stepsFrom(next)) waiting.push(further);
    }
  }
  return { lines: [...lines.values()], places };
}
