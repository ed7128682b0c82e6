import type { JSX } from "preact";
import type { Layer, LayerChoice, LayerKind } from "../solver";
import { Select, type Option } from "../ui";

const KINDS: Record<LayerKind, string> = {
  zones: "No-fly zones",
  boundary: "Flight area",
  buildings: "Buildings",
  nodes: "Nodes",
  skip: "Leave out",
};
const UNDECIDED: Option<""> = { value: "", label: "Choose…", disabled: true };

interface Props {
  layers: readonly Layer[];
  choices: readonly LayerChoice[];
  /** Whether the import waits for a choice for the doubtful layers. */
  isAsking: boolean;
  onChoose: (choice: LayerChoice) => void;
  onPoint: (id: string | undefined) => void;
}

/** What each layer was taken for, with a way to say otherwise. It is also the map's legend. */
export function LayerList({ layers, choices, isAsking, onChoose, onPoint }: Props): JSX.Element {
  function row({ id, source, holds, kind, kinds, is_doubtful }: Layer): JSX.Element {
    const chosen = choices.find(({ layer }) => layer === id)?.kind;
    const isOpen = isAsking && is_doubtful && !chosen;
    const arePoints = !kinds.includes("zones");
    const options = kinds.map((value) => ({
      value,
      label: arePoints && value === "buildings" ? "Masts" : KINDS[value],
    }));
    const [enter, leave] = [() => onPoint(id), () => onPoint(undefined)];
    return (
      <li key={id} onPointerEnter={enter} onPointerLeave={leave} onFocusIn={enter} onFocusOut={leave}>
        <svg viewBox="0 0 12 12" aria-hidden="true" data-kind={is_doubtful ? "doubtful" : kind}>
          {arePoints ? <circle cx="6" cy="6" r="4" /> : <path d="M1,1H11V11H1Z" />}
        </svg>
        <span>
          {source}
          <small>{holds}</small>
        </span>
        <Select<LayerKind | "">
          hideLabel
          label={`${source}: ${holds}`}
          options={isOpen ? [UNDECIDED, ...options] : options}
          value={isOpen ? "" : (chosen ?? kind)}
          onChange={(kind) => kind && onChoose({ layer: id, kind })}
        />
      </li>
    );
  }
  return (
    <ul class="import-layers" aria-label="Layers">
      {layers.map(row)}
    </ul>
  );
}
