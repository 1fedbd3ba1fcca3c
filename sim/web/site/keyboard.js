// Keys, from a real keyboard, a phone's or the page's buttons.
//
// A character goes by what it is and not by where it lies, so the user's layout need not be the
// terminal's.

import { byId, onClick } from "./elements.js";

/** From the browser's names to those of `dotclock sim --keys`. */
const NAMES = new Map([
  ...["Enter", "Tab", "Backspace", "Home", "End", "PageUp", "PageDown", "Insert", "Delete"].map(same),
  ...Array.from({ length: 12 }, (_, index) => same(`F${index + 1}`)),
  ["Escape", "Esc"],
  ["ArrowUp", "Up"],
  ["ArrowDown", "Down"],
  ["ArrowLeft", "Left"],
  ["ArrowRight", "Right"],
  ["PrintScreen", "Setup"],
  ["ContextMenu", "Setup"],
  ["ScrollLock", "NoScroll"],
  ["Pause", "Break"],
]);

/** By place, since the terminal's keypad knows no Num Lock. */
const KEYPAD = new Map([
  ...Array.from({ length: 10 }, (_, digit) => /** @type {const} */ ([`Numpad${digit}`, `KP${digit}`])),
  ["NumpadDecimal", "KP."],
  ["NumpadAdd", "KP+"],
  ["NumpadSubtract", "KP-"],
  ["NumpadMultiply", "KP*"],
  ["NumpadDivide", "KP/"],
  ["NumpadEnter", "KPEnter"],
]);

/** A phone's Backspace does nothing in an empty field. */
const FILLER = " ";

/**
 * @param {string} name
 * @returns {[string, string]}
 */
function same(name) {
  return [name, name];
}

/**
 * @param {object} listeners
 * @param {(held: string[], key: string) => void} listeners.onPress A key's name, or a character.
 * @param {(text: string) => void} listeners.onPaste
 * @param {() => void} listeners.onCopy
 */
export function listenToKeys({ onPress, onPaste, onCopy }) {
  const typing = byId("typing", HTMLTextAreaElement);
  const ctrl = byId("ctrl");

  /** @type {typeof onPress} */
  const press = (held, key) => {
    onPress(ctrl.ariaPressed === "true" ? ["Ctrl", ...held] : held, key);
    ctrl.ariaPressed = "false";
  };

  /** With Ctrl and Shift. V is left to the browser, which then pastes. */
  const shortcuts = new Map([
    ["c", onCopy],
    ["o", () => press([], "Setup")],
    ["f", () => byId("keys").querySelector("button")?.focus()],
  ]);

  typing.addEventListener("keydown", (event) => {
    const { key, code, ctrlKey, altKey, shiftKey } = event;
    const name = KEYPAD.get(code) ?? NAMES.get(key);
    const isShortcut = ctrlKey && shiftKey && /^[cfov]$/i.test(key);
    const isPaste = (isShortcut && /v/i.test(key)) || (shiftKey && key === "Insert");
    if (event.isComposing || event.metaKey || isPaste) return;
    // Plain characters come as input, with dead keys and AltGr already applied.
    const isChord = (ctrlKey || altKey) && /^[ -~]$/.test(key) && !event.getModifierState("AltGraph");
    if (!name && !isChord) return;
    event.preventDefault();
    const held = Object.entries({
      Ctrl: ctrlKey,
      Alt: altKey,
      Shift: shiftKey && (name || /^[a-z]$/i.test(key)),
    });
    if (isShortcut) shortcuts.get(key.toLowerCase())?.();
    else
      press(
        held.filter(([, down]) => down).map(([modifier]) => modifier),
        name ?? key,
      );
  });

  const takeInput = () => {
    const text = typing.value.replace(FILLER, "");
    if (!typing.value) press([], "Backspace");
    else if (text.length === 1) press([], text);
    else if (text) onPaste(text);
    typing.value = FILLER;
  };
  typing.value = FILLER;
  typing.addEventListener("focus", () => typing.setSelectionRange(FILLER.length, FILLER.length));
  typing.addEventListener("compositionend", takeInput);
  typing.addEventListener("input", (event) => /** @type {InputEvent} */ (event).isComposing || takeInput());
  typing.addEventListener("paste", (event) => {
    event.preventDefault();
    onPaste(event.clipboardData?.getData("text/plain") ?? "");
  });

  for (const button of byId("keys").querySelectorAll("button")) {
    const held = button.dataset.keys?.split(" ") ?? [];
    const key = held.pop();
    if (key) button.addEventListener("click", () => press(held, key));
    // A click leaves the focus, and a phone's keyboard, where they are.
    button.addEventListener("mousedown", (event) => event.preventDefault());
  }
  onClick("ctrl", () => {
    ctrl.ariaPressed = String(ctrl.ariaPressed !== "true");
  });
  onClick("rows", () => getSelection()?.isCollapsed && typing.focus());
}
