import type { JSX } from "preact";
import { Checkbox, Slider } from "../../ui";
import {
  Bars,
  Box,
  Buildings,
  Controls,
  Drone,
  fixed,
  Flight,
  fromAbove,
  Given,
  Key,
  Label,
  Legend,
  Line,
  nodeName,
  Nodes,
  Panels,
  Parameters,
  place,
  Readout,
  Readouts,
  Side,
  Stage,
  useIndex,
  useNumber,
  usePlan,
  useSums,
  type Axis,
} from "../kit";
import { EAST, MISSION, NORTH, OPENING_DECISION, RACE_CITY } from "./scenarios";
import { useCityFlight } from "./useCityFlight";

const NODES: Axis = { range: [-0.6, MISSION.nodes.length - 0.4], ticks: [...MISSION.nodes.keys()], format: nodeName };
const TERMS = [
  { name: "Data so far", tone: "ink", opacity: 0.35 },
  { name: "Seen now", tone: "purple", opacity: 0.65 },
  { name: "Expected later", tone: "blue", opacity: 0.3 },
] as const;

/** A node given less of a leg than this share is not named as talking. */
const CRUMB = 0.01;

/** A node's three terms, one on top of the other. */
function Stack({ node, terms }: { node: number; terms: number[] }): JSX.Element {
  const below = (count: number): number => terms.slice(0, count).reduce((sum, term) => sum + term, 0);
  return (
    <>
      {TERMS.map(({ name, tone, opacity }, term) => (
        <Box
          key={name}
          corners={[
            [node - 0.32, below(term)],
            [node + 0.32, below(term + 1)],
          ]}
          tone={tone}
          opacity={opacity}
        />
      ))}
      <Label at={[node, below(TERMS.length)]} gap={4}>
        {fixed(below(TERMS.length), 1)}
      </Label>
    </>
  );
}

export function Decision(): JSX.Element {
  const plan = usePlan(MISSION, "hybrid").value?.plan;
  const race = useCityFlight(RACE_CITY).value;
  const flown = race?.flights.find(({ policy }) => policy === "ja")?.plan;
  const waypoint = useIndex("waypoint", OPENING_DECISION, flown ? flown.waypoints.length - 1 : 0);
  // The nodes whose sight the reader has changed, one bit for each.
  const flips = useNumber("flipped", 0, [0, 2 ** MISSION.nodes.length - 1], 1);
  const flipped = [...MISSION.nodes.keys()].filter((node) => flips.value & (1 << node));
  const sums = useSums(
    "decision",
    race?.city,
    plan && flown && { forecast: MISSION, plan, flown, waypoint: waypoint.value, flipped },
  );

  const accounts = sums?.accounts ?? [];
  const uav = sums && fromAbove(sums.leg[0]);
  const talking = accounts.flatMap(({ airtime }, node) => (sums && airtime > CRUMB * sums.time ? nodeName(node) : []));
  const bids = accounts.map(({ price, rate }) => price * rate);
  const goTo = (index: number): void => {
    waypoint.onChange(index);
    flips.onChange(0);
  };
  return (
    <>
      <Legend>
        <Key tone="green">In sight</Key>
        <Key tone="red" shape="dashed">
          Hidden
        </Key>
        {TERMS.map(({ name, tone }) => (
          <Key key={name} tone={tone} shape="area">
            {name}
          </Key>
        ))}
      </Legend>
      <Panels>
        <Stage label="The UAV on its path through the city, from above" x={EAST} y={NORTH}>
          <Buildings scenario={race?.city} />
          <Flight plan={plan} tone="grey" />
          {MISSION.nodes.map(({ x, y }, node) => {
            const isClear = accounts[node]?.is_clear;
            return (
              <Line
                key={node}
                points={uav && [[x, y], uav]}
                tone={isClear ? "green" : "red"}
                dashed={!isClear}
                width={1.75}
              />
            );
          })}
          <Nodes scenario={MISSION} />
          <Drone at={uav} />
        </Stage>
        <Stage
          label="Each node's data at landing, as the programme foresees it"
          x={NODES}
          y={{ range: [0, 45], label: "Data by landing (bit/Hz)" }}
          height={220}
        >
          {accounts.map(({ terms }, node) => (
            <Stack key={node} node={node} terms={terms} />
          ))}
        </Stage>
      </Panels>
      <Panels>
        <Bars
          title="Price × rate seen now"
          most={Math.max(1, ...bids)}
          bars={MISSION.nodes.map((_, node) => ({
            label: `${nodeName(node)}: ${fixed(accounts[node]?.price)} × ${fixed(accounts[node]?.rate)}`,
            value: bids[node],
            tone: node,
          }))}
        />
      </Panels>
      <Side>
        <Controls>
          <Slider label="Waypoint" {...waypoint} onChange={goTo} />
        </Controls>
        <Controls>
          {MISSION.nodes.map((_, node) => (
            <Checkbox
              key={node}
              label={`${nodeName(node)} in sight`}
              checked={accounts[node]?.is_clear ?? false}
              onChange={() => flips.onChange(flips.value ^ (1 << node))}
            />
          ))}
        </Controls>
        <Readouts>
          <Readout label="The plan said" value={sums && (sums.planned == null ? "nobody" : nodeName(sums.planned))} />
          <Readout label="JA listens to" value={sums && (talking.join(", ") || "nobody")} tone="purple" />
          <Readout label="Leg at full speed" value={sums?.least_time} unit="s" />
          <Readout label="JA takes" value={sums?.time} unit="s" tone="purple" />
          <Readout label="Time now" value={sums?.clock} unit="s" />
          <Readout label="Time to spare" value={sums?.spare_time} unit="s" />
        </Readouts>
      </Side>
      <Parameters scenario={MISSION} uses={["link", "chance", "nodes", "speed", "goal"]}>
        <Given name="Leg, with its rates taken half-way">{`${place(sums?.leg[0])} to ${place(sums?.leg[1])}`}</Given>
        <Given name="City number">{RACE_CITY}</Given>
      </Parameters>
    </>
  );
}
