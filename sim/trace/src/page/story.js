// The block diagram's values, and what is happening in words.

const ATTRIBUTE_NAMES = ["reverse", "underline", "blink", "half", "blank", "bold", "cursor"];
const DMA_COPYING = 4;

function drawDiagram(clock) {
  for (const field of document.querySelectorAll("[data-signal]")) {
    field.textContent = shown(field.dataset.signal, clock);
  }
  const dot = inText(clock) ? signals.dot_count[clock] : null;
  const busy = {
    ram: signals.dma_busy[clock],
    dma: signals.dma_busy[clock],
    buffers: dot === 0,
    "rom-chip": dot === 1,
    "shifter-chip": dot === CELL_DOTS - 1,
    attributes: dot === CELL_DOTS - 1,
    divider: signals.character_clock[clock],
    tube: signals.video[clock],
  };
  for (const [id, isBusy] of Object.entries(busy)) byId(id).classList.toggle("busy", !!isBusy);
  byId("fetching").textContent = fetching(clock);
  byId("drawing").textContent = drawing(clock);
}

function fetching(clock) {
  if (inText(clock)) return fetchingCell(clock);
  if (!signals.dma_busy[clock]) {
    return "Nothing: the controller counts on outside the 25 rows, and U431 is not loaded.";
  }
  const task = `Row buffer ${shown("dma_buffer", clock)} is free, and the DMA fills it with row
    ${shown("dma_row", clock)}.`;
  return signals.dma_state[clock] === DMA_COPYING
    ? `${task} It copies column ${shown("dma_column", clock)}, which holds ${shown("dma_data", clock)}.`
    : `${task} First it looks up where that row lies in display RAM.`;
}

function fetchingCell(clock) {
  const value = (name) => shown(name, clock);
  const attributes = ATTRIBUTE_NAMES.filter((_, bit) => (signals.attributes[clock] >> bit) & 1);
  const character = [`“${characters[signals.glyph[clock]]}”`, ...attributes].join(", ");
  switch (signals.dot_count[clock]) {
    case 0:
      return `U422 has counted on to column ${value("column")}, and asks row buffer
        ${value("buffer_shown")} for the cell that belongs there.`;
    case 1:
      return `The buffer answers with glyph ${value("glyph")} (${character}). With line
        ${value("glyph_line")} of the glyph, that makes ROM address ${value("rom_address")}.`;
    case 2:
      return `U429 answers with the byte ${value("rom_data")}: the eight dots of line
        ${value("glyph_line")} of this glyph.`;
    case CELL_DOTS - 1:
      return `The character clock is high. On the next edge U431 takes the byte, unless the cell is
        hidden or half drawn at double width, and U447 takes the attributes.`;
    default:
      return `The byte ${value("rom_data")} waits at the inputs of U431, which is still shifting out
        the cell before. The original's ROM had this long to answer.`;
  }
}

function drawing(clock) {
  const { x, y } = beamAt(clock);
  if (!signals.active[clock]) {
    const way = y >= 0 && signals.active[clockOfDot(0, y)] ? "to the left" : "to the top";
    return `Nothing: the beam is dark, on its way back ${way}.`;
  }
  // The latch holds what stood before it one clock ago.
  const before = (name) => signals[name][clock - 1];
  const steps = [
    `U431 shifted out a ${before("glyph_dot")}`,
    before("underline") && "the underline made it 1",
    before("invert") && "reverse video or the cursor inverted it",
  ];
  const look = { dark: "dark", half: "lit at half intensity", full: "lit" }[brightness(clock)];
  return `Dot ${x % CELL_DOTS} of column ${Math.floor(x / CELL_DOTS)} is ${look}. A clock ago
    ${steps.filter(Boolean).join(", then ")}, and U433 now holds that on the pin.`;
}
