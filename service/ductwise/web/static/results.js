// An answer's outputs: the one that was asked for in large type, and the rest beside it.

import { h, label, prose } from "./dom.js";
import { inLowerCase, plainWords } from "./messages.js";
import { figureAndUnit } from "./units.js";

/** An output as [text, unit]. */
export function outputText(field, answer) {
  const value = answer[field.name];
  if (typeof value === "number") return figureAndUnit(value, field, answer.units[field.name]);
  if (typeof value === "boolean") return [value ? "Yes" : "No", ""];
  return [field.choices ? label(value) : [value].flat().join(", "), ""];
}

/**
 * The outputs that were asked for. They are those of the first of the calculation's `questions` that the request
 * puts and the answer settles, or else the first output that the request does not hold. A height goes with a width.
 */
export function headlines({ outputs, questions = [] }, request, answer) {
  const known = outputs.filter(({ name }) => answer[name] != null);
  const found = known.filter(({ name }) => !(name in request));
  const isPut = ({ given }) => given.every((names) => names.some((name) => name in request));
  const shownFor = ({ asks }) => asks.flatMap((name) => found.filter((field) => field.name === name));
  const declared = questions.filter(isPut).map(shownFor);
  const asked = declared.find((fields) => fields.length > 0) ?? [found[0] ?? known[0]];
  const isSide = (field) => ["width", "height"].includes(field?.name);
  return asked.some(isSide) ? known.filter(isSide) : asked;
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

/** `leading` lists the outputs in large type, or says how many of the first ones are. */
export function outputList(outputs, request, answer, leading = 0) {
  const listed = Array.isArray(leading) ? leading : outputs.slice(0, leading);
  const first = listed.length ? listed : headlines({ outputs }, request, answer);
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
        h("summary", null, `Not determined: ${open.map((field) => inLowerCase(field.label)).join(", ")}`),
        open.map((field) => h("p", null, `${field.label} needs `, prose(field.needs), ".")),
      ),
  ];
}
