// What the page draws, against `dotclock sim`.

import assert from "node:assert/strict";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { test } from "node:test";
import { PNG } from "pngjs";
import { canvas, draws, drop, SITE, shows, simulated, withPage } from "./browser.js";

/** The status line is turned off, since its clock would differ. */
const CAPTURE = Buffer.from(
  "\x1bE\x1bx1\x1bY8 \x1bK\x1bH\x1bpReverse\x1bq \x1bs4half\x1bs0 \x1bFfaac\x1bG <i>x</i>",
);

test("the site is under 1.5 MB", () => {
  const files = readdirSync(SITE, { recursive: true }).map((name) => statSync(`${SITE}/${name}`));
  const bytes = files.reduce((sum, file) => sum + (file.isFile() ? file.size : 0), 0);
  assert.ok(bytes < 1_500_000, `${bytes} bytes`);
});

test("a dropped capture gives the simulator's frame, under each choice and in a saved PNG", () =>
  withPage({}, async (page) => {
    await drop(page, CAPTURE);
    await draws(page, simulated(CAPTURE));
    await shows(page, "<i>x</i>");
    await page.getByLabel("Raster").selectOption("vga");
    await draws(page, simulated(CAPTURE, "--video", "vga"));
    await page.getByLabel("Phosphor").selectOption("amber");
    const amber = simulated(CAPTURE, "--video", "vga", "--set", "phosphor=amber");
    await draws(page, amber);

    await page.getByText("Freeze and study").click();
    await page.locator("#cell").waitFor();
    const [download] = await Promise.all([
      page.waitForEvent("download"),
      page.getByText("Save a PNG").click(),
    ]);
    assert.ok(PNG.sync.read(readFileSync(await download.path())).data.equals(amber.data));
  }));

test("colours and each font give the simulator's frame, and the tall font brings VGA with it", () =>
  withPage({ link: "terminal=vt102" }, async (page) => {
    const capture = Buffer.from("\x1b[2J\x1b[31mred \x1b[44;93myellow on blue\x1b[m Ж\x1b[?25l");
    const options = ["--terminal", "vt102", "--set", "colour=on"];
    await drop(page, capture);
    await page.getByLabel("Font").selectOption("tall");
    await draws(page, simulated(capture, ...options, "--video", "vga", "--font", "tall"));
    await page.getByLabel("Raster").selectOption("native");
    await draws(page, simulated(capture, ...options));
    assert.match(page.url(), /font=classic/);
  }));

test("every type has a tour that names it and stays within its frame", () =>
  withPage({ link: "engine=model" }, async (page) => {
    const labels = await page.getByLabel("Type").locator("option").allTextContents();
    const types = labels.map((label) => label.split(":")[0]);
    assert.ok(types.length >= 9);
    for (const type of types) {
      await drop(page, Buffer.from("between"));
      await shows(page, "between");
      await page.getByLabel("Type").selectOption(type);
      await page.getByText("Tour", { exact: true }).click();
      await shows(page, "dot by dot.");
      const rows = await page.locator("#rows div").allTextContents();
      assert.match(rows[0], /dotclock as /, type);
      assert.deepEqual(new Set(rows.slice(0, 21).map((row) => [...row].length)), new Set([79]), type);
    }
  }));

test("a clicked cell opens in the trace view, and so does one reached by keys", () =>
  withPage({}, async (page) => {
    await drop(page, Buffer.from("\x1bE\x1bY#*Q</script>"));
    await shows(page, "Q</script>");
    await page.getByText("Freeze and study").click();
    await page.locator("#cell").waitFor();
    const frozen = await canvas(page);
    const glass = (await page.locator("#glass").boundingBox()) ?? assert.fail();
    await page.mouse.click(glass.x + (glass.width * 10.5) / 80, glass.y + (glass.height * 3.5) / 25);
    const trace = page.frameLocator("iframe");
    await trace.locator("#when", { hasText: /line 3\d +column 10 / }).waitFor();
    assert.match((await trace.locator("#screen").textContent()) ?? "", /Q<\/script>/);

    await page.keyboard.press("Escape");
    await page.locator("iframe").waitFor({ state: "detached" });
    for (const key of ["ArrowRight", "ArrowUp", "Enter"]) await page.keyboard.press(key);
    await trace.locator("#when", { hasText: /line 2\d +column 11 / }).waitFor();
    assert.ok((await canvas(page)).data.equals(frozen.data));
  }));

test("a slow device is offered the model, and told its share of real time", () =>
  withPage({}, async (page) => {
    await shows(page, /^\d+% of real time$/, "#speed");
    // To the worker, real time then passes a hundred times as fast.
    await page.workers()[0].evaluate(() => {
      const now = performance.now.bind(performance);
      performance.now = () => 100 * now();
    });
    await page.getByText("Use the model engine").click();
    assert.equal(await page.getByLabel("Engine").inputValue(), "model");
    await drop(page, CAPTURE);
    await draws(page, simulated(CAPTURE));
  }));
