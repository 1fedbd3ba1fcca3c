// A real serial port, through Web Serial. It follows the terminal's speed and frame.

/** The browser's own buffer. It holds over ten seconds at 921,600 baud. */
const BUFFER_BYTES = 1 << 20;
/** With more than this waiting for the terminal, the port is not read. */
const MOST_BACKLOG = 1 << 22;
const BREAK_MS = 250;
/** After these, the port goes on. */
const LINE_FAULTS = ["BreakError", "BufferOverrunError", "FramingError", "ParityError"];

/** @param {number} milliseconds */
const sleep = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

export class SerialLine {
  #port;
  #listeners;
  /** As JSON. */
  #format = "";
  #backlog = 0;
  #isEnded = false;
  /** Stops the reading, if the port is open. @type {(() => Promise<void>) | undefined} */
  #stopReading;
  /** Opening, writing and closing happen one after the other. */
  #work = Promise.resolve();

  /**
   * It is opened at the first look.
   * @param {SerialPort} port
   * @param {object} listeners
   * @param {(bytes: Uint8Array) => void} listeners.onBytes
   * @param {(text: string) => void} listeners.onNews
   * @param {(why: string) => void} listeners.onEnd Called once, unless the page closes the port.
   */
  constructor(port, listeners) {
    this.#port = port;
    this.#listeners = listeners;
  }

  /** Has the user pick a port. Nothing comes of a dialog that is dismissed. */
  static async choose() {
    if (!navigator.serial) {
      const need = isSecureContext
        ? "a browser such as Chrome or Edge"
        : "a page served by https or from localhost";
      throw new Error(`This browser offers no Web Serial. A serial port needs ${need}.`);
    }
    return navigator.serial.requestPort().catch((/** @type {Error} */ error) => {
      if (error.name !== "NotFoundError") throw error;
    });
  }

  /** @param {Look} look */
  follow({ sent, breaks, backlog, format }) {
    this.#backlog = backlog;
    if (JSON.stringify(format) !== this.#format) this.#then(() => this.#open(format));
    this.#format = JSON.stringify(format);
    if (sent.length) this.#then(() => this.#write(Uint8Array.from(sent)));
    if (breaks) this.#then(() => this.#sendBreak());
  }

  async close() {
    this.#isEnded = true;
    await this.#work;
    await this.#shut();
  }

  /** @param {() => Promise<void>} step */
  #then(step) {
    const run = () => (this.#isEnded ? undefined : step());
    this.#work = this.#work.then(run).catch((error) => this.#end(error));
  }

  /** @param {Error} error */
  #end(error) {
    if (this.#isEnded) return;
    // A port that is gone cannot be closed either.
    this.close().catch(() => {});
    this.#listeners.onEnd(error.message);
  }

  /** @param {LineFormat} format */
  async #open({ parity, ...rest }) {
    if (parity === "mark" || parity === "space") throw new Error(`Web Serial has no ${parity} parity.`);
    await this.#shut();
    await this.#port.open({ ...rest, parity, bufferSize: BUFFER_BYTES });
    const { baudRate, dataBits, stopBits } = rest;
    this.#listeners.onNews(
      `Connected at ${baudRate} baud, ${dataBits}${parity[0].toUpperCase()}${stopBits}.`,
    );

    const stop = new AbortController();
    const reading = this.#read(stop.signal).catch((error) => this.#end(error));
    this.#stopReading = () => {
      stop.abort();
      return reading;
    };
  }

  async #shut() {
    const stopReading = this.#stopReading;
    this.#stopReading = undefined;
    if (!stopReading) return;
    await stopReading();
    await this.#port.close();
  }

  /** @param {AbortSignal} stop */
  async #read(stop) {
    while (!stop.aborted) {
      const reader = this.#port.readable?.getReader();
      if (!reader) throw new Error("The port is gone.");
      const cancel = () => reader.cancel().catch(() => {});
      stop.addEventListener("abort", cancel);
      try {
        for (let read = await reader.read(); !read.done; read = await reader.read()) {
          this.#listeners.onBytes(read.value);
          while (this.#backlog > MOST_BACKLOG && !stop.aborted) await sleep(50);
        }
        if (!stop.aborted) throw new Error("The port has closed.");
      } catch (error) {
        if (!(error instanceof Error && LINE_FAULTS.includes(error.name))) throw error;
        this.#listeners.onNews(`A fault on the line, which may have cost bytes: ${error.message}`);
      } finally {
        stop.removeEventListener("abort", cancel);
        reader.releaseLock();
      }
    }
  }

  /** @param {Uint8Array} bytes */
  async #write(bytes) {
    const writer = this.#port.writable?.getWriter();
    await writer?.write(bytes).finally(() => writer.releaseLock());
  }

  async #sendBreak() {
    await this.#port.setSignals({ break: true });
    await sleep(BREAK_MS);
    await this.#port.setSignals({ break: false });
  }
}
