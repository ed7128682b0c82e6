/** Far above the core's own limit, which it explains itself. This one only keeps a huge file out of memory. */
const MOST_BYTES = 256e6;

export const bytesOf = async (file: File): Promise<Uint8Array> =>
  new Uint8Array(await file.slice(0, MOST_BYTES).arrayBuffer());
