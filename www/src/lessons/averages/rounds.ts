import type { Plan, Step } from "../../solver";

/** Where `expected-rate` stands at the end of a round. Round 0 is its first path, which has no penalty or slack. */
export interface Round {
  plan: Plan;
  time: number;
  penalty?: number;
  slack?: number;
}

export function roundsOf(steps: Step[]): Round[] {
  const ends = steps.filter(({ iteration }, index) => steps[index + 1]?.iteration !== iteration);
  return ends.map(({ plan, objective, details }) => ({
    plan,
    time: objective,
    penalty: details.penalty?.[0],
    slack: details.slack?.[0],
  }));
}
