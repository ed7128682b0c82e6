import { deflateSync, inflateSync } from "node:zlib";
import { expect, test } from "vitest";
import { decodeLink, encodeLink, fitsInLink, LinkError, MAX_CONTENT_BYTES } from "./codec";
import { workbenchHref } from "./workbench";

const presets = import.meta.glob("../../../scenarios/*.json", { eager: true, import: "default" });
const viaNode = (content) => `1.${deflateSync(content).toString("base64url")}`;
const value = { name: "Höhe 高 🛩 <b>", numbers: [0.1 + 0.2, -1e-300, 12345678.901234567], nothing: null };

test("links are plain zlib and base64url, as another implementation reads and writes them", () => {
  const body = encodeLink(value).replace(/^1\./, "");
  expect(JSON.parse(inflateSync(Buffer.from(body, "base64url")).toString())).toEqual(value);
  expect(decodeLink(viaNode(JSON.stringify(value)))).toEqual(value);
});

test("content of every length survives, whatever falls on the edge of a slice", () => {
  const letters = [..."aé高🛩xyz019"];
  let state = 1;
  const letter = () => letters[(state = (state * 48271) % 2147483647) % 10];
  for (let length = 1900; length < 2500; length += 1) {
    const text = Array.from({ length }, letter).join("");
    expect(decodeLink(encodeLink(text))).toBe(text);
  }
  const long = Array.from({ length: 200_000 }, letter).join("");
  expect(decodeLink(viaNode(JSON.stringify(long)))).toBe(long);
});

test.each(Object.entries(presets))("%s with a few edits stays under 2,000 characters", (_, preset) => {
  const added = [1, 2, 3, 4, 5].map((n) => ({ name: `Sensor ${n}`, x: Math.PI * 97 * n, y: Math.E * 53 * n }));
  const scenario = { ...preset, nodes: [...preset.nodes, ...added] };
  const view = { camera: "top", radioMap: { node: 1, altitude: 80 }, expanded: true };
  expect(workbenchHref({ scenario, method: "expected-rate", seed: 4294967295, view }).length).toBeLessThan(1800);
});

test("a link cut short anywhere is refused", () => {
  const link = encodeLink(Object.values(presets)[0]);
  for (let end = 0; end < link.length; end += 1) expect(() => decodeLink(link.slice(0, end))).toThrow(/damaged/);
});

test("a changed character never gives other content", () => {
  for (const preset of Object.values(presets)) {
    const link = encodeLink(preset);
    for (let at = 2; at < link.length; at += 1) {
      const changed = link.slice(0, at) + (link[at] === "A" ? "B" : "A") + link.slice(at + 1);
      let decoded;
      try {
        decoded = decodeLink(changed);
      } catch (error) {
        expect(error).toBeInstanceOf(LinkError);
        continue;
      }
      expect(decoded).toEqual(preset);
    }
  }
});

test("line breaks and closing punctuation from a mail are ignored", () => {
  const link = encodeLink(value);
  expect(decodeLink(`${link.slice(0, 30)}\r\n ${link.slice(30)}).`)).toEqual(value);
});

test("a link from a later version says so", () => {
  expect(() => decodeLink("2.AAAA")).toThrow(/newer version/);
});

test("the limit on decompressed size is exact, and the same for writing and reading", () => {
  const largest = " ".repeat(MAX_CONTENT_BYTES - 2);
  expect(decodeLink(viaNode(JSON.stringify(largest)))).toHaveLength(largest.length);
  expect(() => decodeLink(viaNode(JSON.stringify(`${largest} `)))).toThrow(/limit of 8 MB/);
  expect(fitsInLink(`${largest} `)).toBe(false);
  expect(fitsInLink(value)).toBe(true);
});
