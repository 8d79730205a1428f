// What can be done to rows. Each command has a button or a key, and is one step to undo.

import { Problem } from "../../api.js";
import { idOf, isNetwork } from "../document.js";
import { withCell } from "./cell_text.js";
import { addInSeries, addOtherSide, branchBeside, branchFrom, deleteFromNetwork, fittingsOf } from "./network_edits.js";
import { addToRun, deleteFromRun, duplicateInRun, moveRow } from "./run_edits.js";
import { solveRun, toNetwork, UNLISTED_NAME } from "./to_network.js";

/**
 * @typedef {import("./run_edits.js").Edited} Edited
 * @typedef {import("../document.js").SystemDocument} SystemDocument
 */

const OVERTAKEN =
  "The run gains pressure beyond one of those rows, so it was not the worst path, and the fan's pressure rises.";
const COUNTS_JUNCTIONS = "`auto_fittings` is now on, under System, so that junctions and changes of size are counted.";

/**
 * Whether a row has a loss of the user's own, which may already stand for a junction.
 * @param {import("../document.js").Section} row
 */
const hasOwnFigure = (row) => row.loss_coefficient != null || fittingsOf(row).some((one) => !one?.fitting);

export class Commands {
  /** @param {import("./grid.js").SectionGrid} grid */
  constructor(grid) {
    this.grid = grid;
    /** @param {any} fitting */
    this.isJunction = (fitting) =>
      fitting?.role === "junction" || Boolean(grid.catalogue.entry(fitting?.fitting)?.junction);
  }

  /** @param {boolean} isBelow */
  add(isBelow) {
    const { document, index } = this.grid.here;
    const edit = isNetwork(document.sections) ? addInSeries : addToRun;
    this.grid.apply(edit(document, index, isBelow, this.isJunction), "name");
  }

  async branch() {
    const { grid } = this;
    const { document, index } = grid.here;
    if (isNetwork(document.sections)) return grid.apply(branchFrom(document, index), "name");
    let solved;
    grid.tell("Adding the branch…");
    try {
      solved = await solveRun(document);
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      return grid.tell(`No branch was added. ${error.message}`, "error");
    }
    if (grid.here.document !== document)
      return grid.tell("The run changed meanwhile, so no branch was added. Try again.", "warning");
    const network = toNetwork(document, index, solved, grid.catalogue);
    const edited =
      network.leg < 0 ? branchFrom(network.document, network.index) : { ...network, index: network.leg, remark: "" };
    const legs = `Where the run's flow changed, a row “${UNLISTED_NAME}” takes the rest of the air. It loses nothing until you fill it in.`;
    // A run that had branches of its own keeps its answer, and the results offer the fittings that it lacks.
    const isCounting = document.auto_fittings == null && !network.legs && !document.sections.some(hasOwnFigure);
    if (isCounting) edited.document = { ...edited.document, auto_fittings: true };
    const remark = [
      "The run is now a network, whose flows are summed from its open ends.",
      edited.remark,
      "Press Branch beside for each further branch.",
      isCounting && COUNTS_JUNCTIONS,
      network.legs > 0 && legs,
      network.isOvertaken && OVERTAKEN,
    ];
    grid.apply({ ...edited, remark: remark.filter(Boolean).join(" ") }, "name");
  }

  branchBeside() {
    const { document, index } = this.grid.here;
    if (isNetwork(document.sections)) this.grid.apply(branchBeside(document, index, false), "name");
  }

  addOtherSide() {
    this.grid.apply(addOtherSide(this.grid.here.document), "name");
  }

  duplicate() {
    const { document, index } = this.grid.here;
    this.grid.apply(
      isNetwork(document.sections) ? branchBeside(document, index, true) : duplicateInRun(document, index),
    );
  }

  /** @param {1 | -1} step */
  move(step) {
    const { document, index } = this.grid.here;
    this.grid.apply(moveRow(document, index, step));
  }

  delete() {
    const { document, first, last } = this.grid.here;
    /** @type {Edited} */
    let edited = { document, index: first };
    for (let index = last; index >= first; index--) {
      const edit = isNetwork(edited.document.sections) ? deleteFromNetwork : deleteFromRun;
      edited = edit(edited.document, index, this.isJunction);
    }
    const what = first === last ? `Row ${idOf(document.sections[first], first)} is` : `${last - first + 1} rows are`;
    this.grid.apply({ ...edited, remark: `${what} deleted. ${edited.remark ?? ""}` });
  }

  /** Empties the chosen cells. */
  clear() {
    const [{ document, first, last, fields }, { notation }] = [this.grid.here, this.grid];
    const sections = document.sections.map((row, index) =>
      index < first || index > last ? row : fields.reduce((left, field) => withCell(field, left, "", notation), row),
    );
    this.grid.apply({ document: { ...document, sections }, index: this.grid.here.index });
  }

  /** Copies the first chosen row's cells to the other chosen rows, or else the cells above to these. */
  fillDown() {
    const { document, first, last, fields } = this.grid.here;
    const from = first === last ? first - 1 : first;
    const names = fields
      .filter(({ name }) => !["id", "from_node", "to_node"].includes(name))
      .flatMap(({ name }) => (name === "size" ? ["size", "diameter", "width", "height"] : [name]));
    if (from < 0 || !names.length) return;
    const copied = Object.entries(document.sections[from]).filter(([key]) => names.includes(key));
    const sections = document.sections.map((row, index) =>
      index > from && index <= last
        ? Object.fromEntries([...Object.entries(row).filter(([key]) => !names.includes(key)), ...copied])
        : row,
    );
    this.grid.apply({ document: { ...document, sections }, index: this.grid.here.index });
  }
}
