// The service's messages in the editor's words.

import { pathInWords } from "../messages.js";

/** @type {(screen: string) => string} */
export const sizeExamples = (screen) => `${screen === "ip" ? "16x12, or 12" : "400x300, or 315"} for a round duct`;

/** @type {import("../cures.js").Cure[]} */
const CURES = [
  [
    /`simulate` needs `fans`, each with .*/,
    "Simulation needs a fan. Give its curve, or a pressure or a flow that it holds.",
  ],
  [/, as in `"fans".*?\(`--fan-node`\)/, " in the form for the fan"],
  [/Say how to size in `sizing`, as in .*/, "Choose a method of sizing, and give its target."],
  [/or list every duct with its `from_node` and `to_node`/, "or add the other ducts with Branch"],
  [/; or send the system to `size`/, ". Or have it found under Size"],
  [
    /The sections have no `from_node` and `to_node`, so they are a run, and the first of a run/,
    "The first row of a run",
  ],
  [/ To list only the worst run, leave out all the nodes\./, ""],
  [/^Section (?=`|number )/, "Row "],
];

/**
 * The service counts only the rows that were sent, and the page names a row by the id that it shows.
 * @param {import("./store.js").SystemStore} store
 * @param {string} screen The units of the screen.
 * @returns {import("../messages.js").Wording}
 */
export function wordingFor(store, screen) {
  /** @param {string} path */
  const nameOf = (path) => {
    const [, list, place, rest] = path.match(/^(sections|fans)\[(\d+)\]\.?(.*)$/s) ?? [];
    if (!list) return undefined;
    const fan = store.document.fans?.length > 1 ? `Fan ${Number(place) + 1}` : "Fan";
    const item = list === "fans" ? fan : `Row ${store.request().ids[Number(place)]}`;
    return rest ? `${item}, ${pathInWords(rest)}` : item;
  };
  /** @type {import("../cures.js").Cure} */
  const size = [/Give `diameter`, `width` with `height`, or `size`/, `Type one, such as ${sizeExamples(screen)}`];
  return { nameOf, cures: [size, ...CURES] };
}
