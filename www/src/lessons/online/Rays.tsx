import type { JSX } from "preact";
import type { Scenario, SightFigure } from "../../solver";
import { fromAbove, Line, type Xy } from "../kit";

/** Each node's ray to the UAV, from above: green where it is clear, or else grey with its blocked parts in red. */
export function Rays({ scenario, sight, uav }: { scenario: Scenario; sight?: SightFigure; uav: Xy }): JSX.Element {
  return (
    <>
      {scenario.nodes.map(({ x, y }, node) => {
        const blocked = sight?.blocked[node] ?? [];
        const isClear = sight !== undefined && blocked.length === 0;
        return (
          <g key={node}>
            <Line
              points={[[x, y], uav]}
              tone={isClear ? "green" : "grey"}
              dashed={!isClear}
              width={isClear ? 2 : 1.25}
            />
            {blocked.map((part, index) => (
              <Line key={index} points={part.map(fromAbove)} tone="red" width={4} />
            ))}
          </g>
        );
      })}
    </>
  );
}
