// Summaries of figures, and their Markdown.

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function geometricMean(values) {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

export const digits = (value, count = 3) => (value >= 10 ** count ? value.toFixed(0) : value.toPrecision(count));
export const time = (seconds) => (seconds < 1 ? `${digits(seconds * 1000)} ms` : `${digits(seconds)} s`);
export const times = (ratio) => `${digits(ratio)}×`;
export const percent = (share, places = 1) => `${(share * 100).toFixed(places)}%`;

/** Prints a heading and a table's header, and returns a function that prints a row. */
export function table(title, columns) {
  const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);
  console.log(`\n### ${title}\n`);
  row(...columns);
  row(...columns.map((_, index) => (index ? "--:" : "---")));
  return row;
}

/** Prints a paragraph under a table. */
export function note(text) {
  console.log(`\n${text}`);
}
