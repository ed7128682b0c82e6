import { Download, Image, Sheet } from "lucide-preact";
import type { JSX, RefObject } from "preact";
import { download, errorMessage, fileName, Menu, toast } from "../ui";
import { toCsv, type Table } from "./csv";
import { standaloneSvg } from "./svg";

export interface SaveMenuProps {
  title: string;
  /** Holds the drawing and its legend. */
  figure: RefObject<HTMLElement>;
  table: () => Table | Promise<Table>;
}

/** Hands the user CSV text, with the mark by which a spreadsheet knows that it is UTF-8. */
export function saveCsv(title: string, text: string): void {
  download(fileName(title, "csv"), `\ufeff${text}`, "text/csv");
}

/** Saves a chart as a picture or as numbers. */
export function SaveMenu({ title, figure, table }: SaveMenuProps): JSX.Element {
  function saveSvg(): void {
    if (figure.current) download(fileName(title, "svg"), standaloneSvg(figure.current, title), "image/svg+xml");
  }
  async function saveTable(): Promise<void> {
    try {
      saveCsv(title, toCsv(await table()));
    } catch (error) {
      toast(errorMessage(error), { tone: "error" });
    }
  }
  const items = [
    { label: "Save as SVG", icon: Image, onSelect: saveSvg },
    { label: "Save as CSV", icon: Sheet, onSelect: () => void saveTable() },
  ];
  return <Menu label={`Save chart: ${title}`} icon={Download} iconOnly small items={items} />;
}
