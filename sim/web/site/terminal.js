// The page's end of the worker.

export class Terminal {
  #worker = new Worker("worker.js", { type: "module" });
  /** @type {{ resolve(answer: Answer<never>): void, reject(error: Error): void }[]} */
  #waiting = [];

  /**
   * @param {object} listeners
   * @param {(look: Answer<Look>) => void} listeners.onLook
   * @param {(share: number) => void} listeners.onShare The terminal's time as a share of real time.
   * @param {(why: string) => void} listeners.onFailure
   */
  constructor({ onLook, onShare, onFailure }) {
    this.#worker.onerror = (error) => onFailure(error.message ?? "worker.js did not load");
    this.#worker.onmessage = (/** @type {MessageEvent<FromWorker>} */ { data }) => {
      if ("answer" in data) this.#waiting.shift()?.resolve(data.answer);
      else if ("refusal" in data) this.#waiting.shift()?.reject(new Error(data.refusal));
      else if ("look" in data) onLook(data.look);
      else if ("share" in data) onShare(data.share);
      else onFailure(data.failure);
    };
  }

  /**
   * Requests are answered in order.
   * @template {keyof Requests} Name
   * @param {Name} name
   * @param {Requests[Name][0]} value
   * @param {Uint8Array} [bytes]
   * @returns {Promise<Answer<Requests[Name][1]>>}
   */
  ask(name, value, bytes) {
    this.#worker.postMessage({ name, value, bytes });
    return new Promise((resolve, reject) => this.#waiting.push({ resolve, reject }));
  }
}
