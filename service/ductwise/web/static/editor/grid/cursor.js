// The cell that has the cursor, and the range of cells that is chosen with it.

export class Cursor {
  index = 0;
  name = "name";
  /** The range's other corner. */
  #anchor = { index: 0, name: "name" };

  /**
   * @param {number} index
   * @param {string} name
   * @param {boolean} [isExtending] Whether the other corner stays where it is.
   */
  moveTo(index, name, isExtending = false) {
    [this.index, this.name] = [index, name];
    if (!isExtending) this.#anchor = { index, name };
  }

  /**
   * The cursor's cell, the first and the last of the chosen rows, and the chosen columns.
   * @param {import("./columns.js").Field[]} columns
   */
  among(columns) {
    const { index, name } = this;
    const [first, last] = [index, this.#anchor.index].sort((a, b) => a - b);
    const places = columns.flatMap((field, at) => ([name, this.#anchor.name].includes(field.name) ? [at] : []));
    const fields = columns.filter((_, at) => at >= places[0] && at <= places[places.length - 1]);
    return { index, name, first, last, fields, isRange: first < last || fields.length > 1 };
  }
}
