// Requests to the service. Addresses are relative to the page, so a proxy's path prefix is kept.

import { stored } from "./dom.js";
import { Watchdog } from "./watchdog.js";

const key = stored("sessionStorage", "key");
let askForKey = async () => null;

/** A request with no answer. `errors` is a list of {field, code, message}. */
export class Problem extends Error {
  constructor(status, errors) {
    super(errors.map((error) => error.message).join(" "));
    this.status = status;
    this.errors = errors;
  }

  /** Whether the same request may get its answer another time, so that a view should offer "Try again". */
  get mayPass() {
    return ![400, 413, 415, 422].includes(this.status);
  }
}

export const problem = (message, status = 0) => new Problem(status, [{ field: null, code: "failed", message }]);

export const hasKey = () => Boolean(key.get());

export const setKey = key.set;

/** `ask(message)` resolves to true once a new key is set. */
export function whenKeyIsNeeded(ask) {
  askForKey = ask;
}

export function address(path, query = {}) {
  const url = new URL(path, location.href);
  url.search = new URLSearchParams(query);
  return url.href;
}

// XMLHttpRequest, because fetch does not tell how an upload goes.
function attempt(url, { body, type, parts, accept = "application/json", signal, onProgress }) {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const request = new XMLHttpRequest();
    request.open(body ? "POST" : "GET", url);
    request.responseType = "blob";
    request.setRequestHeader("Accept", accept);
    if (type && !parts) request.setRequestHeader("Content-Type", type);
    if (hasKey()) request.setRequestHeader("X-API-Key", key.get());
    const watchdog = new Watchdog(url, body, (seconds) => {
      reject(problem(`The service has not answered for ${seconds} seconds. It may be overloaded or stopped.`));
      request.abort();
    });
    const progressed = (way) => (event) => {
      watchdog.progressed();
      onProgress?.(way, event.loaded, event.total);
    };
    request.upload.onprogress = progressed("up");
    request.onprogress = progressed("down");
    request.onloadend = () => watchdog.stop();
    request.onload = () => resolve(request);
    request.onerror = () => reject(problem("The service does not answer. Check the connection, and try again."));
    request.onabort = () => reject(signal?.reason ?? problem("The request was cut off. Try again."));
    signal?.addEventListener("abort", () => request.abort());
    request.send(parts ? asForm(body, type, parts) : body);
  });
}

function asForm(file, type, parts) {
  const form = new FormData();
  form.set("file", new Blob([file], { type }), file.name);
  for (const [name, text] of Object.entries(parts)) form.set(name, text);
  return form;
}

async function refusal({ status, response }) {
  try {
    return new Problem(status, JSON.parse(await response.text()).errors);
  } catch {
    const cure = status === 413 ? "The file is larger than a proxy on the way allows." : "Try again.";
    return problem(`The request failed with status ${status}. ${cure}`, status);
  }
}

// A browser will not read a file that was saved again after it was chosen.
async function checkUnchanged(file) {
  try {
    await file.slice(0, 1).arrayBuffer();
  } catch {
    throw problem("The file has changed or moved since it was chosen. Choose it again.", 400);
  }
}

/** The answer's body as a Blob. It asks for a key when the service does. */
export async function send(path, options = {}) {
  if (options.body instanceof File) await checkUnchanged(options.body);
  for (;;) {
    const reply = await attempt(address(path, options.query), options);
    if (reply.status === 200) {
      options.onHeaders?.((name) => reply.getResponseHeader(name));
      return reply.response;
    }
    const refused = await refusal(reply);
    if (reply.status !== 401 || !(await askForKey(hasKey() ? refused.message : ""))) throw refused;
  }
}

export async function json(path, options = {}) {
  const text = await (await send(path, options)).text();
  options.signal?.throwIfAborted();
  try {
    return JSON.parse(text);
  } catch {
    throw problem("The reply is not the service's: a proxy may want you to sign in again. Reload the page.");
  }
}

export const post = (path, body, signal) =>
  json(path, { body: JSON.stringify(body), type: "application/json", signal });

const remembered = new Map();

/** As `post`, for the lines of a picture, which seldom change as one types. */
export function postOnce(path, body) {
  const name = path + JSON.stringify(body);
  if (!remembered.has(name)) {
    if (remembered.size >= 60) remembered.delete(remembered.keys().next().value);
    remembered.set(name, post(path, body));
    remembered.get(name).catch(() => remembered.delete(name));
  }
  return remembered.get(name);
}
