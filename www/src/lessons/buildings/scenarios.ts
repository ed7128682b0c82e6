import file from "../../../../scenarios/two-buildings.json";
import type { Scenario } from "../../solver";
import { fromFile, nodesAt } from "../scenarios";

/** The paper's aircraft, radio and buildings. */
export const TWO_BUILDINGS = fromFile(file);

/** One node at the origin, and one building east of it. */
export const ONE_BLOCK: Scenario = {
  ...TWO_BUILDINGS,
  nodes: nodesAt([0, 0]),
  buildings: [{ x: 45, y: 0, width: 20, length: 24, height: 30 }],
  uav: { min_altitude: 10, max_altitude: 200, max_speed: 10 },
};

/** The same with a second, lower building. */
export const TWO_BLOCKS: Scenario = {
  ...ONE_BLOCK,
  buildings: [...(ONE_BLOCK.buildings ?? []), { x: 12, y: 32, width: 20, length: 14, height: 20 }],
};

/** A flight along a street, with the nodes behind the buildings that line it. */
export const STREET: Scenario = {
  ...TWO_BUILDINGS,
  name: "Nodes behind buildings",
  nodes: nodesAt([35, 62], [115, 62]),
  buildings: [
    { x: 35, y: 35, width: 46, length: 20, height: 40 },
    { x: 115, y: 35, width: 46, length: 20, height: 40 },
  ],
  uav: { ...TWO_BUILDINGS.uav, start: [0, 0, 30], end: [150, 0, 30] },
  mission: { goal: "max_min_rate", duration: 22, slots: 44 },
};

/** The paper's scene, with `duration` seconds to fly it in. */
export const lasting = (duration: number): Scenario => ({
  ...TWO_BUILDINGS,
  mission: { goal: "max_min_rate", duration, slots: 2 * duration },
});
