/** Hands the user a file. */
export function download(name: string, content: BlobPart, type = "application/octet-stream"): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(content instanceof Blob ? content : new Blob([content], { type }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** A file name that every system accepts, from free text: `fileName("My campus", "json")` is "my-campus.json". */
export function fileName(title: string | null | undefined, extension: string): string {
  const words = (title ?? "").toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? ["skyharvest"];
  return `${[...words.join("-")].slice(0, 60).join("")}.${extension}`;
}

/** Asks the user for files. The list is empty if they cancel. */
export function pickFiles(accept: string, multiple = false): Promise<File[]> {
  const input = Object.assign(document.createElement("input"), { type: "file", accept, multiple });
  return new Promise((resolve) => {
    input.onchange = input.oncancel = () => resolve([...(input.files ?? [])]);
    input.click();
  });
}

/** Far above the core's own limit, which it explains itself. This one only keeps a huge file out of memory. */
const MOST_BYTES = 256e6;

export const bytesOf = async (file: File): Promise<Uint8Array> =>
  new Uint8Array(await file.slice(0, MOST_BYTES).arrayBuffer());
