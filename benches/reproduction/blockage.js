// Park, Heo and Lee.

import { code, fixed, listed, paragraphs, percent, range } from "../lib/table.js";
import { claim, claims, differences, falls, isNear, rises } from "./claims.js";
import { sweep } from "./sweep.js";

const [OWN, NAIVE, LEVEL, FIXED] = ["", "-los", "-fixed-altitude", "-fixed-path"].map((suffix) => `blockage${suffix}`);

/** The claim that every scheme's rate follows `trend`, to the digits shown. */
function everyScheme(text, study, trend) {
  const rates = (method) =>
    study
      .means(method)
      .filter(Number.isFinite)
      .map((rate) => Number(fixed(rate, 3)));
  const follows = study.methods.map((method) => trend(rates(method)));
  const others = study.methods.filter((_, index) => !follows[index]).map(code);
  return claim(text, others.length ? `Not so at every step for ${listed(others)}` : "So for all four", follows);
}

export async function blockage(wasm) {
  const duration = await sweep(wasm, "blockage-duration");
  const power = await sweep(wasm, "blockage-power");
  const exponent = await sweep(wasm, "blockage-nlos-exponent");

  /** At every point of the three sweeps where both have a plan. */
  const leads = (one, other) =>
    [duration, power, exponent]
      .flatMap((study) => differences(study.means(one), study.means(other)))
      .filter(Number.isFinite);
  const overAll = [NAIVE, LEVEL, FIXED].flatMap((other) => leads(OWN, other));
  const [own, naive] = [OWN, NAIVE].map((method) => duration.means(method)[duration.values.indexOf(25)]);
  const unplanned = duration.values.filter((_, index) => Number.isNaN(duration.means(FIXED)[index]));
  const naiveOverLevel = differences(duration.means(NAIVE), duration.means(LEVEL));
  const [first, second] = [leads(NAIVE, LEVEL), leads(LEVEL, FIXED)];
  const ahead = (leads) => `${leads.filter((lead) => lead > 0).length} of ${leads.length}`;

  const verdicts = claims(
    claim(
      "It beats every baseline",
      `By ${range(overAll)}, over all points`,
      overAll.map((lead) => lead > 0),
    ),
    claim(
      "5.42 against 5.05 for the line-of-sight baseline, a lead of 7%",
      `${fixed(own)} against ${fixed(naive)} on our layout, a lead of ${percent(own / naive - 1, 0)}`,
      [own > naive, isNear(own / naive - 1, 5.42 / 5.05 - 1)],
    ),
    everyScheme("Every scheme gains with time", duration, rises),
    claim(
      "The fixed path has no plan at 20 s or less",
      unplanned.length ? `None at ${listed(unplanned)} s` : "It has one at every duration",
      duration.values.every((value) => unplanned.includes(value) === value <= 20),
    ),
    claim(
      "Line of sight overtakes fixed altitude from 25 s",
      `It leads at ${ahead(naiveOverLevel)} durations`,
      naiveOverLevel.every((lead, index) => lead > 0 === duration.values[index] >= 25),
    ),
    claim(
      "The baselines rank line of sight, fixed altitude, fixed path",
      `The first leads the second at ${ahead(first)} points, and the second the third at ${ahead(second)}`,
      [first, second].map((leads) => leads.every((lead) => lead > 0)),
    ),
    everyScheme("Every scheme gains with power", power, rises),
    everyScheme("Every scheme loses as the NLoS exponent grows", exponent, falls),
  );
  return {
    blockage: paragraphs(
      verdicts,
      duration.table("Duration (s)"),
      power.table("Power (dBm)"),
      exponent.table("NLoS exponent"),
    ),
  };
}
