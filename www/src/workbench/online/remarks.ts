import type { CityFlight, Flight, Policy } from "../../solver";
import { durationOf } from "../../state/flightpath";
import { nodeName } from "../../state/items";

/** A node that is in sight for less than this share of the flight gets next to nothing, whatever the policy. */
const GLIMPSE = 0.02;
/** In a city that is not crippling, the plan gets at least this share of its expected rate. */
const FAIR_SHARE = 0.25;
/** ACS must gain by this factor for a city to show what adapting is for. */
const TELLING_GAIN = 1.05;

const flightOf = ({ flights }: CityFlight, id: Policy): Flight | undefined =>
  flights.find(({ policy }) => policy === id);
export const rateOf = (flight: Flight | undefined): number => flight?.plan.report?.min_rate ?? 0;

/** The names of the nodes that the path all but never sees. */
export function unseenIn(flown: CityFlight): string[] {
  const planned = flightOf(flown, "none");
  return (planned?.hidden ?? []).flatMap((times, node) => {
    const hiddenFor = times.reduce((sum, [start, end]) => sum + end - start, 0);
    return planned && hiddenFor > (1 - GLIMPSE) * durationOf(planned.plan) ? [nodeName(flown.city, node)] : [];
  });
}

/** Whether JA passes every waypoint when ACS does, as it must on a path flown at full speed throughout. */
export function hasNoTimeToSpare(flown: CityFlight): boolean {
  const [acs, ja] = [flightOf(flown, "acs"), flightOf(flown, "ja")];
  const timeAt = (index: number): number => ja?.plan.waypoints[index]?.[0] ?? Infinity;
  return acs?.plan.waypoints.every(([time], index) => Math.abs(time - timeAt(index)) < 0.01) ?? false;
}

/** Whether the plan, flown unchanged, gets a fair part of the rate that was `expected` of it. */
export const isFair = (flown: CityFlight, expected: number): boolean =>
  rateOf(flightOf(flown, "none")) > FAIR_SHARE * expected;

/** Whether each way of adapting gains on the one before. */
export function isTelling(flown: CityFlight): boolean {
  const rate = (policy: Policy): number => rateOf(flightOf(flown, policy));
  return rate("acs") > TELLING_GAIN * rate("none") && (hasNoTimeToSpare(flown) || rate("ja") > rate("acs"));
}
