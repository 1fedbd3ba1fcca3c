// Runs the WebAssembly, and keeps the terminal's time in step with real time.

/** The terminal's time passes in slices so short that a request never waits long. */
const SLICE_MS = 4;
const TURN_MS = 15;
/** A terminal that falls further behind loses the time, and does not race afterwards. */
const MOST_OWED_MS = 100;
const MEASURED_OVER_MS = 1000;

/** @typedef {{ memory: WebAssembly.Memory, room(length: number): number, answer(): number }} Exports */

const loading = fetch("dotclock.packed").then(async ({ ok, statusText, body }) => {
  if (!ok) throw new Error(`dotclock.packed: ${statusText}`);
  const unpacked = new Response(body?.pipeThrough(new DecompressionStream("gzip")));
  const { instance } = await WebAssembly.instantiate(await unpacked.arrayBuffer());
  return /** @type {Exports} */ (/** @type {unknown} */ (instance.exports));
});

/** @type {Exports} */
let wasm;
let isRunning = false;
/** Whether a turn is due to come. */
let isTurning = false;
/** The real time up to which the terminal has run. */
let reached = 0;
let measured = { since: 0, milliseconds: 0 };

/** @param {FromWorker} message */
const tell = (message) => postMessage(message);

/**
 * Both ways, a message is the lengths of its two parts, some JSON, and some bytes.
 * @param {string} name
 * @param {unknown} value
 * @returns {{ answer: Answer<never> } | { refusal: string }}
 */
function call(name, value, bytes = new Uint8Array()) {
  const json = new TextEncoder().encode(JSON.stringify({ [name]: value }));
  const to = wasm.room(8 + json.length + bytes.length) >>> 0;
  const request = new Uint8Array(wasm.memory.buffer, to);
  request.set(new Uint8Array(Uint32Array.of(json.length, bytes.length).buffer));
  request.set(json, 8);
  request.set(bytes, 8 + json.length);

  const from = wasm.answer() >>> 0;
  const reply = new Uint8Array(wasm.memory.buffer, from);
  const [jsonLength, bytesLength] = new Uint32Array(reply.slice(0, 8).buffer);
  const end = 8 + jsonLength;
  const result = JSON.parse(new TextDecoder().decode(reply.subarray(8, end)));
  if ("Err" in result) return { refusal: result.Err };
  return { answer: { value: /** @type {never} */ (result.Ok), bytes: reply.slice(end, end + bytesLength) } };
}

// A timer would wait some milliseconds even when the terminal is behind.
const atOnce = new MessageChannel();
atOnce.port1.onmessage = turn;

function turn() {
  isTurning = isRunning;
  if (!isRunning) return;
  const start = performance.now();
  reached = Math.max(reached, start - MOST_OWED_MS);
  while (reached < start && performance.now() < start + TURN_MS) {
    call("run", { milliseconds: SLICE_MS });
    reached += SLICE_MS;
    measured.milliseconds += SLICE_MS;
  }
  const look = call("look", null);
  if ("answer" in look) tell({ look: look.answer });

  const now = performance.now();
  if (now >= measured.since + MEASURED_OVER_MS) {
    tell({ share: Math.min(1, measured.milliseconds / (now - measured.since)) });
    measured = { since: now, milliseconds: 0 };
  }
  if (reached + TURN_MS < now) atOnce.port2.postMessage(null);
  else setTimeout(turn, reached + TURN_MS - now);
}

/** @param {boolean} runs */
function pace(runs) {
  isRunning = runs;
  reached = performance.now();
  measured = { since: reached, milliseconds: 0 };
  if (runs && !isTurning) atOnce.port2.postMessage(null);
  isTurning ||= runs;
}

addEventListener("message", async ({ data: { name, value, bytes } }) => {
  try {
    wasm = await loading;
    if (name !== "pace") return tell(call(name, value, bytes));
    pace(value);
    tell({ answer: { value: /** @type {never} */ (null), bytes: new Uint8Array() } });
  } catch (error) {
    isRunning = false;
    tell({ failure: String(error) });
  }
});
