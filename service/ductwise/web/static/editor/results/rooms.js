// The sound in each room, and the spectrum of the one that is chosen.

import { Problem } from "../../api.js";
import { button, h, label, note, put, segments } from "../../dom.js";
import { counted } from "../../files/answers.js";
import { ratingCurves, ratingMark, spectrumChart } from "../../pictures/spectrum.js";
import { figure } from "../../units.js";

/**
 * @typedef {import("../operations.js").Answer} Answer
 * @typedef {import("../../pictures/spectrum.js").Rating} Rating
 */

const BANDS = ["63", "125", "250", "500", "1k", "2k", "4k", "8k"];
const SPECTRA = {
  sound_pressure: "In the room",
  limit_curve: "Limit",
  fan_sound_pressure: "From the fan",
  flow_noise_pressure: "Made after it",
  required_insertion_loss: "Required insertion loss",
};

/** @type {(level: number | null | undefined) => number | null} */
const toTenths = (level) => (level == null ? null : Number(level.toFixed(1)));

/** @type {(level: number | null) => string} */
const levelText = (level) => (level === null ? "—" : figure(toTenths(level)));

/** @param {Answer} room */
function verdictOf({ within_limits: isWithin, limit_excess: excess, sound_pressure: levels }) {
  if (!levels) return "No terminal";
  return isWithin === null ? "No limit" : isWithin ? "Within its limit" : `${levelText(excess)} dB over`;
}

/** @param {Answer} room */
function loudestOf({ loudest_source: source, loudest_cause: cause }) {
  return source === null ? "" : cause === "fan" ? "The fan" : `${source}, ${label(cause).toLowerCase()}`;
}

/**
 * The main figures, which are those of the room that is worst off.
 * @param {Answer | null} answer
 * @returns {import("./duty.js").Figure[]}
 */
export function worstRoom(answer) {
  const { rooms = [], worst_room: id, required_insertion_loss: loss } = answer?.sound ?? {};
  const room = rooms.find((/** @type {Answer} */ one) => one.id === id) ?? {};
  const most = loss && Math.max(...loss);
  return [
    { name: "dba", label: "Worst room", value: toTenths(room.dba), unit: "dB(A)", aside: room.id },
    { name: "nc", label: "NC", value: toTenths(room.nc), aside: room.nc_range },
    { name: "nr", label: "NR", value: toTenths(room.nr) },
    { name: "rc", label: "RC", value: room.rc, aside: room.rc_quality },
    {
      name: "required_insertion_loss",
      label: "Insertion loss needed",
      value: toTenths(most),
      unit: "dB",
      aside: most > 0 ? `at ${BANDS[loss.indexOf(most)].replace(/k?$/, " $&")}Hz` : "",
    },
  ];
}

/** @param {Answer} sound */
export function soundVerdict({ rooms, within_limits: isWithin }) {
  const over = rooms.filter((/** @type {Answer} */ room) => room.within_limits === false).length;
  if (!rooms.length) return "Add a room in the form, and write its ID in the Room column of each terminal.";
  if (isWithin === null) return "No room that has a terminal has a limit.";
  return isWithin ? "Every room that has a limit keeps it." : `${counted(over, "room")} over the limit.`;
}

export class Rooms {
  /** @type {HTMLElement} */
  element = h("section", { class: "card rooms", "aria-label": "Rooms", hidden: true });
  #chart = h("figure", null);
  #bands = h("div", null);
  /** @type {Answer | undefined} */
  #room;
  #picked = "";
  /** @type {Rating} */
  #rating = "nc";
  #ratings = h(
    "fieldset",
    { class: "segments", "aria-label": "Curves" },
    segments(
      "rating",
      ["nc", "nr", "rc"].map((name) => [name, name.toUpperCase()]),
      this.#rating,
      (/** @type {Rating} */ rating) => {
        this.#rating = rating;
        this.#drawChart();
      },
    ),
  );

  #onPick;

  /** @param {(index: number) => void} onPick */
  constructor(onPick) {
    this.#onPick = onPick;
  }

  /** @param {Answer | undefined} sound The answer of `sound`. */
  show(sound) {
    this.element.hidden = !sound?.rooms.length;
    if (!sound?.rooms.length) return;
    /** @type {Answer[]} */
    const rooms = sound.rooms;
    const withId = (/** @type {string} */ id) => rooms.find((room) => room.id === id);
    const headings = ["dB(A)", "NC", "NR", "RC"].map((text) => h("th", { scope: "col", class: "number" }, text));
    const words = (/** @type {string} */ text) => h("th", { scope: "col" }, text);
    const chosen = withId(this.#picked) ?? withId(sound.worst_room) ?? rooms[0];
    const head = h("tr", null, words("Room"), headings, words("Verdict"), words("Loudest source"));
    const body = rooms.map((room, index) => this.#line(room, index, room === chosen));
    put(
      this.element,
      h("div", { class: "scroll data" }, h("table", null, h("thead", null, head), h("tbody", null, body))),
      h("div", { class: "room" }, this.#bands, h("div", { class: "pictures" }, this.#ratings, this.#chart)),
    );
    this.#choose(chosen);
  }

  /**
   * @param {Answer} room
   * @param {number} index
   * @param {boolean} isChosen
   */
  #line(room, index, isChosen) {
    const onchange = () => {
      this.#picked = room.id;
      this.#choose(room);
      this.#onPick(index);
    };
    const radio = h("input", { type: "radio", name: "shown-room", checked: isChosen, onchange });
    const ratings = [
      levelText(room.dba),
      room.nc_range ?? levelText(room.nc),
      levelText(room.nr),
      room.rc === null ? "—" : `${room.rc} ${room.rc_quality}`,
    ];
    return h(
      "tr",
      { class: room.within_limits === false && "failed" },
      h("td", null, h("label", { class: "filter" }, radio, room.name || room.id)),
      ratings.map((text) => h("td", { class: "number" }, text)),
      h("td", null, verdictOf(room)),
      h("td", null, loudestOf(room)),
    );
  }

  /** @param {Answer} room */
  #choose(room) {
    this.#room = room;
    const rows = Object.entries(SPECTRA).flatMap(([name, text]) => {
      // What must come off is rounded up, so that a silencer that has these figures is enough.
      const round =
        name === "required_insertion_loss" ? (/** @type {number} */ loss) => Math.ceil(loss - 1e-6) : Math.round;
      const cells = room[name]?.map((/** @type {number} */ level) =>
        h("td", { class: "number" }, figure(round(level) + 0)),
      );
      return cells ? h("tr", { "data-spectrum": name }, h("td", null, text), cells) : [];
    });
    const head = h(
      "tr",
      null,
      h("th", { scope: "col" }, "dB, by Hz"),
      BANDS.map((band) => h("th", { scope: "col", class: "number" }, band)),
    );
    const isBeyondHelp = room.within_limits === false && !room.required_insertion_loss;
    put(
      this.#bands,
      h("h2", null, room.name || room.id),
      rows.length > 0 &&
        h("div", { class: "scroll data" }, h("table", null, h("thead", null, head), h("tbody", null, rows))),
      isBeyondHelp &&
        note(
          "warning",
          "No silencer at the fan can meet the limit, since the noise made after it is too loud by itself.",
        ),
      !room.sound_pressure && h("p", { class: "muted" }, "No terminal has this room's ID in its Room column."),
    );
    this.#drawChart();
  }

  async #drawChart() {
    const room = this.#room;
    this.#ratings.hidden = !room?.sound_pressure;
    if (!room?.sound_pressure) return void put(this.#chart);
    try {
      const curves = await ratingCurves();
      if (room !== this.#room) return;
      const [rating, width] = [this.#rating, Math.max(300, this.#chart.offsetWidth)];
      const mark = ratingMark(rating, room);
      put(
        this.#chart,
        spectrumChart({ levels: room.sound_pressure, limit: room.limit_curve, curves, rating, width, mark }),
      );
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      const again = button("Draw it again", () => this.#drawChart());
      put(this.#chart, note("warning", `The chart could not be drawn. ${error.message}`), again);
    }
  }
}
