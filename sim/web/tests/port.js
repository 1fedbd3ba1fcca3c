// A stand-in for Web Serial, as strict as the standard about open ports and locked streams.

/**
 * What a test sees of it, as `globalThis.wire`.
 * @typedef {object} Wire
 * @property {SerialOptions[]} opened
 * @property {number[]} written
 * @property {boolean[]} breaks
 * @property {boolean} isOpen
 * @property {(text: string) => void} send
 * @property {(name: string) => void} fail Ends the reading with an error of this name.
 */

/** It runs in the page, and so uses nothing else of this file. */
export function plugInPort() {
  /** @type {ReadableStream<Uint8Array> | null} */
  let readable = null;
  /** @type {ReadableStreamDefaultController<Uint8Array>} */
  let incoming;
  const writable = new WritableStream({ write: (bytes) => void wire.written.push(...bytes) });
  /** @type {Wire} */
  const wire = {
    opened: [],
    written: [],
    breaks: [],
    isOpen: false,
    send: (text) => incoming.enqueue(new TextEncoder().encode(text)),
    fail(name) {
      readable = null;
      wire.isOpen = name !== "NetworkError";
      incoming.error(new DOMException(`${name} on the wire.`, name));
    },
  };
  const port = {
    /** @param {SerialOptions} options */
    async open(options) {
      if (wire.isOpen) throw new DOMException("The port is already open.", "InvalidStateError");
      wire.opened.push(options);
      wire.isOpen = true;
    },
    async close() {
      if (!wire.isOpen) throw new DOMException("The port is already closed.", "InvalidStateError");
      if (readable?.locked || writable.locked) throw new TypeError("A stream is locked.");
      [wire.isOpen, readable] = [false, null];
    },
    /** @param {SerialOutputSignals} signals */
    async setSignals(signals) {
      wire.breaks.push(signals.break ?? false);
    },
    get readable() {
      if (!wire.isOpen) return null;
      readable ??= new ReadableStream({
        start(controller) {
          incoming = controller;
        },
      });
      return readable;
    },
    get writable() {
      return wire.isOpen ? writable : null;
    },
  };
  Object.defineProperty(navigator, "serial", { value: { requestPort: async () => port } });
  Object.assign(globalThis, { wire });
}
