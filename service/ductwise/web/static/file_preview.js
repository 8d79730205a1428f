// Has the service say how it reads a file's table. The same question about the same file is asked only once.

import { json } from "./api.js";
import { PREVIEW, withoutBlanks } from "./columns/choices.js";

const BYTES_PREVIEWED = 2 ** 18;
const NEW_LINE = 10;

/** @type {WeakMap<Blob, Map<string, any>>} For each file, the answers by their queries. */
const answers = new WeakMap();

/**
 * The first lines of a long text. A workbook cannot be cut.
 * @param {Blob} file
 */
export async function startOf(file) {
  if (file.size <= BYTES_PREVIEWED) return file;
  const bytes = new Uint8Array(
    await file
      .slice(0, BYTES_PREVIEWED)
      .arrayBuffer()
      .catch(() => new ArrayBuffer(0)),
  );
  const end = bytes.lastIndexOf(NEW_LINE) + 1;
  if (end === 0 || String.fromCharCode(bytes[0], bytes[1]) === "PK") return file;
  // In UTF-16 a line's end has a second byte.
  return new Blob([bytes.slice(0, end % 2 && bytes[end] === 0 ? end + 1 : end)]);
}

/**
 * The answer of `v1/tables/preview`. It throws a `Problem` if the service cannot open the file.
 * @param {Blob} file
 * @param {Record<string, string>} query
 * @param {{type: string, signal?: AbortSignal, onProgress?: Function}} options These are passed on to the request.
 */
export async function previewOf(file, query, options) {
  const known = answers.get(file) ?? new Map();
  answers.set(file, known);
  const asked = withoutBlanks(query);
  const key = JSON.stringify(Object.entries(asked).sort());
  const preview = known.get(key) ?? (await json(PREVIEW, { ...options, body: await startOf(file), query: asked }));
  known.set(key, preview);
  return preview;
}
