// The answer to a schedule, a system or an import, as figures and tables.

import { h, label, note, put, segments, uniqueNotes } from "../dom.js";
import { outputList } from "../results.js";
import { figure } from "../units.js";
import { columnsOf, inUnits, table } from "./table.js";
import { WORDING } from "./wording.js";

const MOST_NOTES = 4;

export const counted = (count, noun) => `${figure(count)} ${noun}${count === 1 ? "" : "s"}`;

export function someNotes(kind, faults) {
  const notes = uniqueNotes(kind, faults, WORDING);
  const rest = notes.splice(MOST_NOTES);
  return [
    notes,
    rest.length > 0 && h("details", null, h("summary", null, `${counted(rest.length, `more ${kind}`)}`), rest),
  ];
}

/** `tables` holds [title, draw]. Only the one that is looked at is drawn. */
function tabbed(tables) {
  if (!tables.length) return null;
  const panel = h("div", { class: "panel" }, tables[0][1]());
  const tabs = segments(
    "table",
    tables.map(([title], at) => [at, title]),
    0,
    (at) => put(panel, tables[at][1]()),
  );
  return [h("fieldset", { class: "segments", "aria-label": "Table" }, tabs), panel];
}

function tableOf(name, fields, rows, units, system) {
  // A model's long names for nodes and tags would push the numbers out of sight.
  const late = ({ name: one }) => /^tags$|_node$/.test(one);
  const ordered = fields.filter((field) => field.name !== "system").toSorted((a, b) => late(a) - late(b));
  return [
    `${label(name)} (${figure(rows.length)})`,
    () => table(label(name), columnsOf(ordered, rows, units, system), rows),
  ];
}

/** Every list of records in an answer, and after it each list within its rows, such as the sections' fittings. */
function tablesIn(outputs, answer, system, keep = () => true) {
  const isTable = (field) => field.item?.members && !["warnings", "systems"].includes(field.name);
  return outputs.filter(isTable).flatMap(({ name, item: { members } }) => {
    const rows = (answer[name] ?? []).filter(keep);
    const inner = members.filter(isTable).map((field) => {
      const lines = rows.flatMap((row) =>
        row[field.name].map((line) => ({ [members[0].name]: row[members[0].name], ...line })),
      );
      return [field.name, [members[0], ...field.item.members], lines];
    });
    return [[name, members, rows], ...inner]
      .filter(([, , listed]) => listed.length)
      .map((one) => tableOf(...one, answer.units, system));
  });
}

export function scheduleAnswer(task, answer, system) {
  const { rows, failed, units, warnings = [] } = answer;
  const headings = Object.keys(rows[0]?.cells ?? {});
  const fromFile = headings.length
    ? [
        { heading: "Row", numeric: true, cell: (row) => row.row },
        ...headings.map((heading) => ({ heading, cell: (row) => String(row.cells[heading]) })),
      ]
    : [{ heading: "ID", cell: (row) => String(row.id ?? rows.indexOf(row) + 1) }];
  const passed = rows.filter((row) => row.passed).length;
  const tally = [
    `${counted(rows.length - failed - passed, "row")} answered`,
    failed && `${figure(failed)} failed`,
    passed && `${figure(passed)} passed through`,
  ];
  return [
    h("h2", { class: failed > 0 && "failed" }, tally.filter(Boolean).join(", ")),
    someNotes("warning", warnings),
    table(
      "Rows",
      [...fromFile, ...columnsOf(task.calculation.outputs, rows, units, system)],
      rows,
      warnings.map(({ message }) => message),
    ),
  ];
}

export function systemAnswer(task, answer, system, moreTables = [], hint = null) {
  const plain = task.outputs.filter((field) => !field.members && !field.item);
  // Each fan's duty leads where the answer has a list of them.
  const duty = task.outputs.find(({ name }) => name === "fans")?.item.members.filter(({ kind }) => kind);
  const figures = (fields, record) =>
    outputList(
      fields.map((field) => ({ ...field, needs: null })),
      {},
      inUnits(fields, record, answer.units, system),
      2,
    );
  return [
    duty && answer.fans.length === 1
      ? figures([...duty, ...plain], { ...answer, ...answer.fans[0] })
      : figures(plain, answer),
    someNotes("warning", answer.warnings),
    hint,
    tabbed([
      ...tablesIn(
        task.outputs.toSorted((a, b) => (b.name === "sections") - (a.name === "sections")),
        answer,
        system,
      ),
      ...moreTables,
    ]),
    answer.critical_path &&
      h(
        "p",
        { class: "muted legend" },
        `The critical path runs through the ${counted(answer.critical_path.length, "marked section")}.`,
      ),
  ];
}

/** An analysis whose tables say what each element is, since a model's names, such as "1.0.0", tell little. */
function withLabels({ task, answer }, elements) {
  const labels = new Map(elements.map(({ id, label: text }) => [String(id), text]));
  // A further section of the same element has a suffix after a colon.
  const labelOf = (id) => labels.get(id) ?? labels.get(id.replace(/(:\w+)+$/, ""));
  const column = { name: "element", label: "Element", type: "string", description: "The element's kind and size." };
  const labelled = { ...answer };
  const outputs = task.outputs.map((field) => {
    const [first, ...rest] = field.item?.members ?? [];
    if (first?.name !== "id" || !answer[field.name]) return field;
    labelled[field.name] = answer[field.name].map((row) => ({ ...row, element: labelOf(row.id) }));
    return { ...field, item: { ...field.item, members: [first, column, ...rest] } };
  });
  return [{ ...task, outputs }, labelled];
}

/** The import's warnings about the system at `index`, but for those that its analysis shows anyway. */
function importWarnings(imported, index, analysed) {
  const duty = imported.duties[index];
  if (!duty) return imported.warnings;
  const shown = new Set(analysed?.answer.warnings.map(({ message }) => message));
  return [...duty.warnings.filter(({ message }) => !shown.has(message)), ...duty.import_warnings];
}

/** `action(override)` gives the button that makes a choice the other way. */
function importTables(task, imported, index, system, action) {
  const shown = (field) =>
    field.name === "override"
      ? { ...field, label: "To choose otherwise", description: "", cell: (row) => action(row.override) }
      : field;
  const early = ({ name }) => ["name", "label", "message", "reason", "override"].includes(name);
  const withMembers = (field, members) => ({ ...field, item: { ...field.item, members } });
  const lists = task.outputs.filter(({ name, item }) => item?.members && !["elements", "duties"].includes(name));
  const outputs = lists.map((list) => {
    const members = list.item.members.filter(({ name }) => !["element", "code"].includes(name));
    return withMembers(
      list,
      members.map(shown).toSorted((a, b) => early(b) - early(a)),
    );
  });
  const elements = task.outputs.find(({ name }) => name === "elements");
  const columns = elements.item.members.filter(({ name }) => /^(id|name|label|size|flow|velocity)$/.test(name));
  const resized = imported.elements.filter((row) => row.resized).map((row) => ({ ...row, warnings: [] }));
  return tablesIn(
    [{ ...withMembers(elements, columns), name: "new_sizes" }, ...outputs],
    { ...imported, new_sizes: resized },
    system,
    (row) => (row.system ?? index) === index,
  );
}

/** `analysed` is {task, answer, hint} for the system at `index`, if it could be analysed; `problems` say why not. */
export function importAnswer(task, imported, index, system, analysed, problems, action) {
  const { model } = imported;
  const tables = importTables(task, imported, index, system, action);
  const summary = `${model.schema}: ${figure(model.imported)} of ${counted(model.duct_elements, "duct element")} in ${counted(imported.systems.length, "system")}.`;
  const guessed = imported.choices.length + imported.assumptions.length > 0;
  return [
    h(
      "p",
      { class: "muted read" },
      summary,
      guessed && " A model leaves much unsaid: read the choices and assumptions below.",
    ),
    problems,
    someNotes("warning", importWarnings(imported, index, analysed)),
    !imported.systems.length && note("warning", "The model has no duct system to analyze."),
    analysed ? systemAnswer(...withLabels(analysed, imported.elements), system, tables, analysed.hint) : tabbed(tables),
  ];
}
