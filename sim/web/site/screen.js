// The picture, and the same screen as text: to select, to copy and to be read aloud.

import { byId } from "./elements.js";

const WIDTH = 640;
/** Rows that have changed are spoken at most so often. */
const SPEAK_EVERY_MS = 700;
const BELL_MS = 150;

export class Screen {
  #canvas = byId("picture", HTMLCanvasElement);
  /** @type {string[]} */
  #rows = [];
  /** @type {string[]} */
  #spoken = [];

  constructor() {
    setInterval(() => this.#speak(), SPEAK_EVERY_MS);
  }

  /** @param {Answer<Look>} look Its bytes are a new picture's red, green and blue, if any. */
  show({ value: { rows, rowShare, rang }, bytes }) {
    if (bytes.length) this.#draw(bytes);
    byId("glass").style.setProperty("--row", `${100 * rowShare}cqh`);
    const lines = byId("rows");
    for (const [number, row] of rows.entries()) {
      const line = lines.children[number] ?? lines.appendChild(document.createElement("div"));
      // A selection lasts only as long as its text is left alone.
      if (row !== this.#rows[number]) line.textContent = row;
    }
    this.#rows = rows;
    if (rang) {
      byId("bezel").classList.add("ringing");
      setTimeout(() => byId("bezel").classList.remove("ringing"), BELL_MS);
    }
  }

  /** Copies what is selected, or else the whole screen. */
  async copy() {
    const selected = getSelection()?.toString();
    await navigator.clipboard.writeText(selected || `${this.#rows.join("\n").trimEnd()}\n`);
  }

  /** Downloads the picture, one pixel a dot. */
  save() {
    const href = this.#canvas.toDataURL("image/png");
    Object.assign(document.createElement("a"), { href, download: "dotclock.png" }).click();
  }

  /** @param {Uint8Array} rgb */
  #draw(rgb) {
    const image = new ImageData(WIDTH, rgb.length / 3 / WIDTH);
    const { data } = image;
    for (let from = 0, to = 0; from < rgb.length; from += 3, to += 4) {
      data[to] = rgb[from];
      data[to + 1] = rgb[from + 1];
      data[to + 2] = rgb[from + 2];
      data[to + 3] = 255;
    }
    if (this.#canvas.height !== image.height) this.#canvas.height = image.height;
    this.#canvas.getContext("2d")?.putImageData(image, 0, 0);
  }

  #speak() {
    // The status line's clock is no news, and nor is a row that has only scrolled.
    const last = this.#rows.length - 1;
    const rows = this.#rows.map((row, at) => (at === last ? row.replace(/^\s*[\d:]+/, "") : row));
    const news = rows.filter((row) => row.trim() && !this.#spoken.includes(row));
    this.#spoken = rows;
    if (news.length) byId("spoken").textContent = news.join("\n");
  }
}
