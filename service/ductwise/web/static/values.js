// A form's values, which are text or lists of text, as a request and as a query.

import { carried, isPlain, mapValue } from "./units.js";

export function isBlank(value) {
  if (value !== null && typeof value === "object") return Object.values(value).every(isBlank);
  return String(value ?? "").trim() === "";
}

const eachValue = (fields, values, change) =>
  Object.fromEntries(
    fields
      .filter(({ name }) => !isBlank(values[name]))
      .map((field) => [field.name, mapValue(field, values[field.name], change)]),
  );

/** An example or a link's values, as a form holds them. */
export const asValues = (fields, given) => eachValue(fields, given, (_, text) => text);

export const inSystem = (fields, values, from, to) =>
  eachValue(fields, values, (field, text) => carried(field, text, from, to));

// What is no plain number goes as text: the service reads it, or says what is wrong with it.
function typed(field, text) {
  const trimmed = text.trim();
  if (field.type === "boolean" && ["true", "false"].includes(trimmed)) return trimmed === "true";
  return ["quantity", "integer"].includes(field.type) && isPlain(trimmed) ? Number(trimmed) : trimmed;
}

const withoutBlanks = (item) =>
  item.constructor === Object ? Object.fromEntries(Object.entries(item).filter(([, cell]) => cell !== "")) : item;

export function asRequest(fields, values) {
  const request = eachValue(fields, values, typed);
  for (const [name, value] of Object.entries(request)) {
    // In a list whose places have names, such as octave bands, a blank must not move the others up.
    if (fields.find((field) => field.name === name).itemNames) continue;
    if (Array.isArray(value)) request[name] = value.filter((item) => !isBlank(item)).map(withoutBlanks);
  }
  return request;
}

export const asQuery = (request) =>
  new URLSearchParams(
    Object.entries(request).map(([name, value]) => [name, Array.isArray(value) ? JSON.stringify(value) : value]),
  );

/** The values of a link's query. What is no field, or no list where one belongs, is left out. */
export function fromQuery(fields, query) {
  const given = {};
  for (const field of fields.filter(({ name }) => query.has(name))) {
    const text = query.get(field.name);
    given[field.name] = field.type === "array" ? parsedList(field, text) : text;
  }
  return asValues(fields, given);
}

function fits(field, value) {
  if (field.type === "array") return Array.isArray(value) && value.every((item) => fits(field.item, item));
  if (field.type !== "object") return typeof value !== "object";
  const member = (name) => field.members.find((one) => one.name === name);
  return (
    value?.constructor === Object && Object.keys(value).every((name) => member(name) && fits(member(name), value[name]))
  );
}

function parsedList(field, text) {
  try {
    const list = JSON.parse(text);
    return fits(field, list) ? list : null;
  } catch {
    return null;
  }
}
