// A box that finds a fitting by whatever an engineer calls it.

import { post, Problem } from "./api.js";
import { h, label, prose, put } from "./dom.js";
import { matchesFor } from "./fitting_matches.js";

const ADVICE_PAUSE_MS = 300;

export class FittingSearch {
  #matches = [];
  #active = 0;
  #pending = new AbortController();
  #advice = h("p", { role: "status" });
  // A press on the list must not take the focus from the box, which would close the list before the click.
  #list = h("ul", {
    id: "fitting-matches",
    role: "listbox",
    "aria-label": "Fittings",
    tabindex: -1,
    onmousedown: (event) => event.preventDefault(),
  });
  #input = h("input", {
    id: "fitting-search",
    type: "search",
    role: "combobox",
    placeholder: "Find a fitting: tee, reducer, CD3-9…",
    "aria-label": "Find a fitting",
    "aria-controls": "fitting-matches",
    "aria-autocomplete": "list",
    autocomplete: "off",
    autocapitalize: "off",
    spellcheck: "false",
    oninput: () => this.#search(),
    onfocus: () => this.#search(),
    onblur: () => this.#show([]),
    onkeydown: (event) => this.#pressed(event),
  });
  element = h("div", { class: "fitting-search" }, this.#input, this.#list, this.#advice);

  /** `onChoose` is given the name or the code that is chosen, and `onActivate` the one that Enter would choose. */
  constructor(fittings, onChoose, onActivate) {
    Object.assign(this, { fittings, onChoose, onActivate });
    this.#show([]);
  }

  #search() {
    const text = this.#input.value.trim();
    this.#pending.abort();
    put(this.#advice);
    this.#show(matchesFor(this.fittings.listings.si, text));
    if (text && !this.#matches.length) this.#advise(text);
  }

  /** With no match, the service's refusal of that name says what to do. It knows misspellings and missing codes. */
  async #advise(text) {
    const { signal } = (this.#pending = new AbortController());
    await new Promise((resolve) => setTimeout(resolve, ADVICE_PAUSE_MS));
    try {
      await post(this.fittings.calculation.path, { fitting: text }, signal);
    } catch (error) {
      if (signal.aborted) return;
      if (!(error instanceof Problem)) throw error;
      const refusal = error.errors.find(({ field }) => field === "fitting");
      put(this.#advice, prose(refusal?.message ?? "No fitting has that name."));
    }
  }

  #show(matches) {
    this.#matches = matches;
    const item = ({ value, entry, why }, at) =>
      h(
        "li",
        { id: `fitting-match-${at}`, role: "option", "data-fitting": value, onclick: () => this.#choose(at) },
        h("span", null, value !== entry.name && `${value}: `, label(entry.name)),
        h("span", { class: "muted" }, [why, value === entry.name && entry.family].filter(Boolean).join(" · ")),
      );
    put(this.#list, matches.map(item));
    this.#list.hidden = !matches.length;
    this.#input.ariaExpanded = matches.length > 0;
    this.#activate(0);
  }

  #activate(at) {
    const items = [...this.#list.children];
    this.#active = at;
    items.forEach((item, place) => (item.ariaSelected = place === at));
    this.#input.setAttribute("aria-activedescendant", items[at]?.id ?? "");
    items[at]?.scrollIntoView({ block: "nearest" });
    this.onActivate?.(this.#matches[at]?.value);
  }

  #pressed(event) {
    const count = this.#matches.length;
    const step = { ArrowDown: 1, ArrowUp: count - 1 }[event.key];
    if (!count || (step === undefined && event.key !== "Enter")) return;
    event.preventDefault();
    if (event.key === "Enter") this.#choose(this.#active);
    else this.#activate((this.#active + step) % count);
  }

  #choose(at) {
    const { value } = this.#matches[at];
    this.#input.value = "";
    this.#show([]);
    this.onChoose(value);
  }
}
