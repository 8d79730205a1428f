// A file may declare its decimal mark, and the page's fields know no such setting.

/**
 * @typedef {import("../document.js").SystemDocument} SystemDocument
 * @typedef {import("../forms/parts.js").Field} Field
 */

const THOUSANDS = {
  point: /(?<![\d.,])[1-9]\d{0,2}(?:,\d{3})+(?!\d)/g,
  comma: /(?<![\d.,])[1-9]\d{0,2}(?:\.\d{3})+(?!\d)/g,
};

/**
 * The same system, with a decimal point and no thousands mark in each number that is text. Otherwise `1.250`, typed
 * into a system from a German table, would be shown as one number and read as another.
 * @param {SystemDocument} document
 * @param {any} contract
 * @returns {SystemDocument}
 */
export function withoutDecimalMark(document, contract) {
  const { decimal, ...rest } = document;
  if (decimal !== "point" && decimal !== "comma") return document;
  const thousands = decimal === "point" ? THOUSANDS.point : THOUSANDS.comma;
  /** @type {(field: Record<string, any> | undefined, value: any) => any} */
  const plain = (field, value) => {
    if (Array.isArray(value)) return value.map((item) => plain(field?.item, item));
    if (value?.constructor === Object) {
      /** @type {Field[]} */
      const members = field?.name === "sizing" ? contract.fieldsOf("sizing") : (field?.members ?? []);
      const fieldFor = (/** @type {string} */ key) => members.find(({ name }) => name === key);
      return Object.fromEntries(Object.entries(value).map(([key, one]) => [key, plain(fieldFor(key), one)]));
    }
    if (typeof value !== "string" || !(field?.kind || /(^|_)size$/.test(field?.name ?? ""))) return value;
    const text = value.replace(thousands, (digits) => digits.replace(/\D/g, ""));
    return decimal === "comma" ? text.replace(/,(?=\d)|(?<=\d),/g, ".") : text;
  };
  return plain({ members: contract.fieldsOf("SystemDocument") }, rest);
}
