import { absoluteUrl } from "../navigation/route";

/** The markup of a frame that shows `href`, with its attributes escaped by the browser. */
export function frameMarkup(href: string, title: string): string {
  const frame = document.createElement("iframe");
  Object.assign(frame, { src: absoluteUrl(href), title: `Skyharvest: ${title}`, width: "100%", height: "560" });
  frame.setAttribute("loading", "lazy");
  return frame.outerHTML;
}
