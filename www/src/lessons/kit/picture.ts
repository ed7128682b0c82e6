/** A figure as a file: the browser lays it out at one width, and each box, line of text and stage is copied as SVG. */
import greek from "@fontsource-variable/inter/files/inter-greek-wght-normal.woff2?inline";
import latin from "@fontsource-variable/inter/files/inter-latin-wght-normal.woff2?inline";
import { frozen, make, set, SVG_FONT, svgText } from "../../charts/svg";
import { cssColor } from "../../ui";

const SLIDE = { width: 1920, height: 1080 };

/** How far down a line's box the baseline of Inter lies. */
const BASELINE = 0.8;

/** A picture cannot reach the page's fonts, so it carries them. */
const FONTS =
  `@font-face{font-family:Inter;font-weight:100 900;src:url(${latin})}` +
  `@font-face{font-family:Inter;font-weight:100 900;src:url(${greek});unicode-range:U+0370-03FF}`;

type Box = Record<"x" | "y" | "width" | "height", number>;

/** From a place on the screen to one in the picture. */
type Locate = (onScreen: DOMRect) => Box;

/** Each line of a piece of text. Its length is fixed, so that a program that swaps the font keeps the layout. */
function linesOf(node: Text, style: CSSStyleDeclaration, locate: Locate): Element[] {
  const range = document.createRange();
  const lines: { box: Box; start: number; end: number }[] = [];
  for (const { index, 0: letter } of node.data.matchAll(/\S/gu)) {
    range.setStart(node, index);
    range.setEnd(node, index + letter.length);
    const [box, line] = [locate(range.getBoundingClientRect()), lines.at(-1)];
    if (line && Math.abs(box.y - line.box.y) < box.height / 2) {
      line.box.width = box.x + box.width - line.box.x;
      line.end = index + letter.length;
    } else lines.push({ box, start: index, end: index + letter.length });
  }
  const look = {
    style: `font-variant-numeric:${style.fontVariantNumeric}`,
    fill: style.color,
    "font-size": style.fontSize,
    "font-weight": style.fontWeight,
  };
  return lines.map(({ box: { x, y, width, height }, start, end }) => {
    const place = { x, y: y + BASELINE * height, textLength: width, lengthAdjust: "spacingAndGlyphs" };
    return make("text", { ...place, ...look }, node.data.slice(start, end));
  });
}

/** An element's background, outline and top border, of which the keys, bars and rules are made. */
function paintOf(box: Box, style: CSSStyleDeclaration): Element[] {
  const dashes = (kind: string): string => (kind === "dashed" ? "4 3" : "none");
  const rx = parseFloat(style.borderTopLeftRadius) * (style.borderTopLeftRadius.endsWith("%") ? box.width / 100 : 1);
  const parts: Element[] = [];
  if (style.outlineStyle === "dashed") {
    const stroke = { stroke: style.color, "stroke-width": 1.5, "stroke-dasharray": dashes("dashed") };
    parts.push(make("rect", { ...box, rx, fill: "none", ...stroke }));
  } else if (style.backgroundColor.startsWith("rgb(")) {
    parts.push(make("rect", { ...box, rx, fill: style.backgroundColor, opacity: style.opacity }));
  }
  const rule = parseFloat(style.borderTopWidth);
  if (rule > 0) {
    const stroke = {
      stroke: style.borderTopColor,
      "stroke-width": rule,
      "stroke-dasharray": dashes(style.borderTopStyle),
    };
    parts.push(make("path", { d: `M${box.x} ${box.y + rule / 2}h${box.width}`, ...stroke }));
  }
  return parts;
}

/** Everything that shows inside `parent`. */
function contentOf(parent: Element, locate: Locate): Element[] {
  return [...parent.childNodes].flatMap((node) => {
    if (node instanceof Text) return linesOf(node, getComputedStyle(parent), locate);
    if (!(node instanceof Element)) return [];
    const [box, style] = [locate(node.getBoundingClientRect()), getComputedStyle(node)];
    if (style.display === "none") return [];
    if (node instanceof SVGElement) return [set(frozen(node), { ...box, overflow: "visible" })];
    return [...paintOf(box, style), ...contentOf(node, locate)];
  });
}

const nextFrame = (): Promise<unknown> => new Promise(requestAnimationFrame);

/** The figure in `holder` as SVG, laid out the same whatever the screen: see `.figure-saving` in layout.css. */
async function drawingOf(holder: HTMLElement, title: string): Promise<{ svg: string; width: number; height: number }> {
  const figure = holder.querySelector("figure");
  if (!figure) throw new Error("it is no longer on the page");
  holder.style.height = `${holder.offsetHeight}px`;
  holder.classList.add("figure-saving");
  try {
    // The stages measure their room in one frame, and have drawn themselves to it by the third.
    for (let frames = 0; frames < 3; frames++) await nextFrame();
    const [frame, width, height] = [figure.getBoundingClientRect(), figure.offsetWidth, figure.offsetHeight];
    const length = (pixels: number): number => Number(((pixels * width) / frame.width).toFixed(2));
    const locate: Locate = (box) => ({
      x: length(box.x - frame.x),
      y: length(box.y - frame.y),
      width: length(box.width),
      height: length(box.height),
    });
    const root = make("svg", { width, height, viewBox: `0 0 ${width} ${height}` });
    set(root, { "font-family": SVG_FONT });
    root.append(make("title", {}, title), make("style", {}, FONTS));
    root.append(make("rect", { width, height, fill: cssColor("--surface") }), ...contentOf(figure, locate));
    return { svg: svgText(root), width, height };
  } finally {
    holder.classList.remove("figure-saving");
    holder.style.height = "";
  }
}

/** The figure with its legend, readouts and parameters: as SVG at its own size, or as a PNG in the middle of a slide. */
export async function pictureOf(holder: HTMLElement, title: string, format: "png" | "svg"): Promise<Blob> {
  const { svg, width, height } = await drawingOf(holder, title);
  if (format === "svg") return new Blob([svg], { type: "image/svg+xml" });

  const image = Object.assign(new Image(), { src: `data:image/svg+xml,${encodeURIComponent(svg)}` });
  await image.decode();
  const slide = new OffscreenCanvas(SLIDE.width, SLIDE.height);
  const pen = slide.getContext("2d");
  if (!pen) throw new Error("this browser cannot draw a PNG; save it as SVG");
  pen.fillStyle = cssColor("--surface");
  pen.fillRect(0, 0, SLIDE.width, SLIDE.height);
  const scale = Math.min(SLIDE.width / width, SLIDE.height / height);
  const [across, down] = [scale * width, scale * height];
  pen.drawImage(image, (SLIDE.width - across) / 2, (SLIDE.height - down) / 2, across, down);
  return slide.convertToBlob();
}
