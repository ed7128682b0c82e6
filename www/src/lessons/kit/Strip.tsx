import type { JSX } from "preact";
import type { Plan } from "../../solver";
import { Box } from "./marks";
import type { Xy } from "./scale";

/** A schedule on a stage whose x axis is time: a band between two heights, in the colour of whoever talks. */
export function Strip({ plan, band: [low, high] }: { plan: Plan | undefined; band: Xy }): JSX.Element {
  return (
    <>
      {plan?.transmissions.map(({ node, start, end }) => (
        <Box
          key={`${node} ${start}`}
          corners={[
            [start, low],
            [end, high],
          ]}
          tone={node}
          opacity={0.9}
        />
      ))}
    </>
  );
}
