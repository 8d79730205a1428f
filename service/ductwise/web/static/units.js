// Units, with the factors of /v1/kinds.
//
// A form's value is the text that the service is sent. A switch of units only writes the old unit behind each bare
// number, and the form shows that in the new unit: so nothing is rounded on the way, and switching back is exact.

import { readQuantity, readSize, unitSpelt } from "./typed_text.js";

const NUMBER = "[+-]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d+)?";
const PLAIN = new RegExp(`^${NUMBER}$`);
const BARE = /^[+−–-]?[\d.,\s'’]*\d[.,]?(?:[eE][+-]?\d+)?$/;
const SIZE_HAS_UNIT = /[\d¼-¾⅛-⅞]\s*(c?m|in|f[teo]|["″‘”“]|['′’](?!\d{3}))/i;
const kinds = new Map();

export function learnKinds(listing) {
  for (const kind of listing.kinds) kinds.set(kind.name, kind);
}

export const isPlain = (text) => PLAIN.test(text) && Number.isFinite(Number(text));

export const symbolOf = (kind, system) => kinds.get(kind)[system];

/** `m3/s` as m³/s. */
export function pretty(symbol) {
  if (!symbol || symbol === "1") return "";
  const powers = symbol.replace(/(?<=m|ft)[23]/g, (power) => "²³"[power - 2]);
  return powers.replace("H2O", "H₂O").replace("deg", "°").replaceAll("*", "·");
}

const unitOf = (kind, symbol) =>
  kinds.get(kind).accepted.find((unit) => unit.symbol === symbol || pretty(unit.symbol) === symbol);

export function convert(value, kind, from, to) {
  const [source, target] = [unitOf(kind, from), unitOf(kind, to)];
  const converted = ((value - source.offset) * source.factor) / target.factor + target.offset;
  return source.offset || target.offset ? Number(converted.toFixed(10)) : converted;
}

export const short = (value, digits = 5) =>
  String(Number(Math.abs(value) >= 10 ** digits ? value.toFixed(0) : value.toPrecision(digits)));

/** A result: four significant digits, with a narrow space between thousands. */
export function figure(value) {
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-4 || size >= 1e10)) return value.toExponential(3).replace(/^-/, "−");
  const text = short(value, 4).replace("-", "−");
  return size >= 1e4 ? text.replace(/\B(?=(\d{3})+$)/g, "\u202f") : text;
}

/** An output as [number, unit], both as text. */
export function figureAndUnit(value, field, symbol) {
  if (field.kind !== "fraction") return [figure(value), pretty(symbol)];
  const unit = value > 0 && value < 0.002 ? "ppm" : "%";
  return [figure(convert(value, field.kind, symbol, unit)), unit];
}

function parse(kind, text) {
  const read = readQuantity(text, kinds.get(kind).accepted);
  return read && { value: read.value, symbol: read.unit?.symbol };
}

/** The number that a value stands for in `system`, or undefined if only the service can read it. */
export function numberIn(kind, value, system) {
  const read = parse(kind, String(value ?? ""));
  const own = symbolOf(kind, system);
  return read ? convert(read.value, kind, read.symbol || own, own) : undefined;
}

const isSize = (field) => field.type === "string" && /(^|_)size$/.test(field.name);

const sizeSymbol = (system) => symbolOf("size", system === "si" ? "metric" : system);

/** The unit to show beside `text`: none where the text has its own. */
export function unitBeside(field, text, system) {
  if (isSize(field)) return SIZE_HAS_UNIT.test(text) ? "" : sizeSymbol(system);
  if (!field.kind || (text.trim() && !BARE.test(text.trim()))) return "";
  return field.kind === "fraction" ? "0 to 1" : pretty(symbolOf(field.kind, system));
}

/** Applies `change(field, text)` to a value, or to each cell of a list. */
export function mapValue(field, value, change) {
  if (Array.isArray(value) && field.item) return value.map((item) => mapValue(field.item, item, change));
  if (value === null || typeof value !== "object") return change(field, String(value ?? ""));
  const member = (name) => field.members?.find((one) => one.name === name) ?? {};
  return Object.fromEntries(Object.entries(value).map(([name, one]) => [name, mapValue(member(name), one, change)]));
}

/** In metric work the service refuses `1,250 m`, and in inch-pound work it reads 1250 m. A switch must not decide that. */
function keptInDoubt(kind, text, from, to) {
  const [, whole, rest, spelling] = text.match(/^\s*([+−-]?[1-9]\d{0,2}),(\d{3}) ?([^\d.,\s].*)$/) ?? [];
  const unit = spelling && from !== "ip" && to === "ip" && unitSpelt(kinds.get(kind).accepted, spelling.trim());
  return unit && !unit.inch_pound ? `${whole}${rest} or ${whole}.${rest} ${spelling}` : text;
}

/** The text that means in the system `to` what `text` meant in `from`. */
export function carried(field, text, from, to) {
  if (isSize(field) && sizeSymbol(from) !== sizeSymbol(to) && !SIZE_HAS_UNIT.test(text)) {
    return text.replace(/[\d¼-¾⅛-⅞]\.?(?=[^\d¼-¾⅛-⅞]*$)/, `$& ${sizeSymbol(from)}`);
  }
  if (!field.kind || symbolOf(field.kind, from) === symbolOf(field.kind, to)) return text;
  if (!BARE.test(text.trim())) return keptInDoubt(field.kind, text, from, to);
  return keptInDoubt(field.kind, `${text.trim()} ${symbolOf(field.kind, from)}`, from, to);
}

/** A unit of none of the systems stays as it was typed on its own side: `1800 m3/h` in metric work, and `65 %`. */
function staysAsTyped(kind, symbol, system) {
  const { si, metric, ip } = kinds.get(kind);
  if ([si, metric, ip].includes(symbol)) return false;
  return metric === ip || unitOf(kind, symbol).inch_pound === (system === "ip");
}

/** What the form shows for a value. */
export function shown(field, text, system) {
  if (isSize(field)) {
    const read = readSize(text, kinds.get("size").accepted);
    const isOwn = read?.sides.every(({ unit }) => unit.symbol === sizeSymbol(system));
    // In its own unit a size keeps its spelling. A fraction of an inch is read only with its unit.
    if (isOwn && !/\d \d+\/|[¼-¾⅛-⅞]/.test(text)) return text.replace(/ (mm|in)(?![a-z.])/, "");
    const side = ({ value, unit }) => short(convert(value, "size", unit.symbol, sizeSymbol(system)));
    return read ? read.mark + read.sides.map(side).join(read.between) : text;
  }
  const read = field.kind && parse(field.kind, text);
  if (!read?.symbol || staysAsTyped(field.kind, read.symbol, system)) return text;
  const own = symbolOf(field.kind, system);
  return read.symbol === own ? String(read.value) : short(convert(read.value, field.kind, read.symbol, own));
}
