// The editor's requests, one at a time.
//
// A system is a heavy job for the service, which runs only a few at once. Cutting a request off does not free its
// place at once, so one that is under way is left to finish, and one that is no longer wanted is never sent.

import { json, Problem, send } from "../api.js";

const JSON_TYPE = "application/json";
const BUSY_WAITS_MS = [400, 1200, 3000];

/** @type {(milliseconds: number) => Promise<void>} */
export const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

/** @param {unknown} error */
const isBusy = (error) => error instanceof Problem && error.errors[0].code === "busy";

export class Queue {
  /** @type {Promise<unknown>} */
  #tail = Promise.resolve();
  #running = new AbortController();
  /** @type {{path: string, body: string, answer: any} | null} */
  #last = null;

  /**
   * The answer to a system in JSON. The same request twice in a row is sent once.
   * @param {string} path
   * @param {string} body
   * @param {AbortSignal} [wanted]
   * @returns {Promise<any>}
   */
  answer(path, body, wanted) {
    return this.#add(async (signal) => {
      if (this.#last?.path !== path || this.#last.body !== body)
        this.#last = { path, body, answer: await json(path, { body, type: JSON_TYPE, signal }) };
      return this.#last.answer;
    }, wanted);
  }

  /**
   * The answer as a file of the media type `accept`.
   * @param {string} path
   * @param {string} body
   * @param {string} accept
   * @returns {Promise<Blob>}
   */
  file(path, body, accept) {
    return this.#add((signal) => send(path, { body, type: JSON_TYPE, accept, signal }));
  }

  /** Cuts off the request that is under way, for a job that the user has given up. */
  cutOff() {
    this.#running.abort();
  }

  /**
   * @template T
   * @param {(signal: AbortSignal) => Promise<T>} request
   * @param {AbortSignal} [wanted]
   * @returns {Promise<T>}
   */
  #add(request, wanted) {
    const done = this.#tail.then(async () => {
      const { signal } = (this.#running = new AbortController());
      for (let attempt = 0; ; attempt++) {
        wanted?.throwIfAborted();
        try {
          return await request(signal);
        } catch (error) {
          if (!isBusy(error) || attempt === BUSY_WAITS_MS.length) throw error;
          await pause(BUSY_WAITS_MS[attempt]);
        }
      }
    });
    this.#tail = done.catch(() => {});
    return done;
  }
}
