// A spectrum against the rating curves, which come from the service.

import { json } from "../api.js";
import { figure, numberIn } from "../units.js";
import { Plot } from "./plot.js";

/** @typedef {"nc" | "nr" | "rc"} Rating */
/** @typedef {{rating: Rating, value: number, levels: number[]}} RatingCurve */

const BANDS = [63, 125, 250, 500, 1000, 2000, 4000, 8000];
const TICKS = BANDS.map((value) => ({ value, text: value < 1000 ? String(value) : `${value / 1000}k` }));

/** @type {RatingCurve[] | undefined} */
let curves;

/**
 * The curves of every rating. They are fetched once.
 * @returns {Promise<RatingCurve[]>}
 */
export async function ratingCurves() {
  return (curves ??= (await json("v1/rating-curves")).rating_curves);
}

/** @param {number[]} levels */
const pointsOf = (levels) => levels.map((level, at) => [BANDS[at], level]);

/**
 * The chart of one spectrum of sound pressure.
 * @param {object} chart
 * @param {number[]} chart.levels The eight levels in dB.
 * @param {RatingCurve[]} chart.curves What `ratingCurves` gives.
 * @param {Rating} chart.rating The family of curves to draw.
 * @param {number} chart.width In pixels.
 * @param {number[] | null} [chart.limit] The highest level allowed in each band.
 * @param {{band: number, text: string}} [chart.mark] A label for the level in one band, which is given in Hz.
 * @returns {SVGElement}
 */
export function spectrumChart({ levels, curves, rating, width, limit, mark }) {
  const [low, high] = [Math.min(0, ...levels), Math.max(75, ...levels, ...(limit ?? []))];
  const plot = new Plot(
    width,
    { low: 52, high: 9700, log: true, ticks: TICKS, title: "Octave band, Hz" },
    { low: 10 * Math.floor(low / 10), high: 10 * Math.ceil(high / 10 + 0.3), title: "Sound pressure, dB" },
  );
  if (mark) plot.point(mark.band, levels[BANDS.indexOf(mark.band)], mark.text);
  if (limit) plot.line(pointsOf(limit), "first bold", "limit", "first");
  for (const curve of curves.filter((one) => one.rating === rating)) {
    plot.line(pointsOf(curve.levels), "second", `${rating.toUpperCase()} ${curve.value}`);
  }
  plot.line(pointsOf(levels), "own bold", "");
  plot.dots(pointsOf(levels));
  return plot.draw(`The spectrum against the ${rating.toUpperCase()} curves`);
}

const CAPTIONS = {
  nc: "The rating is the highest NC curve that any band touches.",
  nr: "The rating is the highest NR curve that any band touches.",
  rc: "The number is the mean of 500 Hz, 1 kHz and 2 kHz. R marks rumble above that curve, H hiss, and N neither.",
};

/**
 * The label of a rating, at the band that sets it.
 * @param {Rating} rating
 * @param {Record<string, any>} rated An answer of `sound-rating`, or a room.
 */
export function ratingMark(rating, rated) {
  if (rating === "rc") return { band: 1000, text: `RC ${rated.rc} ${rated.rc_quality}` };
  const value = rated[rating] === null ? rated.nc_range : figure(Number(rated[rating].toFixed(1)));
  return { band: rated[`${rating}_band`], text: `${rating.toUpperCase()} ${value}` };
}

/** The pictures of `sound-rating`, one for each family of curves. */
export const ratingCharts = /** @type {Rating[]} */ (["nc", "nr", "rc"]).map((rating) => ({
  label: rating.toUpperCase(),
  /** @param {{request: Record<string, any>, answer: Record<string, any> | null, width: number}} scene */
  async draw({ request, answer, width }) {
    const typed = BANDS.map((band, at) => request.levels?.[at] ?? request[`levels_${band}`]);
    const levels = typed.map((level) => numberIn("sound_level", level, "si") ?? NaN);
    if (!answer || levels.some(Number.isNaN)) return null;
    const mark = ratingMark(rating, answer);
    return {
      drawing: spectrumChart({ levels, curves: await ratingCurves(), rating, width, mark }),
      caption: CAPTIONS[rating],
    };
  },
}));
