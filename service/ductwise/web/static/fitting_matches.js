// The fittings that typed words may mean, by their names, their everyday names and their ASHRAE codes.

const CODE = /(?<![a-z])(?:ashrae)?([cse][drf][-_ ]?\d+(?:[-_ –]+\d+)?)/i;
// These words tell no fitting from another.
const FILLERS = ["duct", "ductwork", "fitting", "piece", "with"];
// The system that a junction is in says whether its air splits or merges.
const SYSTEMS = { diverging: ["supply"], converging: ["return", "exhaust", "extract"] };

/** The words of a text that matter, in lower case and in the singular. */
const wordsOf = (text) =>
  (text.toLowerCase().match(/[a-z]+/g) ?? [])
    .map((word) => word.replace(/(?<=ch|x|ss)es$|(?<=..[^s])s$/, ""))
    .filter((word) => !FILLERS.includes(word));

const namesOf = (entry) => [entry.name, ...entry.everyday_names];

/** The words, with two made one where the catalogue writes them so, as in "take-off" and "bell mouth". */
function joined(words, entries) {
  const known = new Set(entries.flatMap(namesOf).flatMap(wordsOf));
  const at = words.findIndex((word, place) => known.has(word + words[place + 1]));
  return at < 0 ? words : words.toSpliced(at, 2, words[at] + words[at + 1]);
}

const compact = (text) => text.toLowerCase().replace(/[^a-z\d]/g, "");

function codesLike(entries, typed) {
  const all = entries.flatMap((entry) =>
    entry.codes.map(({ code, shape, settings }) => ({
      value: code,
      entry,
      why: [shape, ...settings.split(" ").map((one) => one.replace(/[_=]/g, " "))].filter(Boolean).join(", "),
    })),
  );
  return all
    .filter(({ value }) => compact(value).startsWith(typed))
    .sort((one, other) => one.value.localeCompare(other.value, "en", { numeric: true }));
}

/** How well an entry answers to the words: `found` counts them, and `rank` is higher where they match more wholly. */
function scored(entry, words) {
  const phrases = namesOf(entry).map((text) => ({ text, words: wordsOf(text) }));
  const has = (phrase, word) => phrase.words.some((one) => one.startsWith(word));
  const count = (phrase) => words.filter((word) => has(phrase, word)).length;
  const exact = phrases.find((phrase) => phrase.words.join() === words.join());
  const best = exact ?? phrases.toSorted((one, other) => count(other) - count(one))[0];
  const whole = words.filter((word) => phrases.some((phrase) => phrase.words.includes(word))).length;
  const found = words.filter((word) => phrases.some((phrase) => has(phrase, word)));
  const isInSystem = found.length > 0 && SYSTEMS[phrases[0].words[0]]?.some((word) => words.includes(word));
  // Of equals, the better has the last word, which is the noun in "return grille", or has the words in its own name.
  const nearness = exact ? 1 + (exact === phrases[0]) : 0.5 * found.includes(words.at(-1)) + 0.1 * count(phrases[0]);
  return {
    value: entry.name,
    entry,
    why: best === phrases[0] ? "" : best.text,
    found: found.length + (isInSystem ? 1 : 0),
    // The textbooks' fittings have no everyday names, and they come last even when they are named.
    rank: entry.everyday_names.length ? whole + nearness : -1,
  };
}

/** A list of {value, entry, why}, with the best first and equals in the catalogue's order. `value` is for `fitting`. */
export function matchesFor(entries, text) {
  const [, code] = text.match(CODE) ?? [];
  if (code) return codesLike(entries, compact(code));
  const words = joined(wordsOf(text), entries);
  const all = entries.map((entry) => scored(entry, words));
  // A word that no fitting has, as in "90 degree elbow", is passed over, unless most of the words are such.
  const most = Math.max(1, words.length / 2, ...all.map(({ found }) => found));
  const named = all.filter(({ found }) => found === most).sort((one, other) => other.rank - one.rank);
  const letters = compact(text).replace(/^ashrae/, "");
  return letters.length === 2 ? [...named, ...codesLike(entries, letters)] : named;
}
