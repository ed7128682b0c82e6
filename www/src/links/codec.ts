/** Link text, version 1: "1." and then JSON, as UTF-8, compressed as a zlib stream (RFC 1950), in base64url. */
import { Unzlib, zlibSync } from "fflate";

const VERSION = 1;
/** The most that a link may hold once decompressed. */
export const MAX_CONTENT_BYTES = 8_000_000;
/** The longest address that Chromium and Firefox both open, less room for the site's own part. */
export const MAX_LINK_CHARACTERS = 1_000_000;
/** Deflate expands at most 1,032-fold, so the limit is checked about once a megabyte. */
const SLICE_BYTES = 1024;

/** A link that cannot be opened. Its message is written for the user. */
export class LinkError extends Error {
  override readonly name = "LinkError";
}

const damaged = (): LinkError =>
  new LinkError("This link is damaged: part of it is missing or changed. Ask for it again, and copy all of it.");
const tooLarge = (): LinkError =>
  new LinkError(`This link holds more than the limit of ${MAX_CONTENT_BYTES / 1e6} MB. Ask for it as a file.`);

function toBase64Url(bytes: Uint8Array): string {
  const binary = Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
  return btoa(binary).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

function fromBase64Url(text: string): Uint8Array {
  return Uint8Array.from(atob(text.replaceAll("-", "+").replaceAll("_", "/")), (letter) => letter.charCodeAt(0));
}

/** The checksum that ends a zlib stream. fflate writes it but does not check it. */
function adler32(chunks: Uint8Array[]): number {
  let [low, high] = [1, 0];
  for (const chunk of chunks) {
    for (const byte of chunk) {
      low = (low + byte) % 65521;
      high = (high + low) % 65521;
    }
  }
  return high * 65536 + low;
}

function decompress(bytes: Uint8Array): string {
  const chunks: Uint8Array[] = [];
  let size = 0;
  const stream = new Unzlib((chunk) => {
    size += chunk.length;
    if (size > MAX_CONTENT_BYTES) throw tooLarge();
    chunks.push(chunk);
  });
  for (let at = 0; at < bytes.length; at += SLICE_BYTES) {
    stream.push(bytes.slice(at, at + SLICE_BYTES), at + SLICE_BYTES >= bytes.length);
  }
  if (new DataView(bytes.buffer).getUint32(bytes.length - 4) !== adler32(chunks)) throw damaged();
  const decoder = new TextDecoder();
  return chunks.map((chunk) => decoder.decode(chunk, { stream: true })).join("");
}

/** Any JSON value as text that is safe in an address. */
export function encodeLink(value: unknown): string {
  return `${VERSION}.${toBase64Url(zlibSync(new TextEncoder().encode(JSON.stringify(value)), { level: 9 }))}`;
}

/** The value that `encodeLink` was given. Its shape is the caller's to check. Throws only `LinkError`. */
export function decodeLink(text: string): unknown {
  // Mail and chat programs wrap long lines, and take a sentence's closing punctuation for part of the address.
  const [, version, body] = /^(\d{1,6})\.([\w-]*)[.,;:!?)\]>"']*$/.exec(text.replace(/\s/g, "")) ?? [];
  if (Number(version) > VERSION) {
    throw new LinkError("This link was made by a newer version of Skyharvest. Reload the page to update it.");
  }
  if (Number(version) !== VERSION || !body) throw damaged();
  try {
    return JSON.parse(decompress(fromBase64Url(body)));
  } catch (error) {
    throw error instanceof LinkError ? error : damaged();
  }
}

/** Whether a link to the value is within both limits, and so will open. */
export function fitsInLink(value: unknown): boolean {
  const size = new TextEncoder().encode(JSON.stringify(value)).length;
  return size <= MAX_CONTENT_BYTES && encodeLink(value).length <= MAX_LINK_CHARACTERS;
}
