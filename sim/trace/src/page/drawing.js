// Making SVG. Text goes in as text nodes, never as markup.

const byId = (id) => document.getElementById(id);

function shape(tag, attributes, content = "") {
  const element = document.createElementNS(byId("diagram").namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.textContent = content;
  return element;
}

const box = (style, x, y, width, height) => shape("rect", { class: style, x, y, width, height });
const label = (style, x, y, content) => shape("text", { class: style, x, y }, content);
const stroke = (style, d) => shape("path", { class: style, d });

/** The integers from `first`, `count` of them. */
const range = (count, first = 0) => Array.from({ length: count }, (_, index) => first + index);

/** A byte's bits, the leftmost dot first. */
const dotsOf = (byte) => range(CELL_DOTS).map((dot) => (byte >> (CELL_DOTS - 1 - dot)) & 1);

/** Where a click fell, in the units of the SVG that listens for it. */
function pointOf(click) {
  const toScreen = click.currentTarget.getScreenCTM();
  return new DOMPoint(click.clientX, click.clientY).matrixTransform(toScreen.inverse());
}
