// The cures that the files view has a control for, in the words of those controls.

const TABLE = "in the table of terminals";

/** @type {import("../messages.js").Wording} */
export const WORDING = {
  nameOf: (name) => ({ decimal: "Decimal mark", units: "The file's units", flows: "Flow" })[name],
  cures: [
    [/Send `flows=[^`]*`, or `default_flow`/, `Give it one ${TABLE}, or give a \`default_flow\``],
    [/([Gg])ive `flows`/, `$1ive flows ${TABLE}`],
    [/give the designed `flows`/, `give the designed flows ${TABLE}`],
    [/([Gg])ive `pressure_drops`/, `$1ive pressure drops ${TABLE}`],
    [/Give one as `pressure_drops=[^`]*`/, `Give it one ${TABLE}`],
    [/send `closed=[^`]*`/, `mark it Closed ${TABLE}`],
    [/ To choose otherwise: `(?:flows|closed|fan|reverse)=[^`]*`/, " To choose otherwise, see `choices`"],
    [
      /Set (`diameter`, or `width` and `height`|the section's `length`)/,
      "Open the system in the editor, and give it $1 there",
    ],
    [/(`units` cannot be \S+) Use .*/, "$1 Write si, metric or ip in the file, in small letters."],
    [/`output_units` is .* Keep one\./, "The file has output_units. Take that out, since the switch at the top sets it."],
    [/name it in `sheet`/, "choose it under `sheet`"],
  ],
};
