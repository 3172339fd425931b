/** Work that follows typing, where only the newest request matters. */

const TYPING_PAUSE_MS = 220;

/** Runs a job, and aborts the run before it so that a slow answer never replaces a newer one. */
export class Latest {
  #job;
  #region;
  #controller = new AbortController();
  #timer = 0;

  /**
   * @param {HTMLElement} region Is `aria-busy` while a run is due or under way.
   * @param {(signal: AbortSignal) => Promise<void>} job
   */
  constructor(region, job) {
    this.#region = region;
    this.#job = job;
  }

  async now() {
    const signal = this.#supersede();
    try {
      await this.#job(signal);
    } catch (error) {
      if (!signal.aborted) throw error;
    } finally {
      if (!signal.aborted) this.#region.ariaBusy = "false";
    }
  }

  soon() {
    this.#supersede();
    this.#timer = setTimeout(() => this.now(), TYPING_PAUSE_MS);
  }

  #supersede() {
    clearTimeout(this.#timer);
    this.#controller.abort();
    this.#controller = new AbortController();
    this.#region.ariaBusy = "true";
    return this.#controller.signal;
  }
}
