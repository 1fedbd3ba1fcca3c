// The page: what is on the terminal's line, and what each button does.

import { Chooser, keepFlash, recallFlash } from "./choices.js";
import { byId, onClick, say } from "./elements.js";
import { listenToKeys } from "./keyboard.js";
import { Screen } from "./screen.js";
import { SerialLine } from "./serial.js";
import { Study } from "./study.js";
import { Terminal } from "./terminal.js";

/** The types that have a form to fill in. */
const FORMS = ["esprit", "adm12"];
/** Below this share of real time, the model engine is offered. */
const SLOW = 0.5;
const MOST_FILE_BYTES = 1 << 26;
const SENT_SHOWN = 120;
const TYPING_HINT =
  "Click the screen and type. With Ctrl and Shift: O is Setup, C copies, V pastes, and F leaves the terminal.";
const FROZEN_HINT = "Frozen. Click a cell, or go to one with the arrow keys and press Enter.";

/** @typedef {"tour" | "form" | File | SerialLine} Source */

/** What the host sends a terminal that has just started. @type {Source} */
let source = "tour";
let isFrozen = false;
/** It counts the starts, so that one that is overtaken can give up. */
let starts = 0;
/** For a browser that keeps nothing, it lasts as long as the page. */
let flash = recallFlash();

addEventListener("unhandledrejection", ({ reason }) => say(reason.message));

const screen = new Screen();
const terminal = new Terminal({
  onLook: see,
  onShare(share) {
    byId("speed").textContent = `${Math.round(100 * share)}% of real time`;
    byId("use-model").hidden = share >= SLOW || chooser.choices.engine === "model";
  },
  onFailure: (why) => say(`The terminal has stopped: ${why}. It needs WebAssembly, and a file server.`),
});
const study = new Study(async (cell) => new TextDecoder().decode((await terminal.ask("study", cell)).bytes));
const chooser = new Chooser((await terminal.ask("catalogue", null)).value, () => start(source));

/** @param {Answer<Look>} look */
function see(look) {
  screen.show(look);
  const { sent, saved } = look.value;
  if (source instanceof SerialLine) source.follow(look.value);
  if (sent.length) {
    const text = byId("sent").textContent + sent.slice(-SENT_SHOWN).map(spelled).join("");
    byId("sent").textContent = text.slice(-SENT_SHOWN);
  }
  if (saved) {
    flash = Uint8Array.from(saved.flash);
    chooser.set(saved.choices);
    say(keepFlash(saved.flash) ? "The settings are saved." : "This browser will not keep the settings.");
  }
}

/** @param {number} byte */
function spelled(byte) {
  if (byte > 0x7f) return `\\x${byte.toString(16)}`;
  return byte < 0x20 || byte === 0x7f ? `^${String.fromCharCode(byte ^ 0x40)}` : String.fromCharCode(byte);
}

/** A page that is out of sight saves its power, unless a port may be sending. */
function pace() {
  byId("freeze").ariaPressed = String(isFrozen);
  byId("hint").textContent = isFrozen ? FROZEN_HINT : TYPING_HINT;
  byId("glass").classList.toggle("frozen", isFrozen);
  byId("typing", HTMLTextAreaElement).disabled = isFrozen;
  if (!isFrozen) study.end();
  return terminal.ask("pace", starts > 0 && !isFrozen && (!document.hidden || source instanceof SerialLine));
}

/** @param {Source} from */
async function opening(from) {
  if (from instanceof SerialLine) return new Uint8Array();
  if (from instanceof File) return new Uint8Array(await from.arrayBuffer());
  const path = `${from}s/${chooser.choices.terminal}.bin`;
  const response = await fetch(path);
  if (!response.ok) throw new Error(`${path} could not be loaded: ${response.statusText}`);
  return new Uint8Array(await response.arrayBuffer());
}

/**
 * Switches the terminal off and on, with something new on its line.
 * @param {Source} next
 */
async function start(next) {
  const [last, number] = [source, ++starts];
  source = next === "form" && !FORMS.includes(chooser.choices.terminal) ? "tour" : next;
  isFrozen = false;
  byId("sent").textContent = "";
  byId("serial").textContent = source instanceof SerialLine ? "Disconnect" : "Serial port…";
  const unknown = chooser.unknown.splice(0).join(", ");
  say(unknown && `The link asks for what this page does not have: ${unknown}`);
  if (last instanceof SerialLine && last !== source) await last.close();

  terminal.ask("start", chooser.choices, flash);
  pace();
  const bytes = await opening(source);
  if (number !== starts || !bytes.length) return;
  const { value: notes } = await terminal.ask("play", { echo: source === "tour" }, bytes);
  if (notes.length) say(notes.join(". "));
}

/** @param {File | undefined} file */
function play(file) {
  if (file && file.size > MOST_FILE_BYTES) say(`${file.name} is over ${MOST_FILE_BYTES >> 20} MiB.`);
  else if (file) start(file);
}

async function toggleSerial() {
  if (source instanceof SerialLine) return start("tour");
  const port = await SerialLine.choose().catch((error) => say(error.message));
  if (!port) return;
  const line = new SerialLine(port, {
    onBytes: (bytes) => terminal.ask("receive", null, bytes),
    onNews: say,
    onEnd(why) {
      // The screen stays as it is.
      source = "tour";
      byId("serial").textContent = "Serial port…";
      say(`The serial port is closed. ${why}`);
    },
  });
  await start(line);
  byId("typing").focus();
}

async function toggleFreeze() {
  isFrozen = !isFrozen;
  await pace();
  if (!isFrozen) return;
  const look = await terminal.ask("freeze", null);
  see(look);
  if (isFrozen) study.begin(look.value.cursor);
}

const paste = (/** @type {string} */ text) => terminal.ask("paste", text);
const copy = () => screen.copy().then(() => say("Copied."));
listenToKeys({ onPress: (held, key) => terminal.ask("press", { held, key }), onPaste: paste, onCopy: copy });

onClick("tour", () => start("tour").then(() => byId("typing").focus()));
onClick("form", () => {
  if (!FORMS.includes(chooser.choices.terminal)) chooser.set({ terminal: FORMS[0] });
  return start("form").then(() => byId("typing").focus());
});
onClick("use-model", () => {
  chooser.set({ engine: "model" });
  byId("use-model").hidden = true;
  return start(source);
});
onClick("serial", toggleSerial);
onClick("freeze", toggleFreeze);
onClick("save", () => screen.save());
onClick("copy", copy);
onClick("paste", async () => paste(await navigator.clipboard.readText()));

const picker = byId("file", HTMLInputElement);
onClick("open", () => picker.click());
picker.addEventListener("change", () => {
  play(picker.files?.[0]);
  picker.value = "";
});
for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
  addEventListener(type, (event) => {
    event.preventDefault();
    document.body.classList.toggle("dropping", type === "dragover");
    if (type === "drop") play(event.dataTransfer?.files[0]);
  });
}
document.addEventListener("visibilitychange", pace);

await start("tour");
