// A table of results, a page of rows at a time.

import { button, h, note, prose, put } from "../dom.js";
import { plainWords } from "../messages.js";
import { outputText } from "../results.js";
import { convert, figure, pretty, symbolOf } from "../units.js";
import { WORDING } from "./wording.js";

const PAGE = 200;

/** `record`, with the quantities of `fields` turned from their `units` into those of `system`. */
export function inUnits(fields, record, units, system) {
  const turned = { ...record, units: { ...units } };
  for (const { name, kind } of fields.filter((field) => field.kind && typeof record[field.name] === "number")) {
    turned.units[name] = symbolOf(kind, system);
    turned[name] = convert(record[name], kind, units[name], turned.units[name]);
  }
  return turned;
}

const isEmpty = (value) => value == null || value === "" || value.length === 0;

/** A column is {heading, unit, numeric, cell(row)}. Fields that no row fills, and tables in a row, get none. */
export function columnsOf(fields, rows, units, system) {
  const shown = fields.filter((field) => !field.item?.members && rows.some((row) => !isEmpty(row[field.name])));
  return shown.map((field) => ({
    heading: field.label,
    title: field.description,
    unit: field.kind && pretty(symbolOf(field.kind, system)),
    numeric: Boolean(field.kind) || field.type === "integer",
    cell(row) {
      if (isEmpty(row[field.name])) return "";
      if (field.cell) return field.cell(row);
      const turned = inUnits([field], { [field.name]: row[field.name] }, units, system);
      if (field.kind) return figure(turned[field.name]);
      const [text] = outputText(field, turned);
      return ["message", "reason"].includes(field.name) ? h("div", { class: "words" }, prose(text, WORDING)) : text;
    },
  }));
}

const remarks = (row) => [
  ...(row.errors ?? []).map((one) => ["error", one]),
  ...(row.warnings ?? []).map((one) => ["warning", one]),
];

/** `said` holds the messages that stand above the table, and need not be said again in each row. */
export function table(name, columns, rows, said = []) {
  const own = (row) => remarks(row).filter(([, { message }]) => !said.includes(message));
  const remarked = rows.filter((row) => own(row).length);
  const [body, foot] = [h("tbody"), h("div", { class: "bar" })];
  const draw = (listed, count) => {
    const lines = (row) => [
      h(
        "tr",
        { class: row.errors ? "failed" : row.critical && "critical" },
        columns.map(({ numeric, cell }) => h("td", { class: numeric && "number" }, cell(row))),
      ),
      own(row).length > 0 &&
        h(
          "tr",
          { class: "remarks" },
          h(
            "td",
            { colspan: columns.length },
            own(row).map(([kind, { message }]) => note(kind, message, WORDING)),
          ),
        ),
    ];
    put(body, listed.slice(0, count).map(lines));
    const more = () => {
      draw(listed, count + 5 * PAGE);
      (foot.querySelector("button") ?? body.closest(".scroll")).focus();
    };
    put(
      foot,
      listed.length > count && [
        h("span", { class: "muted" }, `${figure(count)} of ${figure(listed.length)} rows`),
        button("Show more", more),
      ],
    );
  };
  draw(rows, PAGE);
  const heading = ({ heading: text, unit, numeric, title }) =>
    h(
      "th",
      { scope: "col", class: numeric && "number", title: title && plainWords(title) },
      text,
      unit && h("span", { class: "muted" }, unit),
    );
  const filter = h("input", { type: "checkbox", onchange: () => draw(filter.checked ? remarked : rows, PAGE) });
  return [
    remarked.length > 0 &&
      rows.length > 12 &&
      h("label", { class: "filter" }, filter, `Only the ${figure(remarked.length)} with an error or a warning`),
    h(
      "div",
      { class: "scroll data", tabindex: 0, role: "region", "aria-label": name },
      h("table", null, h("thead", null, h("tr", null, columns.map(heading))), body),
    ),
    foot,
  ];
}
