// Tells a service that hangs from one that is busy with a large job.

const TICK_MS = 1000;
// These are seconds with no byte going either way.
const CALCULATION_PATIENCE = 12;
const JOB_PATIENCE = 30;
const JOB_PATIENCE_PER_MEGABYTE = 60;
const BETWEEN_PROBES = 5;
const PROBE_PATIENCE = 10;
const GATEWAY_FAILURES = [502, 504];

/**
 * How long a request may stay silent. A batch, a system or an import sends nothing until its work is done, so it
 * gets time in proportion to its size.
 * @param {string} url
 * @param {Blob | string | undefined} body
 */
function patienceFor(url, body) {
  if (body === undefined || !/\/v1\/[^/]+\/[^/]+$/.test(new URL(url).pathname)) return CALCULATION_PATIENCE;
  const bytes = typeof body === "string" ? body.length : body.size;
  return JOB_PATIENCE + (JOB_PATIENCE_PER_MEGABYTE * bytes) / 1e6;
}

/**
 * Watches one request. While that is silent, the service is asked whether it is alive, so that a large job on a
 * service that has stopped is given up as soon as a small one.
 */
export class Watchdog {
  // Ticks are counted, and not the clock's time, so that a laptop's sleep or a busy page is not taken for a hang.
  #silent = 0;
  #sinceSignOfLife = 0;
  #probes = new AbortController();
  #timer;

  /**
   * @param {string} url
   * @param {Blob | string | undefined} body
   * @param {(seconds: number) => void} onHang
   */
  constructor(url, body, onHang) {
    const patience = patienceFor(url, body);
    this.#timer = setInterval(() => {
      this.#silent += 1;
      this.#sinceSignOfLife += 1;
      if (this.#silent >= patience || this.#sinceSignOfLife >= BETWEEN_PROBES + PROBE_PATIENCE) {
        this.stop();
        onHang(this.#silent);
      } else if (patience > CALCULATION_PATIENCE && this.#sinceSignOfLife % BETWEEN_PROBES === 0) {
        this.#probe();
      }
    }, TICK_MS);
  }

  /** Some bytes have gone up or come down. */
  progressed() {
    this.#silent = this.#sinceSignOfLife = 0;
  }

  stop() {
    clearInterval(this.#timer);
    this.#probes.abort();
  }

  async #probe() {
    const reply = await fetch("healthz", { cache: "no-store", signal: this.#probes.signal }).catch(() => null);
    if (reply && !GATEWAY_FAILURES.includes(reply.status)) this.#sinceSignOfLife = 0;
  }
}
