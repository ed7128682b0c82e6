import { Dices } from "lucide-preact";
import type { JSX } from "preact";
import type { Environment } from "../../solver";
import { Button } from "../../ui";
import { Given, percent, useNumber, useSums, type Controlled } from "../kit";
import { MISSION } from "./scenarios";

const LAST_CITY = 9999;

/** The seed of the city that a figure shows. */
export const useCity = (initial: number): Controlled<number> => useNumber("city", initial, [0, LAST_CITY], 1);

export function AnotherCity({ value, onChange }: Controlled<number>): JSX.Element {
  return (
    <Button icon={Dices} onClick={() => onChange((value % LAST_CITY) + 1)}>
      Another city
    </Button>
  );
}

/** The three numbers that a kind of city is drawn from, as a parameter. */
export function Town({ environment }: { environment: Environment }): JSX.Element {
  const town = useSums("town", MISSION, { environment });
  return (
    <Given name="Town">
      {town &&
        `${percent(town.built_share)} built on, ${town.per_square_km} buildings a km², most often ${town.height_scale} m high`}
    </Given>
  );
}
