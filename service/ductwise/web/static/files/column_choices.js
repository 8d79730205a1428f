// What the user has said about a file's columns. The service takes that by letter, but it was said of a heading. So
// when a corrected file or another sheet comes, each choice follows its heading, or is given up with a message.

/** @typedef {{letter: string, heading: string}} Column */

const LETTER = /\$([A-Z]+)/;

export class ColumnChoices {
  /** @type {Map<string, string>} The query's `columns` for each calculation, since each has fields of its own. */
  #columns = new Map();
  #ignore = "";
  /** @type {Column[]} The columns that the letters stand for. */
  #under = [];
  /** What the table was taken to hold when those were read. It is empty while nothing has been chosen. */
  holds = "";

  /** @param {string} holds */
  query(holds) {
    return { columns: this.#columns.get(holds) ?? "", ignore: this.#ignore };
  }

  /**
   * @param {string} holds
   * @param {{columns: string, ignore: string}} chosen
   * @param {Column[]} under
   */
  set(holds, { columns, ignore }, under) {
    this.#columns.set(holds, columns);
    [this.holds, this.#ignore, this.#under] = [holds, ignore, under];
  }

  /**
   * Moves each choice to the column that has its heading now, and gives the names of those that have none.
   * @param {Column[]} now
   */
  follow(now) {
    const before = this.#under;
    /** @type {(columns: Column[]) => string} */
    const headings = (columns) => JSON.stringify(columns.map(({ heading }) => heading));
    if (headings(now) === headings(before)) return [];
    /** @type {Set<string>} */
    const lost = new Set();
    /** @type {(choice: string) => string[]} */
    const moved = (choice) => {
      const letter = choice.match(LETTER)?.[1];
      const heading = before.find((column) => column.letter === letter)?.heading;
      const [were, are] = [before, now].map((all) => all.filter((column) => heading && column.heading === heading));
      if (were.length === 1 && are.length === 1) return [choice.replace(LETTER, () => `$${are[0].letter}`)];
      lost.add(heading ? `'${heading}'` : `column ${letter}`);
      return [];
    };
    /** @type {(text: string, between: string) => string} */
    const allMoved = (text, between) => text.split(between).filter(Boolean).flatMap(moved).join(between);
    for (const [holds, text] of this.#columns) this.#columns.set(holds, allMoved(text, ";"));
    [this.#ignore, this.#under] = [allMoved(this.#ignore, ","), now];
    return [...lost];
  }
}
