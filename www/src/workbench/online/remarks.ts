import type { CityFlight, Flight } from "../../solver";
import { durationOf, nodeName } from "../../state";

/** Whether two flights pass every waypoint at the same time. */
const keepPace = (one: Flight, other: Flight): boolean =>
  one.plan.waypoints.every(([time], index) => Math.abs(time - (other.plan.waypoints[index]?.[0] ?? Infinity)) < 0.01);

/** What explains figures that would otherwise look wrong. */
export function remarksOn({ city, flights, lowered }: CityFlight): string[] {
  const [acs, ja] = ["acs", "ja"].map((id) => flights.find(({ policy }) => policy === id));
  if (!acs || !ja) return [];
  const unseen = acs.hidden.flatMap((times, node) => {
    const hiddenFor = times.reduce((sum, [start, end]) => sum + end - start, 0);
    return hiddenFor > 0.999 * durationOf(acs.plan) ? [nodeName(city, node)] : [];
  });
  const towers = lowered === 1 ? "1 tower in the path was" : `${lowered} towers in the path were`;
  return [
    unseen.length > 0 && `This path never sees ${unseen.join(", ")}, so no policy can help. Try the next city.`,
    unseen.length === 0 && keepPace(acs, ja) && "With no time to spare, JA flies as ACS does. Try a longer mission.",
    lowered > 0 && `${towers} lowered beneath it.`,
  ].filter((remark) => remark !== false);
}
