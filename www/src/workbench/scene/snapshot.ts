import type { Stage } from "./stage";

/** A picture is at least this many pixels wide, so that it holds up on a slide. */
const LEAST_WIDTH = 1600;

async function rasterise(svg: SVGSVGElement): Promise<HTMLImageElement> {
  const copy = svg.cloneNode(true) as SVGSVGElement;
  copy.querySelectorAll("[data-screen-only]").forEach((part) => part.remove());
  copy.setAttribute("font-family", getComputedStyle(svg).fontFamily);
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(new XMLSerializer().serializeToString(copy))}`;
  await image.decode();
  return image;
}

/** The scene as it stands, with its labels, as a PNG. */
export async function snapshot(stage: Stage, viewport: HTMLElement, background: string): Promise<Blob> {
  const overlays = await Promise.all([...viewport.querySelectorAll<SVGSVGElement>(":scope > svg")].map(rasterise));
  const ratio = Math.max(devicePixelRatio, LEAST_WIDTH / viewport.clientWidth);
  // WebGL keeps its picture only until the browser next paints, so nothing may be awaited from here to the copy.
  stage.draw(ratio);
  const canvas = new OffscreenCanvas(stage.canvas.width, stage.canvas.height);
  const context = canvas.getContext("2d");
  if (!context) throw new Error("This browser cannot save pictures.");
  context.fillStyle = background;
  context.fillRect(0, 0, canvas.width, canvas.height);
  for (const layer of [stage.canvas, ...overlays]) context.drawImage(layer, 0, 0, canvas.width, canvas.height);
  stage.draw();
  return canvas.convertToBlob({ type: "image/png" });
}
