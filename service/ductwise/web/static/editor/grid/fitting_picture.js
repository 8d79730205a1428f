// The sketch of a row's fitting. Once the system has an answer, it is drawn in the sizes of that row and its neighbours.

import { Problem } from "../../api.js";
import { h, prose, put } from "../../dom.js";
import { fittingSketch } from "../../pictures/sketch.js";
import { fittingsOf } from "./network_edits.js";

/** @typedef {import("../document.js").Section} Section */

/**
 * @param {Section | undefined} solved
 * @param {string} [prefix]
 */
function sizeOf(solved, prefix = "") {
  const names = solved?.shape === "round" ? ["diameter"] : ["width", "height"];
  return Object.fromEntries(names.flatMap((name) => (solved?.[name] ? [[prefix + name, solved[name]]] : [])));
}

/**
 * The sizes of a junction's legs, which the network gives it.
 * @param {Section} own
 * @param {Section[]} all
 * @param {Section} line The junction's line in the answer.
 * @param {boolean} converges
 */
function legsOf(own, all, line, converges) {
  const [near, far] = converges ? ["to_node", "from_node"] : ["from_node", "to_node"];
  const common = all.find((one) => one[far] === own[near]);
  const siblings = all.filter((one) => one !== own && one[near] === own[near]).sort((a, b) => b.flow - a.flow);
  const other = siblings.find((one) => fittingsOf(one).some(({ path }) => path === "straight")) ?? siblings[0];
  const [branch, straight] = line.path === "straight" ? [other, own] : [own, other];
  return (
    branch &&
    common && {
      flow: common.flow,
      branch_flow: branch.flow,
      ...sizeOf(common),
      ...sizeOf(branch, "branch_"),
      ...sizeOf(straight, "straight_"),
    }
  );
}

export class FittingPicture {
  element = h("figure", { class: "pictures" });
  #turn = 0;

  /** @param {import("./grid.js").SectionGrid} grid */
  constructor(grid) {
    this.grid = grid;
  }

  /**
   * @param {Section | null} values The fitting's name and parameters, in the screen's units.
   * @param {Section} [line] Its line in the answer. Without one it is drawn from its example, with no numbers.
   */
  async draw(values, line) {
    const { catalogue, outcome, here, notation } = this.grid;
    const turn = ++this.#turn;
    if (!values) return void put(this.element);
    const [own, entry] = [outcome.of(here.index).result, catalogue.entry(values.fitting)];
    let sizes = sizeOf(own);
    if (own && line && entry?.junction)
      sizes = legsOf(own, [...outcome.results.values()], line, entry.name.startsWith("converging")) ?? {};
    // The service finds a transition's other end from the rows around it, and the answer does not say which it took.
    const lacksOutlet =
      catalogue.example(values.fitting).outlet_size || catalogue.example(values.fitting).outlet_diameter;
    const isToScale =
      line &&
      Object.keys(sizes).length > 0 &&
      (!lacksOutlet || Object.keys(values).some((name) => name.startsWith("outlet_")));
    const request = { flow: own?.flow, ...sizes, ...values, units: notation.screen };
    const answer = isToScale
      ? { ...line, units: outcome.units, ...(line.count > 1 && { loss_coefficient: null }) }
      : null;
    try {
      const picture = await fittingSketch.draw({
        request,
        answer,
        errors: [],
        fittings: catalogue,
        width: this.element.clientWidth || 320,
      });
      if (turn === this.#turn)
        put(this.element, picture && [picture.drawing, h("figcaption", null, prose(picture.caption))]);
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      if (turn === this.#turn)
        put(this.element, h("p", { class: "muted" }, `The sketch could not be drawn. ${error.message}`));
    }
  }
}
