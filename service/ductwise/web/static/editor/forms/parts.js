// The parts of a system's document that have a form, and which fields each shows.

import { usualSeries } from "../../size_series.js";
import { isBlank } from "../../values.js";
import { isNetwork, withMember } from "../document.js";

/**
 * @typedef {import("../document.js").SystemDocument} SystemDocument
 * @typedef {Record<string, any>} Values
 * @typedef {{name: string, label: string, group?: string, [fact: string]: any}} Field
 * @typedef {object} Part
 * @property {string} name
 * @property {string} label
 * @property {string} [key] The member of the document that it edits. With none it edits the document's own fields.
 * @property {string} [noun] What one item is called, if that member is a list.
 * @property {Field[]} fields
 * @property {(record: Values, operation: string, document: SystemDocument) => string[]} main The fields shown first.
 * @property {(document: SystemDocument, system: string) => Values} [fresh] What a new record starts with.
 */

const TITLE_BLOCK = ["name", "project", "author", "date"];
const SET_BY_THE_PAGE = ["format_version", "units", "decimal", "output_units", "sections", "fans", "sizing", "rooms"];
const FAN_SOUND = ["sound_power", "inlet_sound_power", "outlet_sound_power", "fan_type"];
const PRICES = ["duct_price", "energy_price", "hours", "years"];
/** @type {Record<string, string[]>} */
const TARGETS = {
  equal_friction: ["friction_rate"],
  velocity: ["velocity"],
  static_regain: ["velocity", "regain_factor"],
  life_cycle_cost: PRICES,
};
/** @type {Record<string, string[]>} */
const FAN_MAIN = { simulate: ["curve", "speed", "new_speed"], sound: FAN_SOUND };

/** @type {[RegExp, string][]} */
const SYSTEM_GROUPS = [
  [/^(stack_effect|heat_transfer|leakage|ambient_)/, "Stack, heat and leakage"],
  [/^sheet_/, "sheet"],
];
/** @type {[RegExp, string][]} */
const FAN_GROUPS = [
  [/sound|^fan_type|^relative_efficiency|^impeller/, "sound"],
  [/^(outlet_|system_effect|open_discharge)/, "outlet"],
  [/speed|frequency/, "speed"],
  [/^(curve|total_|flow)/, "performance"],
  [/^name$/, "label"],
];
/** @type {[RegExp, string][]} */
const SIZING_GROUPS = [
  [/^(m(in|ax)_|tolerance|aspect_ratio)/, "limits"],
  [/price|hours|years|discount|efficiency/, "costs"],
  [/./, "other_targets"],
];

/** @type {(fields: Field[], groups: [RegExp, string][], like?: Field[]) => Field[]} */
const grouped = (fields, groups, like = []) =>
  fields.map((field) => ({
    ...field,
    group:
      groups.find(([pattern]) => pattern.test(field.name))?.[1] ?? like.find(({ name }) => name === field.name)?.group,
  }));

/**
 * The node where a network's first fan most likely stands: one called `fan`, or else its only root.
 * @param {SystemDocument} document
 */
function likelyFanNode({ sections, fans }) {
  if (!isNetwork(sections) || fans?.length) return undefined;
  const [starts, ends] = ["from_node", "to_node"].map(
    (end) => new Set(sections.filter((row) => !isBlank(row[end])).map((row) => String(row[end]))),
  );
  const roots = [...starts].filter((node) => !ends.has(node));
  return starts.has("fan") || ends.has("fan") ? "fan" : roots.length === 1 ? roots[0] : undefined;
}

/**
 * @param {any} contract
 * @returns {Part[]}
 */
export function partsOf(contract) {
  /** @type {Field[]} */
  const own = contract.fieldsOf("SystemDocument");
  const like = ["friction-drop", "duct-heat"].flatMap((name) => contract.calculations.get(name).fields);
  const settings = own.filter(({ name }) => !TITLE_BLOCK.includes(name) && !SET_BY_THE_PAGE.includes(name));
  /** @type {(key: string) => Field[]} */
  const membersOf = (key) => own.find(({ name }) => name === key)?.item.members ?? [];
  return [
    {
      name: "system",
      label: "System",
      fields: grouped(settings, SYSTEM_GROUPS, like),
      main: () => ["margin", "auto_fittings", "temperature", "altitude", "material"],
    },
    {
      name: "fans",
      label: "Fan",
      key: "fans",
      noun: "fan",
      fields: grouped(membersOf("fans"), FAN_GROUPS),
      main: (fan, operation, { sections }) => [
        ...(isNetwork(sections) || "node" in fan ? ["node"] : []),
        ...(FAN_MAIN[operation] ?? [
          "total_efficiency",
          "outlet_diameter",
          "system_effect_coefficient",
          "open_discharge",
        ]),
      ],
      fresh: (document) => withMember({}, "node", likelyFanNode(document)),
    },
    {
      name: "sizing",
      label: "Sizing",
      key: "sizing",
      fields: grouped(contract.fieldsOf("sizing"), SIZING_GROUPS),
      main: ({ method }) => ["method", "resize", "buildable", "shape", "series", ...(TARGETS[method] ?? [])],
      fresh: (_, system) => ({ series: usualSeries(system, true) }),
    },
    {
      name: "rooms",
      label: "Rooms",
      key: "rooms",
      noun: "room",
      fields: membersOf("rooms"),
      main: () => membersOf("rooms").map(({ name }) => name),
    },
    {
      name: "title",
      label: "Title",
      fields: own.filter(({ name }) => TITLE_BLOCK.includes(name)),
      main: () => TITLE_BLOCK,
    },
  ];
}

/**
 * The fields of which only one may be given. The calculations declare most of them.
 * @param {any} contract
 * @returns {string[][][]}
 */
export const rivalsOf = (contract) => [
  ...["friction-drop", "duct-heat"].flatMap((name) => contract.calculations.get(name).rivals),
  [["outlet_diameter"], ["outlet_width", "outlet_height"], ["outlet_size"], ["outlet_area"]],
  [["curve"], ["total_pressure"], ["flow"]],
  [["new_speed"], ["relative_speed"], ["drive_frequency", "rated_frequency"]],
  [["series"], ["sizes"]],
];

/**
 * The items of a part that is a list.
 * @param {Part} part
 * @param {SystemDocument} document
 * @returns {Values[]}
 */
export const itemsOf = ({ key = "" }, document) => (Array.isArray(document[key]) ? document[key] : []);

/**
 * What a part's form edits, if the document has it yet.
 * @param {Part} part
 * @param {SystemDocument} document
 * @param {number} index
 * @returns {Values | undefined}
 */
export function recordOf(part, document, index) {
  const record = !part.key ? document : part.noun ? itemsOf(part, document)[index] : document[part.key];
  return record?.constructor === Object ? record : undefined;
}

/**
 * The document with another record in that place.
 * @param {Part} part
 * @param {SystemDocument} document
 * @param {number} index
 * @param {any} record
 * @returns {SystemDocument}
 */
export function withRecord(part, document, index, record) {
  if (!part.key) return record;
  const value = part.noun ? itemsOf(part, document).toSpliced(index, 1, record) : record;
  return withMember(document, part.key, isBlank(value) ? null : value);
}

/**
 * Where an error's path leads: the part, the item in it, and the rest of the path.
 * @param {Part[]} parts
 * @param {string | null | undefined} path
 */
export function placeOf(parts, path) {
  const [, first, index = "0", rest] = path?.match(/^(\w+)(?:\[(\d+)\])?\.?(.*)$/s) ?? [];
  const keyed = parts.find(({ key }) => key && key === first);
  if (keyed) return { part: keyed, index: Number(index), field: rest };
  const part = parts.find(({ key, fields }) => !key && fields.some(({ name }) => name === first));
  return part && { part, index: 0, field: path };
}
