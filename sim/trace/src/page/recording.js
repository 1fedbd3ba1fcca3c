// The recorded signals. The page works nothing out for itself: it looks values up here by clock.

const recording = JSON.parse(document.getElementById("recording").textContent);
const { dotsPerLine, linesPerRow, delay } = recording;
const CELL_DOTS = 8;
const CELL_LINES = 10;
const COLUMNS = 80;
const ROWS = 25;
const characters = [...recording.characters];

const FIRST_CLOCK = recording.origin;
const LAST_CLOCK = FIRST_CLOCK + dotsPerLine * recording.lines - 1;

function unpack({ patterns, order }) {
  const values = new Uint16Array(order.length * dotsPerLine);
  let clock = 0;
  for (const runs of order.map((number) => patterns[number])) {
    for (let run = 0; run < runs.length; run += 2) {
      values.fill(runs[run], clock, (clock += runs[run + 1]));
    }
  }
  return values.subarray(0, clock);
}

const signals = Object.fromEntries(
  Object.entries(recording.signals).map(([name, packed]) => [name, unpack(packed)]),
);

function inRadix(value, width, radix) {
  const digits = radix === 10 ? 1 : Math.ceil(width / Math.log2(radix));
  return value.toString(radix).toUpperCase().padStart(digits, "0");
}

/** A signal's value as text. */
function shown(name, clock) {
  const { width, radix } = recording.signals[name];
  return inRadix(signals[name][clock], width, radix);
}

/** The clock at which the pins carry this dot of this line. */
function clockOfDot(x, y) {
  return FIRST_CLOCK + y * dotsPerLine + x + delay;
}

/** The reverse. At first the beam is still ending the frame before, on line -1. */
function beamAt(clock) {
  const dots = clock - clockOfDot(0, 0);
  const y = Math.floor(dots / dotsPerLine);
  return { x: dots - y * dotsPerLine, y };
}

/** The style of the dot that the pins carry. */
function brightness(clock) {
  if (!signals.video[clock]) return "dark";
  return signals.half[clock] ? "half" : "full";
}

/** Whether the CRT controller is within the 25 rows. */
function inText(clock) {
  return signals.column[clock] < COLUMNS && signals.scan_line[clock] < ROWS * linesPerRow;
}
