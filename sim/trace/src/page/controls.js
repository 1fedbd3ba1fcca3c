// The present clock, and the buttons, keys and clicks that move it.

const PLAY_INTERVAL_MS = 350;
// It opens two clocks into the chosen cell, when the ROM has that glyph to show.
let now = recording.focus + 2;
let player = null;

function goTo(clock) {
  now = Math.min(Math.max(clock, FIRST_CLOCK), LAST_CLOCK);
  const place = (name, digits) => shown(name, now).padEnd(digits);
  const microseconds = ((now - FIRST_CLOCK) * 1e6) / recording.dotClockHz;
  const when = `line ${place("scan_line", 3)} column ${place("column", 3)} dot ${place("dot_count", 1)}`;
  byId("when").textContent = `${when} ${microseconds.toFixed(2).padStart(8)} µs`;
  byId("position").value = now;
  byId("position").setAttribute("aria-valuetext", when);
  for (const draw of [drawDiagram, drawRom, drawShifter, drawLens, drawTiming, drawBeam]) draw(now);
}

/** Moves on or back. Past one end of the frame comes the other. */
function step(clocks) {
  const frame = LAST_CLOCK - FIRST_CLOCK + 1;
  goTo(FIRST_CLOCK + ((now - FIRST_CLOCK + clocks + frame) % frame));
}

function togglePlay() {
  clearInterval(player);
  player = player ? null : setInterval(() => step(1), PLAY_INTERVAL_MS);
  byId("play").setAttribute("aria-pressed", !!player);
  // A screen reader could not keep up.
  byId("story").setAttribute("aria-live", player ? "off" : "polite");
}

function goToNextDma() {
  const busy = signals.dma_busy;
  const next = busy.indexOf(1, busy.indexOf(0, now));
  goTo(next < 0 ? busy.indexOf(1, FIRST_CLOCK) : next);
}

const CONTROLS = [
  ["dot-back", "arrowleft", () => step(-1)],
  ["dot-on", "arrowright", () => step(1)],
  ["cell-back", "shift arrowleft", () => step(-CELL_DOTS)],
  ["cell-on", "shift arrowright", () => step(CELL_DOTS)],
  ["line-back", "arrowup", () => step(-dotsPerLine)],
  ["line-on", "arrowdown", () => step(dotsPerLine)],
  ["play", "p", togglePlay],
  ["next-dma", "d", goToNextDma],
  ["restart", "r", () => goTo(recording.focus)],
];

for (const [id, , act] of CONTROLS) byId(id).addEventListener("click", act);

document.addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.altKey || event.metaKey) return;
  const pressed = (event.shiftKey ? "shift " : "") + event.key.toLowerCase();
  const [, , act] = CONTROLS.find(([, key]) => key === pressed) ?? [];
  if (!act) return;
  event.preventDefault();
  act();
});

Object.assign(byId("position"), { min: FIRST_CLOCK, max: LAST_CLOCK });
byId("position").addEventListener("input", (event) => goTo(event.target.valueAsNumber));

byId("timing").addEventListener("click", (click) => {
  const clocks = Math.floor((pointOf(click).x - TIMING.left) / TIMING.clockWidth);
  if (clocks >= 0) goTo(firstClockShown(now) + clocks);
});

byId("raster").addEventListener("click", (click) => {
  const { x, y } = pointOf(click);
  goTo(clockOfDot(Math.floor(x), Math.floor(y / recording.dotHeight)));
});

goTo(now);
