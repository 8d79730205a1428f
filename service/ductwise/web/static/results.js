// An answer's outputs: the one that was asked for in large type, and the rest beside it.

import { h, label, prose } from "./dom.js";
import { plainWords } from "./messages.js";
import { figureAndUnit } from "./units.js";

/** An output as [text, unit]. */
export function outputText(field, answer) {
  const value = answer[field.name];
  if (typeof value === "number") return figureAndUnit(value, field, answer.units[field.name]);
  if (typeof value === "boolean") return [value ? "Yes" : "No", ""];
  return [field.choices ? label(value) : [value].flat().join(", "), ""];
}

/** The first output that the request does not already hold. A height goes with a width. */
export function headlines(outputs, request, answer) {
  const known = outputs.filter(({ name }) => answer[name] != null);
  const first = known.find(({ name }) => !(name in request)) ?? known[0];
  return ["width", "height"].includes(first?.name)
    ? known.filter(({ name }) => ["width", "height"].includes(name))
    : [first];
}

function output(field, answer) {
  const [text, unit] = outputText(field, answer);
  const long = text.length > 24;
  return h(
    "div",
    { class: long && "long", title: plainWords(field.description) },
    h("dt", null, field.label),
    h(
      "dd",
      { "data-output": field.name },
      h("span", { class: "value" }, field.name === "source" ? prose(text) : text),
      " ",
      h("span", { class: "unit" }, unit),
    ),
  );
}

/** With `leading`, that many of the first outputs are in large type. */
export function outputList(outputs, request, answer, leading = 0) {
  const first = leading ? outputs.slice(0, leading) : headlines(outputs, request, answer);
  const rest = outputs.filter((field) => answer[field.name] != null && !first.includes(field));
  const open = outputs.filter((field) => answer[field.name] === null && field.needs);
  return [
    h(
      "div",
      { class: "figures" },
      h(
        "dl",
        { class: "headline" },
        first.map((field) => output(field, answer)),
      ),
      h(
        "dl",
        { class: "outputs" },
        rest.map((field) => output(field, answer)),
      ),
    ),
    open.length > 0 &&
      h(
        "details",
        { class: "undetermined" },
        h("summary", null, `Not determined: ${open.map((field) => field.label.toLowerCase()).join(", ")}`),
        open.map((field) => h("p", null, `${field.label} needs `, prose(field.needs), ".")),
      ),
  ];
}
