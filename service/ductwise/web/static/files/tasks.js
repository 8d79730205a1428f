// What can be done with a file, and which of it the file most likely asks for.

import { send } from "../api.js";
import { label } from "../dom.js";
import { ELEMENT_OPTIONS } from "./elements.js";

export const IMPORT = "v1/systems/import";
export const ANALYZE = "v1/systems/analyze";
const [SIZE, SIMULATE] = ["v1/systems/size", "v1/systems/simulate"];
const [FRICTION, SIZING] = ["v1/friction-drop/batch", "v1/duct-size/batch"];
const JSON_TYPE = "application/json";
// The view sets these itself, or has controls of its own for them.
const NOT_IN_THE_FORM = ["units", "output_units", "system", "results", "decimal", "sheet", "columns", "ignore"];
const EFFECT_FIELDS = /^(stack_effect|heat_transfer|leakage|ambient_)/;

// A larger schedule comes back as a file: as a table it would take more memory than a tab has.
export const LARGEST_SHOWN = 2e6;

/** A system's query sets the parts of its document as `sizing_…` and `fan_…`. */
function systemTask(operation, contract) {
  const duct = contract.calculations.get("friction-drop");
  const heat = contract.calculations.get("duct-heat");
  const groupOf = (name) =>
    name.match(/^(sizing|fan|sheet)_/)?.[1] ??
    (EFFECT_FIELDS.test(name)
      ? "Stack, heat and leakage"
      : [...duct.fields, ...heat.fields].find((field) => field.name === name)?.group);
  const shown = [
    ...Object.keys(operation.example?.sizing ?? {}).map((name) => `sizing_${name}`),
    ...Object.keys(operation.example?.fans?.[0] ?? {}).map((name) => `fan_${name}`),
    ...operation.queryExamples,
    "flow_unit",
    "open_ends",
  ];
  const isImport = operation.path === IMPORT;
  const unused = (name) =>
    NOT_IN_THE_FORM.includes(name) ||
    (isImport ? ELEMENT_OPTIONS.includes(name) : name.startsWith("sizing_") && operation.path !== SIZE);
  const fields = operation.query.filter(({ name }) => !unused(name));
  return {
    ...operation,
    family: isImport ? "IFC model" : "System",
    label: isImport ? "Import and analyze" : label(operation.path.split("/").at(-1)),
    layout: {
      fields: fields.map((field) => ({ ...field, group: groupOf(field.name) })),
      rivals: [...duct.rivals, ...heat.rivals],
      main: shown,
    },
  };
}

function scheduleTask(calculation, contract) {
  const operation = contract.operation(`${calculation.path}/batch`);
  const own = operation.query.filter(
    ({ name }) => !NOT_IN_THE_FORM.includes(name) && !calculation.fields.some((field) => field.name === name),
  );
  const fields = [...calculation.fields, ...own.map((field) => ({ ...field, group: "table" }))];
  return {
    ...operation,
    family: "Schedule",
    label: calculation.label,
    calculation,
    layout: { ...calculation, fields },
  };
}

export function tasksOf(contract) {
  const systems = [ANALYZE, SIZE, SIMULATE, IMPORT].map((path) => contract.operation(path)).filter(Boolean);
  const tasks = [
    ...[...contract.calculations.values()].map((calculation) => scheduleTask(calculation, contract)),
    ...systems.map((operation) => systemTask(operation, contract)),
  ];
  return new Map(tasks.map((task) => [task.path, task]));
}

/** {path, type}, and for JSON its `units` and `decimal`. A table is `unsure` until its headings have been read. */
export async function guess(file) {
  const start = await file.slice(0, 400).text();
  if (/\.ifc\w*$|(?<!\.csv|\.tsv|\.txt)\.gz$/i.test(file.name) || start.includes("ISO-10303-21"))
    return { path: IMPORT, type: "application/octet-stream" };
  if (!/^\s*\{/.test(start) && !/\.json$/i.test(file.name))
    return {
      path: file.size > LARGEST_SHOWN ? FRICTION : ANALYZE,
      type: file.type.includes("sheet") ? file.type : "text/csv",
      unsure: true,
      isTable: true,
    };
  let document = {};
  try {
    document = JSON.parse(await file.text()) ?? {};
  } catch {
    // The service says what is wrong with it.
  }
  const driven = Array.isArray(document.fans) && document.fans.some((fan) => fan?.curve || fan?.total_pressure);
  const { decimal } = document;
  const path = document.elements
    ? IMPORT
    : document.rows
      ? FRICTION
      : document.sizing
        ? SIZE
        : driven
          ? SIMULATE
          : ANALYZE;
  return { path, type: JSON_TYPE, units: ["si", "metric", "ip"].find((units) => units === document.units), decimal };
}

const lacksNodes = ({ field, code }) =>
  code === "no_header" || code === "read_as_run" || (code === "missing" && /^(id|from_node|to_node)$/.test(field));

/** Only the service reads a table, so its reply tells what it is: a system, else a schedule, with sizes or without. */
export function nextTask(path, { errors, warnings, status, columns }) {
  if (path === ANALYZE) return status === 413 || (errors ?? warnings)?.some(lacksNodes) ? FRICTION : path;
  return columns && !columns.some(({ field }) => /^(size|diameter|width|area)$/.test(field)) ? SIZING : path;
}

export const EXAMPLES = {
  "Duct schedule": async () =>
    new File([await send("static/examples/schedule.csv", { accept: "text/csv" })], "schedule.csv"),
  "IFC model": async (tasks) => new File([tasks.get(IMPORT).fileExample], "model.ifc"),
};
