// The panel that offers the current result as a link, a command, a formula or a program.

import { button, h, option, put, segments, withCode } from "./dom.js";
import { headlines } from "./results.js";
import { SNIPPETS } from "./snippets.js";

let chosen = "link";

/** Copies the text of an element, and says so on the button. */
export async function copyText(element, pressed) {
  let copied = true;
  try {
    await navigator.clipboard.writeText(element.textContent);
  } catch {
    // A page on plain HTTP, as on many office networks, has no `navigator.clipboard`.
    getSelection().selectAllChildren(element);
    copied = document.execCommand("copy");
  }
  put(pressed, copied ? "Copied" : "Press Ctrl+C");
}

export class CopyPanel {
  #text = h("pre", { tabindex: 0, "aria-label": "Text to copy" });
  #hint = h("p", { class: "muted" });
  #output = h("select", { "aria-label": "Output to copy", onchange: ({ target }) => this.#pick(target.value) });
  #button = button("Copy", () => copyText(this.#text, this.#button), {
    class: "primary",
    "aria-live": "polite",
    disabled: true,
  });
  #tabs = h("fieldset", { class: "segments", "aria-label": "Copy as" });
  element = h(
    "section",
    { class: "card copy", "aria-label": "Copy" },
    this.#tabs,
    this.#text,
    h("div", { class: "bar" }, this.#button, this.#output),
    this.#hint,
  );

  constructor(calculation) {
    this.calculation = calculation;
  }

  /** With no `answer`, only the link is offered: it is how one shows an error to a colleague. */
  show(request, answer) {
    Object.assign(this, { request, answer });
    if (!this.#tabs.contains(document.activeElement)) {
      const choices = Object.entries(SNIPPETS).map(([name, { label }]) => [name, label]);
      put(
        this.#tabs,
        segments("copy-as", choices, chosen, (name) => ((chosen = name), this.show(this.request, this.answer))),
      );
    }
    const { outputs } = this.calculation;
    const known = outputs.filter(({ name }) => answer?.[name] != null);
    const picked = known.find(({ name }) => name === this.picked);
    const output = answer && (picked ?? headlines(this.calculation, request, answer)[0]);
    const { write, picksOutput } = SNIPPETS[chosen];
    const { text, hint } =
      answer || chosen === "link"
        ? write(this.calculation, request, output)
        : { hint: "There is no result to copy yet." };
    put(
      this.#output,
      known.map((field) => option(field.name, field.label, output.name)),
    ).hidden = !(text && picksOutput);
    put(this.#text, text).hidden = !text;
    put(this.#hint, withCode(hint));
    put(this.#button, "Copy").disabled = !text;
  }

  suspend() {
    this.#button.disabled = true;
  }

  #pick(name) {
    this.picked = name;
    this.show(this.request, this.answer);
  }
}
