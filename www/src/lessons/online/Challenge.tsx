import type { JSX } from "preact";
import { PathChallenge } from "../kit";
import { EAST, NORTH, RACE_CITY } from "./scenarios";
import { useCityFlight } from "./useCityFlight";

export function Challenge(): JSX.Element {
  const race = useCityFlight(RACE_CITY).value;
  return (
    <PathChallenge
      scenario={race?.city}
      initial={[
        [60, 150, 50],
        [120, 150, 50],
        [180, 150, 50],
        [240, 150, 50],
      ]}
      x={EAST}
      y={NORTH}

      step={5}
      rival={{ name: "JA", plan: race?.flights.find(({ policy }) => policy === "ja")?.plan, share: 1.1 }}
      praise="You beat by a tenth the best pilot that has no map. Knowing the city lets you change the path itself, which no online policy does."
    />
  );
}
