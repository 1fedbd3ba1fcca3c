// Picking a cell of the frozen screen, and the frame in which its trace is shown.

import { byId } from "./elements.js";

const COLUMNS = 80;
const ROWS = 25;
const MOVES = new Map([
  ["ArrowUp", [-1, 0]],
  ["ArrowDown", [1, 0]],
  ["ArrowLeft", [0, -1]],
  ["ArrowRight", [0, 1]],
]);

export class Study {
  #marker = byId("cell");
  #cell = { row: 0, column: 0 };

  /** @param {(cell: Cell) => Promise<string>} trace Gives the page of a cell's trace. */
  constructor(trace) {
    const open = async () => show(await trace(this.#cell));
    this.#marker.addEventListener("click", open);
    this.#marker.addEventListener("keydown", (event) => {
      const move = MOVES.get(event.key);
      if (!move) return;
      event.preventDefault();
      this.#mark({ row: this.#cell.row + move[0], column: this.#cell.column + move[1] });
    });
    const rows = byId("rows");
    const point = (/** @type {MouseEvent} */ { clientX, clientY }) => {
      const { left, top, width, height } = rows.children[0].getBoundingClientRect();
      const [row, column] = [(clientY - top) / height, ((clientX - left) / width) * COLUMNS];
      this.#mark({ row: Math.floor(row), column: Math.floor(column) });
    };
    rows.addEventListener("mousemove", (event) => this.#marker.hidden || point(event));
    rows.addEventListener("click", (event) => {
      if (this.#marker.hidden) return;
      point(event);
      this.#marker.focus();
      return open();
    });
    const dialog = byId("study", HTMLDialogElement);
    dialog.addEventListener("close", () => dialog.querySelector("iframe")?.remove());
    addEventListener("message", ({ source }) => {
      if (source === dialog.querySelector("iframe")?.contentWindow) dialog.close();
    });
  }

  /** @param {Cell} cell Where the marker starts. */
  begin(cell) {
    this.#mark(cell);
    this.#marker.hidden = false;
    this.#marker.focus();
  }

  end() {
    this.#marker.hidden = true;
  }

  /** @param {Cell} cell */
  #mark(cell) {
    const row = Math.min(Math.max(cell.row, 0), ROWS - 1);
    const column = Math.min(Math.max(cell.column, 0), COLUMNS - 1);
    this.#cell = { row, column };
    this.#marker.style.setProperty("--cell-row", String(row));
    this.#marker.style.setProperty("--cell-column", String(column));
    const character = [...(byId("rows").children[row]?.textContent ?? "")][column]?.trim();
    this.#marker.ariaLabel = `Study row ${row}, column ${column}: ${character || "space"}`;
  }
}

/** @param {string} page */
function show(page) {
  const dialog = byId("study", HTMLDialogElement);
  const frame = Object.assign(document.createElement("iframe"), { title: "The cell's trace" });
  frame.sandbox.add("allow-scripts");
  frame.src = "study.html";
  const fill = () => {
    frame.contentWindow?.postMessage(page, "*");
    frame.focus();
  };
  frame.addEventListener("load", fill, { once: true });
  dialog.querySelector("iframe")?.remove();
  dialog.append(frame);
  dialog.showModal();
}
