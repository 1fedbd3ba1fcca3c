// The page as a terminal on a serial port.

import assert from "node:assert/strict";
import { test } from "node:test";
import { shows, withPage } from "./browser.js";
import { plugInPort } from "./port.js";

/**
 * @param {import("./browser.js").Page} page
 * @param {() => boolean} holds
 */
async function until(page, holds) {
  while (!(await page.evaluate(holds))) await page.waitForTimeout(50);
}

test("a port carries bytes both ways, follows Setup, and may be pulled out", { timeout: 300_000 }, () =>
  withPage({ link: "baud=9600", first: plugInPort }, async (page) => {
    await page.getByText("Serial port…").click();
    await shows(page, "Connected at 9600 baud, 8N1.", "#message");
    await page.evaluate(() => wire.send("<b>login:</b> \x1bZ"));
    await shows(page, "<b>login:</b>");
    await page.keyboard.type("me\n");
    await page.keyboard.press("Control+s");
    await until(page, () => wire.written.includes(0x13));
    assert.equal(await page.evaluate(() => String.fromCharCode(...wire.written)), "\x1b/Kme\r\x13");

    await page.getByRole("button", { name: "Break" }).click();
    await until(page, () => wire.breaks.join() === "true,false");

    await page.evaluate(() => wire.fail("FramingError"));
    await shows(page, "A fault on the line", "#message");
    for (const key of ["Control+Shift+O", "b", "1", "2", "Control+Shift+O"]) await page.keyboard.press(key);
    await shows(page, "Connected at 19200 baud, 7O1.", "#message");
    await page.evaluate(() => wire.send("still here"));
    await shows(page, "still here");

    await page.evaluate(() => wire.fail("NetworkError"));
    await shows(page, "The serial port is closed. NetworkError", "#message");
    await shows(page, "still here");
  }),
);

test("a burst far longer than the receive ring loses nothing, and Disconnect closes the port", () =>
  withPage({ link: "baud=921600&terminal=adm3a", first: plugInPort }, async (page) => {
    await page.getByText("Serial port…").click();
    await shows(page, "Connected", "#message");
    // Any byte that went missing would move the last word: 13 screens less 9 cells are skipped.
    await page.evaluate(() => wire.send(`${".".repeat(13 * 1920 - 9)}END`));
    await shows(page, /END/);
    assert.equal(await page.locator("#rows div").nth(23).textContent(), `${".".repeat(71)}END`);
    await page.getByText("Disconnect").click();
    await shows(page, "Study");
    assert.equal(await page.evaluate(() => wire.isOpen), false);
  }));

test("a browser without Web Serial says so", () =>
  withPage(
    { first: () => Object.defineProperty(navigator, "serial", { value: undefined }) },
    async (page) => {
      await page.getByText("Serial port…").click();
      await shows(page, "This browser offers no Web Serial", "#message");
    },
  ));
