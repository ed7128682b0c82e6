import type { JSX } from "preact";
import { Select, type Option } from "../ui";

interface Props {
  /** The properties that look like heights. */
  names: readonly string[];
  /** As the core takes it: a name, then `:m` or `:ft`. */
  value: string | undefined;
  onChange: (field: string | undefined) => void;
}

/** Picks the property that holds the buildings' heights, and its unit. */
export function HeightPicker({ names, value, onChange }: Props): JSX.Element {
  const options: Option[] = names.flatMap((name) => [
    { value: `${name}:m`, label: `${name}, in metres` },
    { value: `${name}:ft`, label: `${name}, in feet` },
  ]);
  return (
    <Select
      label="Heights from"
      options={[{ value: "", label: "Usual names" }, ...options]}
      value={value ?? ""}
      onChange={(field) => onChange(field || undefined)}
    />
  );
}
