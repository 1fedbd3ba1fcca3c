// What the page, the worker and the WebAssembly say to each other. src/request.rs is the other side.

/** A value for each of the catalogue's choices, by its name. */
type Choices = Record<string, string>;

interface Choice {
  name: string;
  label: string;
  default: string;
  options: { value: string; label: string }[];
}

interface Cell {
  row: number;
  column: number;
}

interface LineFormat {
  baudRate: number;
  dataBits: 7 | 8;
  stopBits: 1 | 2;
  parity: "none" | "even" | "odd" | "mark" | "space";
  flowControl: "none" | "hardware";
}

/** What has happened since the last look. */
interface Look {
  rows: string[];
  /** The part of the picture's height that one row takes. */
  rowShare: number;
  cursor: Cell;
  sent: number[];
  breaks: number;
  rang: boolean;
  /** How many bytes from the host the terminal has yet to be given. */
  backlog: number;
  format: LineFormat;
  /** After a save in Setup: the flash chip's settings, and the choices that they make. */
  saved: { flash: number[]; choices: Choices } | null;
}

/** Each request, and its answer. The bytes that go with either are named in src/request.rs. */
interface Requests {
  catalogue: [null, Choice[]];
  start: [Choices, null];
  play: [{ echo: boolean }, string[]];
  receive: [null, null];
  press: [{ held: string[]; key: string }, null];
  paste: [string, null];
  run: [{ milliseconds: number }, null];
  look: [null, Look];
  freeze: [null, Look];
  study: [Cell, null];
  /** The worker's own: whether the terminal's time passes. */
  pace: [boolean, null];
}

interface Answer<Value> {
  value: Value;
  bytes: Uint8Array<ArrayBuffer>;
}

/** An answer to the oldest open request, or news that nobody asked for. */
type FromWorker =
  | { answer: Answer<never> }
  | { refusal: string }
  | { look: Answer<Look> }
  | { share: number }
  | { failure: string };
