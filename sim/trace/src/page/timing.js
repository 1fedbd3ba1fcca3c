// The timing diagram: four character times round the present one.

const TIMING = { clocks: 4 * CELL_DOTS, left: 204, clockWidth: 30, top: 8, pitch: 24, high: 16 };

// Chip, signal, and how many clocks after a cell is addressed the signal starts to belong to it.
const LANES = [
  ["U428", "dot_count"],
  ["U419A", "character_clock"],
  ["U422", "column", 0],
  ["U422", "glyph_line"],
  ["U422", "glyph", 1],
  ["U429", "rom_address", 1],
  ["U429", "rom_data", 2],
  ["U431", "shift_register", delay - 1],
  ["U431", "glyph_dot", delay - 1],
  ["U447", "underline"],
  ["U447", "invert"],
  ["U433", "video", delay],
  ["U433", "half"],
  ["U433", "hsync"],
  ["U433", "vsync"],
  ["U406", "dma_busy"],
];

const xOfStep = (step) => TIMING.left + step * TIMING.clockWidth;

/** The diagram stands still for two cells, so that one can be followed from end to end. */
function firstClockShown(clock) {
  const stride = 2 * CELL_DOTS;
  return recording.focus + Math.floor((clock - recording.focus) / stride) * stride - CELL_DOTS / 2;
}

function levels(values, y) {
  const steps = values.map((value, step) => `V${y + (value ? 0 : TIMING.high)}H${xOfStep(step + 1)}`);
  return [stroke("level", `M${TIMING.left} ${y + (values[0] ? 0 : TIMING.high)}${steps.join("")}`)];
}

function bus(name, values, y) {
  const { width, radix } = recording.signals[name];
  const starts = range(values.length).filter((step) => values[step] !== values[step - 1]);
  const middle = y + TIMING.high / 2;
  return starts.flatMap((step, index) => {
    const [from, to] = [xOfStep(step), xOfStep(starts[index + 1] ?? values.length)];
    const outline = `M${from} ${middle}L${from + 3} ${y}H${to - 3}L${to} ${middle}
      L${to - 3} ${y + TIMING.high}H${from + 3}z`;
    const text = inRadix(values[step], width, radix);
    return [stroke("bus", outline), label("label middle", (from + to) / 2, middle + 4, text)];
  });
}

function lane([chip, name, lag], y, first) {
  const values = [...signals[name].subarray(first, first + TIMING.clocks)];
  const followed = (lag) => xOfStep(CELL_DOTS / 2 + lag);
  return [
    label("note", 0, y + 12, chip),
    label("label", 52, y + 12, name),
    ...(lag === undefined ? [] : [box("followed", followed(lag), y - 2, CELL_DOTS * TIMING.clockWidth, 20)]),
    ...(recording.signals[name].width === 1 ? levels(values, y) : bus(name, values, y)),
  ];
}

function drawTiming(clock) {
  const { clocks, clockWidth, top, pitch, high } = TIMING;
  const first = firstClockShown(clock);
  const height = top + (LANES.length + 1) * pitch;
  const tick = `v${-high}h${clockWidth / 2}v${high}h${clockWidth / 2}`;
  const cellStarts = range(clocks).filter((step) => signals.dot_count[first + step] === 0);
  byId("timing").setAttribute("viewBox", `0 0 ${xOfStep(clocks)} ${height}`);
  byId("timing").replaceChildren(
    ...cellStarts.map((step) => stroke("rule", `M${xOfStep(step)} 0V${height}`)),
    label("note", 0, top + 12, "U427"),
    label("label", 52, top + 12, "dot_clock"),
    stroke("level", `M${TIMING.left} ${top + high}${tick.repeat(clocks)}`),
    ...LANES.flatMap((entry, index) => lane(entry, top + (index + 1) * pitch, first)),
    box("marked", xOfStep(clock - first), 1, clockWidth, height - 2),
  );
}
