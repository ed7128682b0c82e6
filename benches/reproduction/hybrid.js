// You and Zhang, 2020.

import { PRESETS } from "../lib/scenarios.js";
import { fixed, listed, paragraphs, range, table, withError } from "../lib/table.js";
import { claim, claims, falls, isShown, zip } from "./claims.js";
import { sweep } from "./sweep.js";

/** Whether the first of two estimates is shown to be the greater. */
const exceeds = (one, other) => isShown({ mean: one.mean - other.mean, error: Math.hypot(one.error, other.error) });

/** The simulated chance of line of sight in the urban city, beside our fit and the paper's. */
function lineOfSight(wasm) {
  const curve = wasm.losCurve("urban", 200, 1);
  const angles = [10, 20, 30, 45, 60, 75];
  const picked = (chances) => angles.map((angle) => fixed(chances[curve.elevations.indexOf(angle)]));
  const { b1, b2, b3, b4 } = PRESETS["urban-hybrid"].channel.los_probability;
  const printed = curve.elevations.map((angle) => b3 + b4 / (1 + Math.exp(-(b1 + b2 * angle))));
  const rows = [
    ["Urban, simulated", ...picked(curve.simulated)],
    ["Our fit", ...picked(curve.fitted)],
    ["The paper's fit", ...picked(printed)],
  ];
  return paragraphs(
    table(["Elevation", ...angles.map((angle) => `${angle}°`)], rows),
    `Our fit's RMS error is ${fixed(curve.rms_error, 3)}, and its b3 is ${fixed(curve.fit.b3)} against the paper's ${fixed(b3)}.`,
  );
}

export async function hybrid(wasm) {
  const offline = await sweep(wasm, "hybrid-duration-offline");
  const online = await sweep(wasm, "hybrid-duration-online", { seeds: 100 });
  const nodes = await sweep(wasm, "hybrid-nodes");

  const ends = (study, leads, unit = " s") =>
    [0, -1].map((index) => `${withError(leads.at(index), 3)} at ${study.values.at(index)}${unit}`).join(" and ");
  const shownAt = (study, leads) => `shown at ${leads.filter(isShown).length} of ${study.values.length} points`;
  const [overLevel, overNaive] = ["hybrid-fixed-altitude", "hybrid-los"].map((other) => offline.lead("hybrid", other));
  const levelOverNaive = offline.lead("hybrid-fixed-altitude", "hybrid-los");
  const [acs, ja, clairvoyant] = online.methods
    .slice(1)
    .map((method, index) => online.lead(method, online.methods[index]));
  const means = (leads) => leads.map((lead) => lead.mean);
  const rates = offline.means("hybrid");
  const [earlyGrowth, lateGrowth] = [rates[1] - rates[0], rates.at(-1) - rates.at(-2)];
  const falling = nodes.methods.map((method) => falls(nodes.means(method)));
  const overStatic = nodes.lead("hybrid+ja", "hybrid-static+acs");
  const jaOverNone = online.lead("hybrid+ja", "hybrid+none");

  const verdicts = claims(
    claim(
      "The offline plan beats both baselines",
      `By ${range(means(overLevel))} over fixed altitude, ${shownAt(offline, overLevel)}; ` +
        `by ${range(means(overNaive))} over line of sight, ${shownAt(offline, overNaive)}`,
      [...overLevel, ...overNaive].map(isShown),
    ),
    claim(
      "At fixed altitude, planning for blockage beats assuming line of sight",
      `By ${ends(offline, levelOverNaive)}; ${shownAt(offline, levelOverNaive)}`,
      levelOverNaive.map(isShown),
    ),
    claim(
      "The offline gain fades with time",
      `Over fixed altitude, ${ends(offline, overLevel)}. Over line of sight, ${ends(offline, overNaive)}`,
      [overLevel, overNaive].map((leads) => exceeds(leads[0], leads.at(-1))),
    ),
    claim(
      "No adaptation ≤ ACS ≤ JA ≤ clairvoyant",
      `On average the steps are ${listed([acs, ja, clairvoyant].map((leads) => range(means(leads))))}`,
      [...acs, ...ja, ...clairvoyant].map(({ mean, error }) => !isShown({ mean: -mean, error })),
    ),
    claim(
      "ACS gains less as time grows, while JA keeps its gain",
      `ACS gains ${ends(online, acs)}. JA gains ${ends(online, jaOverNone)}`,
      [exceeds(acs[0], acs.at(-1)), !exceeds(jaOverNone[0], jaOverNone.at(-1))],
    ),
    claim(
      `Rates level off for long missions (tried up to ${offline.values.at(-1)} s)`,
      `The first step in duration adds ${fixed(earlyGrowth)}, and the last ${fixed(lateGrowth)}`,
      lateGrowth < earlyGrowth / 2,
    ),
    claim(
      "Every rate falls as nodes are added",
      `So for ${falling.filter(Boolean).length} of ${falling.length} schemes`,
      falling,
    ),
    claim(
      "Any flight far outdoes a static UAV",
      `JA leads by ${listed(zip(overStatic, nodes.values, (lead, count) => `${withError(lead)} with ${count}`))} nodes`,
      overStatic.map(isShown),
    ),
  );
  const first = offline.runs("hybrid")[0];
  return {
    hybrid: paragraphs(
      verdicts,
      `At ${offline.values[0]} s the plan expects ${fixed(first[0].estimated_rate)} and delivers ${fixed(rates[0])} on ` +
        `average. In ${first.filter((run) => run.rate < 0.05).length} of the ${first.length} cities some node gets under 0.05.`,
      offline.table("Duration (s)"),
      online.table("Duration (s)"),
      nodes.table("Nodes"),
    ),
    "line-of-sight": lineOfSight(wasm),
  };
}
