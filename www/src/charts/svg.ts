// Turning a chart on the page into a file that stands alone.
import { cssColor } from "../ui";

const SVG = "http://www.w3.org/2000/svg";
const PAINT = ["fill", "fill-opacity", "stroke", "stroke-width", "stroke-dasharray", "stroke-linejoin", "opacity"];
const TYPE = ["font-size", "font-style", "font-weight", "text-anchor", "paint-order"];
export const SVG_FONT = "Inter, Helvetica, Arial, sans-serif";
const MARGIN = 12;
const LINE = 20;

// eslint-disable-next-line no-control-regex -- XML cannot hold these characters, even escaped.
const NOT_XML = /[\0-\x08\v\f\x0e-\x1f\ufffe\uffff\p{Surrogate}]/gu;

/** An SVG element as the text of a file. */
export const svgText = (root: Element): string =>
  new XMLSerializer().serializeToString(root).replace(NOT_XML, "\ufffd");

/** A copy of `source` that needs no style sheet. */
export function frozen(source: Element): Element {
  const copy = source.cloneNode(true) as Element;
  const copies = [copy, ...copy.querySelectorAll("*")];
  [source, ...source.querySelectorAll("*")].forEach((original, index) => {
    const [element, style] = [copies[index], getComputedStyle(original)];
    for (const name of ["class", "style", "role", "tabindex", "aria-hidden"]) element?.removeAttribute(name);
    for (const name of original.localName === "text" ? [...PAINT, ...TYPE] : PAINT) {
      element?.setAttribute(name, style.getPropertyValue(name));
    }
  });
  copy.querySelectorAll("[data-transient]").forEach((element) => element.remove());
  return copy;
}

export function set(element: Element, attributes: Record<string, string | number>): Element {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  return element;
}

export function make(name: string, attributes: Record<string, string | number>, text = ""): Element {
  return set(Object.assign(document.createElementNS(SVG, name), { textContent: text }), attributes);
}

/** The drawing in `figure` under its title and its legend, as the text of an SVG file. */
export function standaloneSvg(figure: Element, title: string): string {
  const drawing = figure.querySelector("svg.chart-drawing");
  const { width = 0, height = 0 } = drawing?.getBoundingClientRect() ?? {};
  const parts = [make("text", { x: MARGIN, y: MARGIN + 12, "font-size": 14, "font-weight": 600 }, title)];
  let [x, y] = [Infinity, MARGIN + 4];
  for (const entry of figure.querySelectorAll(".chart-legend li")) {
    const [swatch, label] = [entry.querySelector("svg"), entry.textContent];
    const length = 44 + 6.6 * label.length;
    if (x + length > width + MARGIN) [x, y] = [MARGIN, y + LINE];
    if (swatch) parts.push(set(frozen(swatch), { x, y }));
    parts.push(make("text", { x: x + 28, y: y + 10, "font-size": 12 }, label));
    x += length;
  }
  if (drawing) parts.push(set(frozen(drawing), { x: MARGIN, y: y + LINE }));
  const [across, down] = [Math.max(width, 8 * title.length) + 2 * MARGIN, y + LINE + height + MARGIN];
  const root = make("svg", { width: across, height: down, viewBox: `0 0 ${across} ${down}` });
  set(root, { "font-family": SVG_FONT, fill: cssColor("--text") });
  root.append(make("title", {}, title), make("rect", { width: across, height: down, fill: cssColor("--surface") }));
  root.append(...parts);
  return svgText(root);
}
