// A form with a `fitting` shows only the parameters of the one that is chosen.

import { asValues, isBlank } from "./values.js";

export class Fittings {
  /** `listings` holds the entries of /v1/fittings for each unit system. */
  constructor(calculation, listings) {
    this.calculation = calculation;
    this.listings = listings;
    this.choice = calculation.fields.find((field) => field.fittings);
  }

  entry(name, system = "si") {
    return this.listings[system].find((fitting) => fitting.name === name);
  }

  layout(name) {
    const { fields, rivals, main } = this.calculation;
    const { parameters = [], alternatives = [] } = this.entry(name) ?? {};
    const own = parameters.map((parameter, at) => {
      const field = fields.find((one) => one.name === parameter.name);
      const defaults = Object.keys(this.listings).map((system) => [
        system,
        this.entry(name, system).parameters[at].default,
      ]);
      const preset = field.kind && parameter.default !== null ? Object.fromEntries(defaults) : parameter.default;
      return { ...field, description: parameter.description, default: preset, range: null };
    });
    const choice = { ...this.choice, familyOf: (one) => this.entry(one)?.family ?? "Unknown" };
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

  /** What the user typed stays; the rest comes from the new fitting's example, so that it has an answer at once. */
  valuesAfterChange(values, before) {
    const example = (name) => asValues(this.calculation.fields, this.choice.fittings[name]?.example ?? {});
    const [old, next] = [example(before), example(values.fitting)];
    if (isBlank(next)) return values;
    const typed = Object.entries(values).filter(
      ([name, value]) => !isBlank(value) && String(value) !== String(old[name]),
    );
    const kept = Object.fromEntries(typed);
    const sets = this.layout(values.fitting).rivals.map((options) => options.flat());
    const taken = (name) => sets.some((names) => names.includes(name) && names.some((one) => one in kept));
    return { ...Object.fromEntries(Object.entries(next).filter(([name]) => !taken(name))), ...kept };
  }
}
