// Typing, forms, the clipboard, settings and links.

import assert from "node:assert/strict";
import { test } from "node:test";
import { drop, shows, withPage } from "./browser.js";

test("the keyboard alone types, pastes, copies and leaves the terminal", () =>
  withPage({}, async (page) => {
    await page.keyboard.press("Tab");
    await page.keyboard.type("Hello, <World>!");
    await page.evaluate(() => navigator.clipboard.writeText(" one\ntwo"));
    await page.keyboard.press("Control+Shift+V");
    await shows(page, "two");
    await page.keyboard.press("Control+c");
    await page.keyboard.press("ArrowUp");
    await shows(page, "Hello, <World>! one^Mtwo^C^[A", "#sent");
    await shows(page, "two", "[aria-live=polite]");

    await page.keyboard.press("Control+Shift+C");
    await shows(page, "Copied.", "#message");
    assert.match(await page.evaluate(() => navigator.clipboard.readText()), /\nHello, <World>! one\ntwo\n/);

    await page.keyboard.press("Control+Shift+F");
    await page.keyboard.press("Enter");
    await shows(page, "MENU");
  }));

test("a form is filled in and sent", () =>
  withPage({}, async (page) => {
    await page.getByText("A form").click();
    await shows(page, "keypad Enter sends");
    await page.keyboard.type("Acme");
    await page.keyboard.press("Tab");
    await page.keyboard.type("8275");
    await page.getByRole("button", { name: "Keypad Enter" }).click();
    await shows(page, /Acme.*8275.*SURFACE/, "#sent");
  }));

test("a text file is decoded for the type", () =>
  withPage({ link: "terminal=vt102" }, async (page) => {
    await drop(page, Buffer.from("\ufeffcafé\nau lait\n", "utf16le"), "<b>menu.txt");
    await shows(page, "au lait");
    assert.deepEqual((await page.locator("#rows div").allTextContents()).slice(0, 2), ["café", "au lait"]);
  }));

test("choices and a save in Setup outlast the page, and a link overrides them", () =>
  withPage({}, async (page) => {
    await page.getByLabel("Phosphor").selectOption("white");
    await page.getByText("Tour", { exact: true }).click();
    await shows(page, "dot by dot.");
    await page.getByRole("button", { name: "Setup", exact: true }).click();
    await page.keyboard.type("b13");
    await page.getByText("Save Setup").click();
    await shows(page, "The settings are saved.", "#message");
    assert.match(page.url(), /phosphor=white.*baud=230400/);

    await page.goto(page.url().split("#")[0]);
    await shows(page, "dot by dot.");
    assert.equal(await page.getByLabel("Phosphor").inputValue(), "white");
    await page.getByRole("button", { name: "Setup", exact: true }).click();
    await page.locator("#typing").press("b");
    await shows(page, /230400.*half/);

    await page.goto(`${page.url().split("#")[0]}#terminal=vt52&phosphor=<img src=x>`);
    await shows(page, "DEC VT52");
    await shows(page, "does not have: phosphor=<img src=x>", "#message");
  }));

test("it fits a phone, whose keyboard gives text and no keys", () =>
  withPage(
    { device: { viewport: { width: 360, height: 700 }, isMobile: true, hasTouch: true } },
    async (page) => {
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
      await page.locator("#rows").tap();
      await page.keyboard.insertText("word");
      await page.getByRole("button", { name: "Ctrl" }).tap();
      await page.keyboard.insertText("g");
      await page.evaluate(() => document.execCommand("delete"));
      await shows(page, "word^G^H", "#sent");
    },
  ));
