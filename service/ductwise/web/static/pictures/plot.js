// Axes, lines and labels for a chart. It knows no physics: every point is handed to it.

import { svg } from "../dom.js";
import { figure, pretty } from "../units.js";

const MARGIN = { left: 54, right: 12, top: 8, bottom: 40 };
const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

export const titled = (text, symbol) => `${text}, ${pretty(symbol)}`;

export const withUnit = (answer, name) => `${figure(answer[name])} ${pretty(answer.units[name])}`.trim();

/** `count` values from `low` to `high`, evenly spaced on a logarithmic scale. */
export const spread = (low, high, count) =>
  Array.from({ length: count }, (_, at) => low * (high / low) ** (at / (count - 1)));

/** The [x, y] of a batch's rows, without those that have no answer. */
export const pointsOf = (rows, x, y) =>
  rows.filter((row) => row[x] != null && row[y] != null).map((row) => [row[x], row[y]]);

function logTicks({ low, high, powers, every }, pixels) {
  const ticks = [];
  const decade = pixels / Math.log10(high / low);
  const named = every && decade > 200 ? [1, 2, 3, 4, 5, 6, 8] : decade > 115 && !powers ? [1, 2, 5] : [1];
  for (let power = Math.floor(Math.log10(low)); power <= Math.log10(high); power++) {
    for (let digit = 1; digit < 10; digit++) {
      const value = Number(`${digit}e${power}`);
      const text = powers ? `10${SUPERSCRIPTS[power] ?? `^${power}`}` : figure(value);
      if (value >= low * 0.999 && value <= high * 1.001) ticks.push({ value, text: named.includes(digit) && text });
    }
  }
  return ticks;
}

function linearTicks({ low, high }, pixels) {
  const rough = (high - low) / (pixels / 48);
  const step = [1, 2, 5, 10].map((digit) => digit * 10 ** Math.floor(Math.log10(rough))).find((one) => one >= rough);
  const ticks = [];
  for (let at = Math.ceil(low / step); at * step <= high; at++)
    ticks.push({ value: at * step, text: figure(at * step) });
  return ticks;
}

function scale({ low, high, log }, from, to) {
  const along = log ? Math.log : Number;
  return (value) => from + ((along(value) - along(low)) / (along(high) - along(low))) * (to - from);
}

export class Plot {
  #lines = [];
  #labels = [];
  #taken = [];

  /** An axis is {low, high, title}, with `log` for a logarithmic one. */
  constructor(width, x, y) {
    this.width = width;
    this.height = Math.round(Math.min(470, Math.max(330, width * 0.6)));
    this.box = { left: MARGIN.left, right: width - MARGIN.right, top: MARGIN.top, bottom: this.height - MARGIN.bottom };
    this.axes = { x, y };
    this.x = scale(x, this.box.left, this.box.right);
    this.y = scale(y, this.box.bottom, this.box.top);
  }

  #inside([x, y], inset) {
    const { left, right, top, bottom } = this.box;
    return x > left + inset && x < right - inset && y > top + inset && y < bottom - inset;
  }

  #pixels(points) {
    return points.map(([x, y]) => [this.x(x), this.y(y)]).filter((point) => point.every(Number.isFinite));
  }

  /** The label goes along the line, as near to its `end` ("first" or "last") as there is room. */
  line(points, style, text, end = "last") {
    const pixels = this.#pixels(points);
    if (pixels.length < 2) return;
    this.#lines.push(
      svg("path", { class: style, d: `M${pixels.map(([x, y]) => `${x.toFixed(1)},${y.toFixed(1)}`).join("L")}` }),
    );
    if (text) this.#label(end === "last" ? pixels.toReversed() : pixels, style, text);
  }

  #label(pixels, style, text) {
    const reach = text.length * 3.1 + 3;
    // In a family of lines, a label stands in its own. Beside a single curve it hides nothing.
    const dy = this.axes.x.log ? 4 : -9;
    let tried = 0;
    for (let at = 1; at < pixels.length; at++) {
      const [[x0, y0], [x1, y1]] = [pixels[at - 1], pixels[at]];
      const length = Math.hypot(x1 - x0, y1 - y0);
      for (let step = 0; step < Math.min(length, 3000); step += 3) {
        const [run, rise] = [(x1 - x0) / length, (y1 - y0) / length];
        const spots = [-reach, -reach / 2, 0, reach / 2, reach].map((off) => [
          x0 + run * (step + off),
          y0 + rise * (step + off),
        ]);
        if (!spots.every((spot) => this.#inside(spot, 7))) continue;
        if (tried++ > 40) return;
        if (spots.some(([x, y]) => this.#taken.some((other) => Math.hypot(other[0] - x, other[1] - y) < 12))) continue;
        this.#taken.push(...spots);
        const transform = `translate(${spots[2]}) rotate(${(Math.atan(rise / run) * 180) / Math.PI})`;
        this.#labels.push(svg("text", { class: `halo ${style}`, transform, dy, "text-anchor": "middle" }, text));
        return;
      }
    }
  }

  dots(points) {
    this.#lines.push(this.#pixels(points).map(([cx, cy]) => svg("circle", { class: "given-point", cx, cy, r: 3.5 })));
  }

  band(low, high, text) {
    const [x, width] = [this.x(low), this.x(high) - this.x(low)];
    const transform = `translate(${x + width / 2 + 4} ${this.box.bottom - 8}) rotate(-90)`;
    this.#lines.push(
      svg("rect", { class: "band", x, width, y: 0, height: this.height }),
      svg("text", { transform }, text),
    );
  }

  /** The user's point. Call it before the lines, whose labels then keep clear of it. */
  point(valueX, valueY, text) {
    const [x, y] = [this.x(valueX), this.y(valueY)];
    const { left, right, top, bottom } = this.box;
    const width = text.length * 6.5 + 14;
    const start = Math.max(left + 2, x + 10 + width < right ? x + 10 : x - 10 - width);
    const middle = y - 34 > top ? y - 20 : y + 20;
    for (let along = 0; along <= width; along += 8)
      this.#taken.push([start + along, middle - 4], [start + along, middle + 4]);
    this.#taken.push([x, y]);
    this.yours = svg(
      "g",
      { class: "yours" },
      svg("path", { d: `M${left},${y}H${x}V${bottom}` }),
      svg("rect", { x: start, y: middle - 11, width, height: 22, rx: 5 }),
      svg("text", { x: start + width / 2, y: middle + 4, "text-anchor": "middle" }, text),
      svg("circle", { cx: x, cy: y, r: 6 }),
    );
  }

  draw(description) {
    const { left, right, top, bottom } = this.box;
    const ticks = (axis, pixels) => axis.ticks ?? (axis.log ? logTicks : linearTicks)(axis, pixels);
    const [across, up] = [ticks(this.axes.x, right - left), ticks(this.axes.y, bottom - top)];
    const grid = (text, d) => svg("path", { class: text ? "grid major" : "grid", d });
    const frame = { x: left, y: top, width: right - left, height: bottom - top };
    const title = (text, transform) => svg("text", { class: "axis-title", transform, "text-anchor": "middle" }, text);
    const fits = (value, text) => text && this.x(value) + text.length * 3.2 < this.width;
    return svg(
      "svg",
      { viewBox: `0 0 ${this.width} ${this.height}`, role: "img", "aria-label": description },
      across.map(({ value, text }) => [
        grid(text, `M${this.x(value)},${top}V${bottom}`),
        fits(value, text) &&
          svg("text", { class: "tick-x", x: this.x(value), y: bottom + 15, "text-anchor": "middle" }, text),
      ]),
      up.map(({ value, text }) => [
        grid(text, `M${left},${this.y(value)}H${right}`),
        text && svg("text", { class: "tick-y", x: left - 6, y: this.y(value), dy: 4, "text-anchor": "end" }, text),
      ]),
      svg("clipPath", { id: "plot-area" }, svg("rect", frame)),
      svg("g", { "clip-path": "url(#plot-area)" }, this.#lines),
      svg("rect", { class: "frame", ...frame }),
      this.#labels,
      title(this.axes.x.title, `translate(${(left + right) / 2} ${this.height - 5})`),
      title(this.axes.y.title, `translate(11 ${(top + bottom) / 2}) rotate(-90)`),
      this.yours,
    );
  }
}
