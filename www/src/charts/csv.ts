export type Cell = string | number | boolean | null | undefined;
export type Table = readonly (readonly Cell[])[];

function field(cell: Cell): string {
  if (typeof cell === "number") return Number.isFinite(cell) ? String(cell) : "";
  // A spreadsheet runs text that starts like a formula, unless an apostrophe comes first.
  const text = String(cell ?? "").replace(/^(?=\s*[=+\-@]|[\t\r])/, "'");
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Rows as RFC 4180 text, in which no name can become a formula. */
export const toCsv = (rows: Table): string => rows.map((row) => `${row.map(field).join(",")}\r\n`).join("");
