// A form with a `fitting` shows only the parameters of the one that is chosen.

import { label } from "./dom.js";
import { codeIn, exampleForCode, remarkOn } from "./fitting_codes.js";
import { roundExample } from "./round_example.js";
import { asValues, isBlank } from "./values.js";

export class Fittings {
  /** `listings` holds the entries of /v1/fittings for each unit system. */
  constructor(calculation, listings) {
    this.calculation = calculation;
    this.listings = listings;
    this.choice = calculation.fields.find((field) => field.fittings);
  }

  entry(name, system = "si") {
    return this.listings[system].find((fitting) => fitting.name === name || codeIn(fitting, name));
  }

  /** A whole request that the fitting or the ASHRAE code answers. */
  example(name) {
    const entry = this.entry(name);
    const [example, code] = [this.choice.fittings[entry?.name]?.example ?? {}, codeIn(entry, name)];
    // An example's bare `size` is in millimetres, and must stay so where the form is in inches.
    const marked = ([key, value]) => [key, /size$/.test(key) && /\d$/.test(value) ? `${value} mm` : value];
    return Object.fromEntries(Object.entries(code ? exampleForCode(example, code) : example).map(marked));
  }

  /** The `fitting` field, in the catalogue's order. The codes come before the last family, which is the textbooks'. */
  #choice(name) {
    const entries = this.listings.si;
    const names = entries.map((entry) => entry.name);
    const codes = this.choice.choices.filter((one) => !names.includes(one));
    const last = entries.findIndex(({ family }) => family === entries.at(-1).family);
    const code = codeIn(this.entry(name), name);
    return {
      ...this.choice,
      choices: names.toSpliced(last, 0, ...codes),
      familyOf: (one) => (codes.includes(one) ? "ASHRAE codes" : (this.entry(one)?.family ?? "Unknown")),
      textOf: (one) => (codes.includes(one) ? `${one}: ${label(this.entry(one).name)}` : undefined),
      remark: code && remarkOn(code, this.entry(name)),
    };
  }

  layout(name) {
    const { fields, rivals, main } = this.calculation;
    const { parameters = [], alternatives = [] } = this.entry(name) ?? {};
    const fixed = codeIn(this.entry(name), name)?.settings ?? {};
    const own = parameters.map((parameter, at) => {
      const field = fields.find((one) => one.name === parameter.name);
      const defaults = Object.keys(this.listings).map((system) => [
        system,
        this.entry(name, system).parameters[at].default,
      ]);
      const preset = field.kind && parameter.default !== null ? Object.fromEntries(defaults) : parameter.default;
      const choices = parameter.choices.length ? parameter.choices : undefined;
      const narrowed = { ...field, description: parameter.description, default: preset, range: null, choices };
      if (!(field.name in fixed)) return narrowed;
      return { ...narrowed, default: fixed[field.name], choices: choices && [fixed[field.name]], fixedBy: name };
    });
    const choice = this.#choice(name);
    const start = fields.findIndex(({ group }) => group === "parameters");
    const others = fields
      .filter(({ group }) => group !== "parameters")
      .map((one) => (one === this.choice ? choice : one));
    return {
      fields: others.toSpliced(start, 0, ...own),
      rivals: [...rivals, ...alternatives.map(({ options }) => options)],
      main: [...main, ...own.map((field) => field.name)],
    };
  }

  /**
   * Gives the form the values for its new fitting. What the user typed stays, and the rest comes from the fitting's
   * example, so that it has an answer at once. A typed value that has no place, or whose name now means something else,
   * waits on the form's shelf. The result lists those of the second kind, since their field is still in sight.
   */
  change(form) {
    const { values, shelf, system } = form;
    const { fields, rivals } = this.layout(values.fitting);
    const sets = rivals.map((options) => options.flat());
    const isTyped = (name) => !isBlank(values[name]) && !form.examples.has(name);
    // A typed width keeps the height beside it.
    const together = (name) => rivals.flat().find((names) => names.includes(name)) ?? [name];
    const given = asValues(this.calculation.fields, this.example(values.fitting));
    const example = roundExample(this.calculation.fields, given, system);
    const isOwn = ({ group }) => group === "parameters";
    const stays = (field) => together(field.name).some(isTyped) || (isBlank(example) && !isOwn(field));
    const staying = form.fields.filter((field) => !isBlank(values[field.name]) && stays(field));
    const kept = {};
    for (const field of staying) {
      if (isOwn(field)) shelf.put(field, values[field.name], system);
      else kept[field.name] = values[field.name];
    }
    const isTaken = (name) =>
      sets.some((names) => names.includes(name) && names.some((one) => one in kept && !together(name).includes(one)));
    const wasInSight = (field) => staying.some(({ name }) => name === field.name);
    for (const field of fields.filter(isOwn).toSorted((a, b) => wasInSight(b) - wasInSight(a))) {
      const value = isTaken(field.name) ? undefined : shelf.take(field, system);
      if (value !== undefined) kept[field.name] = value;
    }
    const filled = Object.entries(example).filter(([name]) => !(name in kept) && !isTaken(name));
    if (!isBlank(example)) form.examples = new Set(filled.map(([name]) => name));
    form.values = { ...Object.fromEntries(filled), ...kept, fitting: values.fitting };
    const differs = ({ name }) => String(form.values[name]) !== String(values[name]);
    return staying.filter((field) => differs(field) && fields.some(({ name }) => name === field.name));
  }
}
