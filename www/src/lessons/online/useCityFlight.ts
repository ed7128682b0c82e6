import { solve, type CityFlight } from "../../solver";
import { usePlan, useSolved, type Solved } from "../kit";
import { MISSION, TOWN } from "./scenarios";

/** The offline plan, flown under each policy through the urban city of `seed`. */
export function useCityFlight(seed: number): Solved<CityFlight | undefined> {
  const plan = usePlan(MISSION, "hybrid").value?.plan;
  return useSolved(plan ? seed : null, async (signal) => plan && solve("fly", [MISSION, plan, TOWN, seed], { signal }));
}
