// Finds the place of each pasted level among the octave bands.
//
// The service's reader of pasted text knows lists and tables, but no row whose places are bands, so this is done here.

const NUMBER = /^[+−-]?[.,]?\d/;
const DASH = /^[–—-]$/;
const THIRD_OCTAVES = [50, 80, 100, 160, 200, 315, 400, 630, 800, 1250, 1600, 2500, 3150, 5000, 6300];
const A_WEIGHTED = /\bL_?[wp],? ?\(?A\b|\bdB ?\(?A\b|A-weighted/i;

/** @type {(cell: string) => boolean} */
const isNumber = (cell) => NUMBER.test(cell);

/**
 * The frequency that a heading such as "63", "125 Hz" or "1k" names, or NaN.
 * @param {string} heading
 */
function hertz(heading) {
  const [, number, kilo] = heading.replace(/[,. ](?=000)/, "").match(/^(\d+(?:\.\d+)?)[\s_]*(k?)\s*(?:hz)?$/i) ?? [];
  return Number(number) * (kilo ? 1000 : 1);
}

/**
 * A line from a PDF, as its numbers and its dashes. Where spaces part the numbers, a comma within one is decimal.
 * @param {string} line
 */
function numbersIn(line) {
  const joined = line.replace(/(?<![\d.,])([1248]) (?=000\b)/g, "$1").replace(/(?<=\d) (?=k|Hz)/gi, "");
  const words = joined.split(/,?\s+/);
  const hasCommasOnly = words.filter(isNumber).length < 2 && line.split(",").length > 2;
  return hasCommasOnly
    ? joined.split(",").map((cell) => cell.trim())
    : words.filter((word) => isNumber(word) || DASH.test(word));
}

/**
 * The pasted values by their place in the row, or the reason why they cannot be placed. It is null for one value.
 * @param {string} text
 * @param {string[]} names The bands.
 * @param {number} start The place of the cell that was pasted into.
 * @returns {Map<number, string> | string | null}
 */
export function placedInBands(text, names, start) {
  const hasCells = /[\t;]/.test(text);
  const block = text
    .replace(/^[\r\n]+|[\r\n]+$/g, "")
    .split(/\r\n?|\n/)
    .map((line) => (hasCells ? line.split(/[\t;]/).map((cell) => cell.trim()) : numbersIn(line)));
  if (block.flat().length < 2) return null;
  const width = Math.max(...block.map((line) => line.length));
  const isTall = block.length > width;
  const lines = isTall ? Array.from({ length: width }, (_, at) => block.map((line) => line[at] ?? "")) : block;
  const [values, headings, ...more] = lines.filter((line) => line.some(isNumber)).toReversed();
  const places = headings?.map((heading) => names.findIndex((name) => hertz(name) === hertz(heading)));
  if (!values || more.length || (places && places.filter((place) => place >= 0).length < 2))
    return "Paste one row or one column of numbers, with or without its bands.";
  if (headings?.some((heading) => THIRD_OCTAVES.includes(hertz(heading))))
    return "Nothing was pasted: these are third-octave bands. Add each three of them up to an octave first.";
  if (places && !hasCells && places.length !== values.length)
    return `Nothing was pasted: ${places.length} bands stand over ${values.length} values. Copy only the bands' levels.`;
  if (places) return new Map(places.flatMap((place, at) => (place < 0 ? [] : [[place, values[at] ?? ""]])));
  // A title may stand before the numbers, and a unit after them. A dash holds the place of a band that has no level.
  const holdsPlace = (/** @type {string} */ cell) => isNumber(cell) || DASH.test(cell);
  const numbers = values.slice(values.findIndex(holdsPlace), values.findLastIndex(holdsPlace) + 1);
  const first = numbers.length === names.length ? 0 : start;
  if (first + numbers.length <= names.length) return new Map(numbers.map((value, at) => [first + at, value]));
  const room = `${names.length - first} from ${names[first]} to ${names.at(-1)}`;
  return `Nothing was pasted: there are ${numbers.length} values, and room for ${room}. Copy their bands with them.`;
}

/**
 * Whether a title in front of the numbers calls them A-weighted. One behind them heads the total.
 * @param {string} text
 */
export const looksWeighted = (text) => text.split(/[\r\n]+/).some((line) => A_WEIGHTED.test(line.split(/\s\d/)[0]));
