// Reads a value as it was typed, so that it can be shown in other units.
//
// The service is still sent the typed text, and is its judge. Whatever is not plainly one number here reads as null,
// and is then shown as it was typed, with its own unit.

/**
 * @typedef {{symbol: string, spellings: string[], inch_pound: boolean}} Unit An entry of `accepted` in /v1/kinds.
 * @typedef {{value: number, unit: Unit | null}} Reading
 */

/** @type {Record<string, string>} */
const TYPOGRAPHY = { "−": "-", "–": "-", "′": "'", "’": "'", "″": '"', "”": '"', "⁄": "/", º: "°" };
const QUANTITY = /^([+-]?)((?:\d|[.,]\d)(?:[\d.,]|[ ']\d{3}(?!\d))*)(e[+-]?\d+)? ?(.*)$/i;
const FEET_AND_INCHES = /^(\d+) ?(?:'(?!\d{3})|ft) ?-? ?(\d[\d./ ]*?) ?(?:"|in)?$/i;
const FRACTION = /^(?:(\d+)[ -])?(\d+)\/([1-9]\d*) ?(?:"|in)$/i;
const ROUND_MARK = /[ø⌀∅φ]|^dn|\bdia(?:meter)?\b\.?/i;

/** @param {string} text */
const plain = (text) =>
  text
    .replace(/[¼-¾⅛-⅞]/g, (fraction) => ` ${fraction.normalize("NFKC")}`)
    .replace(/[−–′’″”⁄º]/g, (mark) => TYPOGRAPHY[mark])
    .replace(/\s+/g, " ")
    .trim();

/**
 * @param {Unit[]} units
 * @param {string} spelling
 */
export function unitSpelt(units, spelling) {
  const key = spelling
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[ .^()*·_°]|-(?!\d)/g, "");
  return units.find(({ symbol }) => symbol === spelling) ?? units.find(({ spellings }) => spellings.includes(key));
}

/**
 * The digits with a decimal point and no thousands marks, or null where their meaning is in doubt.
 * @param {string} digits
 * @param {boolean} isInchPound Beside such a unit, `1,200` is twelve hundred.
 */
function withPoint(digits, isInchPound) {
  if (/^(\d+\.?\d*|\.\d+)$/.test(digits)) return digits;
  if (/^[1-9]\d{0,2},\d{3}$/.test(digits)) return isInchPound ? digits.replace(",", "") : null;
  if (/^\d*,\d+$/.test(digits)) return digits.replace(",", ".");
  const [, whole, thousands, mark, rest = ""] =
    digits.match(/^([1-9]\d{0,2}([., '])(?:\d{3}\2)*\d{3})(?:([.,])(\d+))?$/) ?? [];
  return whole && mark !== thousands ? `${whole.replaceAll(thousands, "")}.${rest}` : null;
}

/**
 * A number and its unit, such as `1,200 CFM`, `0,5` or `10' 6 1/2"`. A bare number has no unit.
 * @param {string} typed
 * @param {Unit[]} units The units that the value may have.
 * @returns {Reading | null}
 */
export function readQuantity(typed, units) {
  const text = plain(typed);
  const inch = units.find(({ symbol }) => symbol === "in");
  const [, feet, inches] = text.match(FEET_AND_INCHES) ?? [];
  if (inch && feet) {
    const rest = readQuantity(`${inches}"`, units);
    return rest && rest.value < 12 ? { value: 12 * Number(feet) + rest.value, unit: inch } : null;
  }
  const [, whole = 0, above, below] = text.match(FRACTION) ?? [];
  if (inch && Number(above) < Number(below))
    return { value: Number(whole) + Number(above) / Number(below), unit: inch };

  const [, sign, digits, exponent = "", spelling] = text.match(QUANTITY) ?? [];
  const unit = spelling ? unitSpelt(units, spelling) : null;
  if (digits === undefined || unit === undefined) return null;
  const number = withPoint(digits, Boolean(unit?.inch_pound));
  const value = Number(`${sign}${number}${exponent}`);
  return Number.isFinite(value) ? { value, unit } : null;
}

/**
 * A duct's size that has a unit, such as `24"x12"`, `Ø315 mm` or `400/200 mm`. Each side gets its unit.
 * @param {string} typed
 * @param {Unit[]} units
 * @returns {{mark: string, between: string, sides: {value: number, unit: Unit}[]} | null}
 */
export function readSize(typed, units) {
  const text = plain(typed.replace(ROUND_MARK, ""));
  // No duct is under an inch across, so `10/20"` has two sides.
  const isSlashed = /^[\d.]+\/[\d.]+[^\d/]*$/.test(text);
  const readings = text.split(isSlashed ? "/" : /[x×*]| by /i).map((side) => readQuantity(side, units));
  const shared = readings.find((side) => side?.unit)?.unit;
  if (!shared || readings.length > 2 || !readings.every((side) => side !== null)) return null;
  return {
    mark: ROUND_MARK.test(typed) ? "Ø" : "",
    between: isSlashed ? "/" : "x",
    sides: readings.map(({ value, unit }) => ({ value, unit: unit ?? shared })),
  };
}
