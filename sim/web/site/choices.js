// The choices: in the form, in the link, and kept in the browser with what Setup has saved.

import { byId } from "./elements.js";

/** @param {string} key */
function recall(key) {
  try {
    return localStorage.getItem(`dotclock-${key}`) ?? "";
  } catch {
    return "";
  }
}

/**
 * @param {string} key
 * @param {string} text
 * @returns {boolean} Whether the browser would.
 */
function keep(key, text) {
  try {
    localStorage.setItem(`dotclock-${key}`, text);
    return true;
  } catch {
    return false;
  }
}

/** The flash chip's settings as Setup last saved them, or nothing. */
export function recallFlash() {
  return Uint8Array.from(recall("flash"), (character) => character.charCodeAt(0));
}

/** @param {number[]} bytes */
export function keepFlash(bytes) {
  return keep("flash", String.fromCharCode(...bytes));
}

export class Chooser {
  /** @type {HTMLSelectElement[]} */
  #selects = [];

  /**
   * Starts with what the link says, and for the rest with what was chosen last time.
   * @param {Choice[]} catalogue
   * @param {() => void} onChange
   */
  constructor(catalogue, onChange) {
    for (const { name, label, options, default: preset } of catalogue) {
      const select = Object.assign(document.createElement("select"), { name, id: `choose-${name}` });
      select.append(...options.map(({ label, value }) => new Option(label, value)));
      select.value = preset;
      select.addEventListener("change", () => {
        this.set({ [name]: select.value });
        onChange();
      });
      const caption = Object.assign(document.createElement("label"), { htmlFor: select.id });
      caption.textContent = label;
      byId("choices").append(caption, select);
      this.#selects.push(select);
    }
    const read = (/** @type {string} */ text) => Object.fromEntries(new URLSearchParams(text));
    const link = read(location.hash.slice(1));
    this.set(read(recall("choices")));
    /** What the link asked for in vain. */
    this.unknown = this.set(link);
    addEventListener("hashchange", () => {
      this.unknown = this.set(read(location.hash.slice(1)));
      onChange();
    });
  }

  /** @returns {Choices} */
  get choices() {
    return Object.fromEntries(this.#selects.map(({ name, value }) => [name, value]));
  }

  /**
   * Takes those of `choices` that are on offer, and gives the others.
   * @param {Choices} choices
   */
  set(choices) {
    const unknown = [];
    for (const [name, value] of Object.entries(choices)) {
      const select = this.#selects.find((select) => select.name === name);
      if (select && [...select.options].some((option) => option.value === value)) select.value = value;
      else unknown.push(`${name}=${value}`);
    }
    // The native raster has no room for the tall font, so the one that was not just chosen gives way.
    if (this.choices.font === "tall" && this.choices.video === "native")
      this.set(choices.font === "tall" ? { video: "vga" } : { font: "classic" });
    const text = new URLSearchParams(this.choices).toString();
    keep("choices", text);
    history.replaceState(null, "", `#${text}`);
    return unknown;
  }
}
