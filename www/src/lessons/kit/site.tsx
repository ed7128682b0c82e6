/** A scenario and a flight through it, drawn on a stage from above or from the south. */
import type { JSX } from "preact";
import type { Plan, Scenario } from "../../solver";
import { stretch } from "../../state/flightpath";
import { DroneGlyph } from "./Handle";
import { Box, Disc, Dot, Label, Line } from "./marks";
import { Key } from "./parts";
import { fromAbove, fromSide, type Axis, type Xy } from "./scale";
import { useView } from "./Stage";
import { paint, type Tone } from "./tones";

export const east = (low: number, high: number): Axis => ({ range: [low, high], label: "East (m)" });
export const north = (low: number, high: number): Axis => ({ range: [low, high], label: "North (m)" });
export const altitude = (high: number): Axis => ({ range: [0, high], label: "Altitude (m)" });
export const rate = (high: number): Axis => ({ range: [0, high], label: "Rate (bit/s/Hz)" });

export const nodeName = (index: number): string => `N${index + 1}`;

interface Seen {
  /** From the south, instead of from above. */
  side?: boolean;
}

/** The boxes of a scenario. From above, the taller are shaded more strongly. */
export function Buildings({ scenario, side }: Seen & { scenario?: Scenario }): JSX.Element {
  const boxes = scenario?.buildings?.filter((building) => "width" in building) ?? [];
  return (
    <>
      {boxes.map(({ x, y, width, length, height }, index) => (
        <Box
          key={index}
          corners={[
            [x - width / 2, side ? 0 : y - length / 2],
            [x + width / 2, side ? height : y + length / 2],
          ]}
          width={1}
          opacity={side ? 0.3 : Math.min(0.85, 0.08 + height / 90)}
        />
      ))}
    </>
  );
}

export function Nodes({ scenario, side }: Seen & { scenario?: Scenario }): JSX.Element {
  return (
    <>
      {scenario?.nodes.map(({ x, y }, index) => (
        <g key={index}>
          <Dot at={[x, side ? 0 : y]} tone={index} size={6.5} />
          <Label at={[x, side ? 0 : y]} gap={11}>
            {nodeName(index)}
          </Label>
        </g>
      ))}
    </>
  );
}

/** Everything on the ground, and the flight's two ends. */
export function Site({ scenario, side }: Seen & { scenario?: Scenario }): JSX.Element {
  const project = side ? fromSide : fromAbove;
  const zones = side ? [] : (scenario?.no_fly_zones?.filter((zone) => "radius" in zone) ?? []);
  const ends = { Start: scenario?.uav.start, End: scenario?.uav.end };
  return (
    <>
      <Buildings scenario={scenario} side={side} />
      {zones.map(({ x, y, radius }, index) => (
        <Disc key={index} at={[x, y]} radius={radius} />
      ))}
      {Object.entries(ends).map(([name, point]) => (
        <g key={name}>
          <Dot at={point ? project(point) : undefined} tone="grey" hollow />
          <Label at={point ? project(point) : undefined} tone="grey" side="below">
            {name}
          </Label>
        </g>
      ))}
      <Nodes scenario={scenario} side={side} />
    </>
  );
}

/** The legend's entry for each node. */
export function NodeKeys({ scenario }: { scenario: Scenario }): JSX.Element {
  return (
    <>
      {scenario.nodes.map((_, node) => (
        <Key key={node} tone={node}>
          {nodeName(node)} talks
        </Key>
      ))}
    </>
  );
}

export interface FlightProps extends Seen {
  plan?: Plan;
  /** One colour for the whole path, instead of that of the node being served. */
  tone?: Tone;
  dashed?: boolean;
  /** Draws it wide and pale, to show under another path. */
  broad?: boolean;
  /** Marks each waypoint. */
  dots?: boolean;
}

/** A path. Where the checker finds it inside an obstacle, it is red. */
export function Flight({ plan, side, tone, dashed, broad, dots }: FlightProps): JSX.Element | null {
  if (!plan) return null;
  const project = side ? fromSide : fromAbove;
  const between = (start: number, end: number): Xy[] => stretch(plan, start, end).map(project);
  const whole = plan.waypoints.map(([, x, y, z]) => project([x, y, z]));
  const intrusions = plan.report?.violations.filter(({ constraint }) => /^(buildings|no_fly)/.test(constraint));
  return (
    <>
      <Line
        points={whole}
        tone={tone ?? "grey"}
        dashed={dashed}
        width={broad ? 6 : tone === undefined ? 1.5 : 2.25}
        opacity={broad ? 0.55 : 1}
      />
      {tone === undefined &&
        plan.transmissions.map(({ node, start, end }) => (
          <Line key={start} points={between(start, end)} tone={node} width={3.5} />
        ))}
      {intrusions?.map(({ start, end }, index) => (
        <Line key={index} points={between(start, end)} tone="red" width={5} />
      ))}
      {dots && whole.map((point, index) => <Dot key={index} at={point} tone={tone} size={3.2} />)}
    </>
  );
}

/** The UAV, where it cannot be dragged. */
export function Drone({ at, tone = "ink" }: { at?: Xy; tone?: Tone }): JSX.Element | null {
  const view = useView();
  if (!at) return null;
  return (
    <g transform={`translate(${view.toPixels(at).join(" ")})`} style={paint(tone)}>
      <DroneGlyph />
    </g>
  );
}
