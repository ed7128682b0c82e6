import type { JSX } from "preact";
import type { SamplesFigure } from "../../solver";
import { Box, Buildings, Dot, east, fromSide, Key, Line, Nodes } from "../kit";
import { ONE_BLOCK } from "./scenarios";

export const EAST = east(-8, 142);

/** The legend's entries for a `Ray`. */
export function RayKeys({ expanded }: { expanded: boolean }): JSX.Element {
  return (
    <>
      <Key tone="grey" shape="area">
        Building
      </Key>
      {expanded && (
        <Key tone="orange" shape="dashed">
          Expanded box
        </Key>
      )}
      <Key tone="orange" shape="dot">
        Sample inside
      </Key>
      <Key tone="red">Ray in the building</Key>
    </>
  );
}

/** The building from the side, and the node's ray past it with its samples. */
export function Ray({ ray }: { ray: SamplesFigure | undefined }): JSX.Element {
  const samples = ray?.samples.map(fromSide);
  return (
    <>
      {ray && ray.margin > 0 && (
        <Box
          corners={[fromSide(ray.tested[0]), fromSide(ray.tested[1])]}
          tone="orange"
          width={1.5}
          opacity={0.1}
          dashed
        />
      )}
      <Buildings scenario={ONE_BLOCK} side />
      <Line points={samples} tone="blue" width={1.5} />
      {ray?.blocked.map((part, index) => (
        <Line key={index} points={part.map(fromSide)} tone="red" width={5} />
      ))}
      {samples?.map((point, index) =>
        ray?.inside[index] ? (
          <Dot key={index} at={point} tone="orange" size={5.5} />
        ) : (
          <Dot key={index} at={point} tone="blue" size={3.5} hollow />
        ),
      )}
      <Nodes scenario={ONE_BLOCK} side />
    </>
  );
}
