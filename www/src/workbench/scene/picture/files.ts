// Turning the preview of a picture into its file.
import { SVG_FONT, svgText } from "../../../charts/svg";
import type { Point } from "../../../state/types";

/** What only a live page has use for. */
const LIVE = /^(class|role|tabindex|aria-.*|data-.*)$/;

/** The drawing as a file that stands alone, and is shown `width` by `height` pixels. */
export function svgFile(drawing: SVGSVGElement, [width, height]: Point): string {
  const copy = drawing.cloneNode(true) as SVGSVGElement;
  copy.querySelectorAll("[data-screen-only]").forEach((part) => part.remove());
  for (const part of [copy, ...copy.querySelectorAll("*")]) {
    for (const name of part.getAttributeNames()) if (LIVE.test(name)) part.removeAttribute(name);
  }
  copy.setAttribute("width", String(width));
  copy.setAttribute("height", String(height));
  copy.setAttribute("font-family", SVG_FONT);
  return svgText(copy);
}

/** The drawing laid over whatever `paint` draws, as a PNG of `size` pixels. */
export async function pngFile(
  drawing: SVGSVGElement,
  size: Point,
  paint: (canvas: HTMLCanvasElement) => void,
): Promise<Blob> {
  const labels = new Image();
  labels.src = `data:image/svg+xml,${encodeURIComponent(svgFile(drawing, size))}`;
  await labels.decode();
  const canvas = Object.assign(document.createElement("canvas"), { width: size[0], height: size[1] });
  paint(canvas);
  canvas.getContext("2d")?.drawImage(labels, 0, 0);
  const picture = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!picture) throw new Error("This browser cannot make one of that size. Choose a smaller one.");
  return picture;
}
