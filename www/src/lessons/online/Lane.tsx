import type { JSX } from "preact";
import type { Flight } from "../../solver";
import { Box, Label, Strip } from "../kit";
import { POLICY_NAMES } from "./scenarios";

/** One policy's schedule, on a stage with a unit of height for each. Time given to a hidden node is underlined. */
export function Lane({ flight, floor }: { flight: Flight; floor: number }): JSX.Element {
  const wasted = flight.plan.transmissions.flatMap(({ node, start, end }) =>
    (flight.hidden[node] ?? []).map(([from, to]) => ({ from: Math.max(from, start), to: Math.min(to, end) })),
  );
  return (
    <>
      <Label at={[0, floor + 0.78]} side="right" gap={3}>
        {POLICY_NAMES[flight.policy]}
      </Label>
      <Strip plan={flight.plan} band={[floor + 0.26, floor + 0.58]} />
      {wasted.map(
        ({ from, to }, index) =>
          to > from && (
            <Box
              key={index}
              corners={[
                [from, floor + 0.1],
                [to, floor + 0.22],
              ]}
              tone="red"
              opacity={1}
            />
          ),
      )}
    </>
  );
}
