// The ROM, the shift register and the screen, dot by dot.

function drawRom(clock) {
  const [pitch, left, top] = [16, 18, 5];
  const glyph = signals.glyph[clock];
  const parts = range(CELL_LINES).flatMap((line) => {
    const byte = recording.rom[line * characters.length + glyph];
    const lit = line === signals.glyph_line[clock] ? "byte" : "stored";
    const y = top + line * pitch;
    return [
      label("note", 2, y + 12, line),
      ...dotsOf(byte).map((bit, dot) => box(bit ? lit : "dark", left + dot * pitch, y, 15, 15)),
      label("note", 153, y + 12, inRadix(byte, CELL_DOTS, 16)),
    ];
  });
  const facts = [
    ["glyph", `${shown("glyph", clock)} “${characters[glyph]}”`],
    ["line", shown("glyph_line", clock)],
    ["address", shown("rom_address", clock)],
    ["byte last read", shown("rom_data", clock)],
  ];
  // In the retrace the ROM is still read, but for no cell.
  byId("rom").classList.toggle("waiting", !inText(clock));
  byId("rom").replaceChildren(
    ...parts,
    box("marked", left - 1, top - 1 + signals.glyph_line[clock] * pitch, 129, 17),
    ...facts.flatMap(([name, value], index) => [
      label("note", 196, 16 + 41 * index, name),
      label("value", 196, 32 + 41 * index, value),
    ]),
  );
}

function drawShifter(clock) {
  const [pitch, size, left] = [30, 27, 98];
  const bit = (style, x, y, value) => [
    box(value ? style : "dark", x, y, size, size),
    shape("text", { class: "middle", x: x + size / 2, y: y + 18, style: value ? "fill: #000" : "" }, value),
  ];
  const byte = (style, y, value) =>
    dotsOf(value).flatMap((dot, index) => bit(style, left + index * pitch, y, dot));
  const loading = signals.character_clock[clock] && inText(clock);
  byId("shifter").replaceChildren(
    label("note", left, 12, "the ROM's byte"),
    ...byte("byte", 20, signals.rom_data[clock]),
    ...range(CELL_DOTS).map((index) =>
      stroke(loading ? "wire" : "wire waiting", `M${left + index * pitch + size / 2} 52v36`),
    ),
    label(loading ? "end" : "note end", left - 8, 74, "load"),
    ...byte("full", 93, signals.shift_register[clock]),
    stroke("wire", `M${left - 4} 106.5H36`),
    ...bit(brightness(clock), 4, 93, signals.video[clock]),
    box("marked", 3, 92, size + 2, size + 2),
    label("note", 2, 138, "the pin, after"),
    label("note", 2, 153, "U447 and U433"),
    label("note", left, 138, "the dots move left, and zeros follow"),
  );
}

/** Five cells of the beam's row. The dots to come are faint. */
function drawLens(clock) {
  const [cells, width, height] = [5, 10, 170 / linesPerRow];
  const beam = beamAt(clock);
  const top = Math.floor(Math.max(beam.y, 0) / linesPerRow) * linesPerRow;
  const left = CELL_DOTS * Math.max(Math.floor(beam.x / CELL_DOTS) - 2, 0);
  const parts = [];
  for (const line of range(linesPerRow)) {
    for (const dot of range(Math.min(cells * CELL_DOTS, dotsPerLine - left))) {
      const drawn = clockOfDot(left + dot, top + line);
      const isToCome = drawn > clock || !signals.active[drawn];
      const style = brightness(drawn) + (isToCome ? " waiting" : "");
      parts.push(box(style, dot * width, line * height + 1, width - 1, height - 2));
    }
  }
  byId("lens").replaceChildren(
    ...parts,
    ...range(cells - 1, 1).map((cell) => stroke("rule", `M${cell * CELL_DOTS * width - 0.5} 0v170`)),
    box("marked", (beam.x - left) * width - 1, (beam.y - top) * height, width + 1, height),
  );
}

function drawBeam(clock) {
  const { x, y } = beamAt(clock);
  byId("beam").setAttribute("cx", x + 0.5);
  byId("beam").setAttribute("cy", (y + 0.5) * recording.dotHeight);
  byId("to-come").setAttribute("d", `M${x + 1} ${y}H${dotsPerLine}V${recording.lines}H0V${y + 1}H${x + 1}z`);
}
