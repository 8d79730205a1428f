// Keeps the editor's document in the browser.
//
// A tab has its own copy in sessionStorage, which a reload finds, and its own entry in localStorage, which outlives the
// tab. No tab writes to another's entry, so two tabs never overwrite each other. A new tab starts from the newest entry.

import { isDocument, isEmpty } from "./document.js";

/**
 * @typedef {import("./document.js").SystemDocument} SystemDocument
 * @typedef {{key: string, time: number, document: SystemDocument}} Kept
 */

const OWN = "ductwise.system";
const PREFIX = `${OWN}.`;
const MOST_ENTRIES = 20;
const FULL = "The browser's storage is full, so your latest changes may be lost with this tab. Save them as a file.";
const OFF = "The browser's storage is switched off, so your work will not survive a reload. Save it as a file.";

const newKey = () => PREFIX + crypto.getRandomValues(new Uint32Array(2)).join("-");

/**
 * @param {"localStorage" | "sessionStorage"} area
 * @param {string} key
 * @returns {Kept | null} Null too where storage is off, or the entry is damaged.
 */
function read(area, key) {
  try {
    const kept = JSON.parse(window[area].getItem(key) ?? "null");
    return isDocument(kept?.document) && String(kept.key).startsWith(PREFIX) ? kept : null;
  } catch {
    return null;
  }
}

/** The keys of all tabs' entries. */
function entryKeys() {
  try {
    return Object.keys(localStorage).filter((key) => key.startsWith(PREFIX));
  } catch {
    return [];
  }
}

/** The work of this tab and of others, open or closed, with the newest first. */
export const keptSystems = () =>
  entryKeys()
    .flatMap((key) => read("localStorage", key) ?? [])
    .sort((a, b) => b.time - a.time);

/** @param {Kept} kept */
export const forget = (kept) => localStorage.removeItem(kept.key);

export class Keeper {
  key = newKey();
  #time = 0;

  /** This tab's document from before a reload, or else the newest of any tab. */
  restore() {
    const own = read("sessionStorage", OWN);
    if (own) [this.key, this.#time] = [own.key, own.time];
    return (own ?? keptSystems()[0])?.document;
  }

  /** Leaves the present entry as it is, so that the work can be opened again after another system took its place. */
  startAnother() {
    this.key = newKey();
  }

  /**
   * @param {SystemDocument} document
   * @returns {string} What to tell the user if it could not be kept, or else "".
   */
  keep(document) {
    // A duplicated tab starts with its original's key. The second of them to write moves to a key of its own.
    const entry = read("localStorage", this.key);
    if (entry && entry.time !== this.#time) this.startAnother();
    const time = Math.max(Date.now(), this.#time + 1);
    const text = JSON.stringify({ key: this.key, time, document });
    try {
      sessionStorage.setItem(OWN, text);
      if (isEmpty(document)) localStorage.removeItem(this.key);
      else localStorage.setItem(this.key, text);
    } catch (error) {
      return error instanceof DOMException && error.name === "QuotaExceededError" ? FULL : OFF;
    }
    this.#time = time;
    if (entryKeys().length > MOST_ENTRIES) keptSystems().slice(MOST_ENTRIES).forEach(forget);
    return "";
  }
}
