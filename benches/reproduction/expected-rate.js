// Park and Lee.

import { PRESETS } from "../lib/scenarios.js";
import { code, fixed, listed, paragraphs, percent, range, table } from "../lib/table.js";
import { savedRun } from "../lib/wasm.js";
import { argmax, claim, claims, differences, falls, ratios, rises } from "./claims.js";
import { sweep } from "./sweep.js";

const [OWN, AVERAGE, MARGIN] = ["", "-average", "-average-margin"].map((suffix) => `expected-rate${suffix}`);
const [EQUAL, LEVEL, FIXED] = ["slot", "altitude", "path"].map((suffix) => `expected-rate-fixed-${suffix}`);
const PRESET = PRESETS["fastest-mission"];
const RATES = [1, 1.5, 2, 2.4, 2.75];
const TIMES = { key: "duration", places: 1 };

/**
 * The share of each of `RATES` that a method delivers, with its mission cut into `slots`. The safeguards are off,
 * since they retry until the rate is met.
 */
async function delivered(wasm, method, slots) {
  const max_slot = (PRESET.mission.max_slot * PRESET.mission.slots) / slots;
  const shares = [];
  for (const min_rate of RATES) {
    const scenario = { ...PRESET, mission: { ...PRESET.mission, min_rate, slots, max_slot } };
    const { plan } = await savedRun(wasm, scenario, { method, unguarded: true });
    shares.push(plan ? plan.report.min_rate / min_rate : NaN);
  }
  const cells = shares.map((share) => (Number.isNaN(share) ? "no plan" : percent(share)));
  return { shares: shares.filter(Number.isFinite), row: [`${code(method)}, ${slots} slots`, ...cells] };
}

export async function expectedRate(wasm) {
  const required = await sweep(wasm, "expected-rate-required");
  const speed = await sweep(wasm, "expected-rate-speed", { values: [10, 14, 20] });
  const k = await sweep(wasm, "expected-rate-k", { values: [0, 20] });
  const margin = await sweep(wasm, "expected-rate-margin", { values: [0.1, 0.2, 0.5], methods: [AVERAGE] });
  const { slots } = PRESET.mission;
  const [average, own] = [await delivered(wasm, AVERAGE, slots), await delivered(wasm, OWN, slots)];
  const coarse = await delivered(wasm, OWN, slots / 4);

  const times = (study, method) => study.means(method, "duration");
  const savings = ratios(times(required, OWN), times(required, MARGIN)).map((ratio) => 1 - ratio);
  const widest = required.values[argmax(savings)];
  const ownTime = times(required, OWN)[required.values.indexOf(PRESET.mission.min_rate)];
  const costs = times(margin, AVERAGE).map((time) => time / ownTime - 1);
  const shortening = [speed, k].flatMap((study) =>
    study.methods.map((method) => falls(times(study, method).filter(Number.isFinite))),
  );
  const slowest = (method) => speed.values.find((_, index) => Number.isFinite(times(speed, method)[index]));
  const isOrdered = [speed, k].flatMap((study) =>
    study.values.map((_, index) =>
      rises(study.methods.map((method) => times(study, method)[index]).filter(Number.isFinite)),
    ),
  );
  const leads = differences(times(k, MARGIN), times(k, OWN));
  const count = (parts) => `${parts.filter(Boolean).length} of ${parts.length}`;

  const verdicts = claims(
    claim(
      "The average channel always overestimates, so its plans miss the rate",
      `They deliver ${range(average.shares, percent)} of it`,
      average.shares.map((share) => share < 1),
    ),
    claim(
      "The lower bound always underestimates, so its plans meet the rate",
      `They deliver ${range(own.shares, percent)} of it in the paper's ${slots} slots, and ${range(coarse.shares, percent)} in ${slots / 4}`,
      own.shares.map((share) => share >= 1),
    ),
    claim(
      "Its missions are always shorter than those of the average channel with a margin",
      `Shorter at ${count(savings.map((saving) => saving > 0))} rates; it saves ${range(savings, percent)}`,
      savings.map((saving) => saving > 0),
    ),
    claim(
      "The gap is widest between 1.75 and 2.75 bit/s/Hz",
      `${percent(Math.max(...savings))} at ${widest}`,
      widest >= 1.75 && widest <= 2.75,
    ),
    claim(
      "Raising the margin in steps loses time: over 15% with steps of 0.1",
      `${listed(costs.map((cost, index) => `${percent(cost, 0)} with ${margin.values[index]}`))}`,
      [costs.every((cost) => cost > 0), costs[0] > 0.15],
    ),
    claim("Every mission shortens with speed, and with K", `So in ${count(shortening)} rows`, shortening),
    claim(
      "The fixed path has no plan under 16 m/s; fixed altitude and fixed slot none under 12",
      `Of the speeds tried, the least with a plan are ${listed([FIXED, LEVEL, EQUAL].map(slowest))} m/s`,
      [slowest(FIXED) >= 16, slowest(LEVEL) >= 12, slowest(EQUAL) >= 12],
    ),
    claim(
      "The order is proposed, average channel, fixed slot, fixed altitude, fixed path",
      `So at ${count(isOrdered)} points, among the schemes with a plan`,
      isOrdered,
    ),
    claim(
      "Its lead over the average channel grows with K",
      listed(leads.map((lead, index) => `${fixed(lead, 1)} s at ${k.values[index]} dB`)),
      rises(leads),
    ),
  );
  const margins = margin.runs(AVERAGE).map(([run]) => /margin of (\S+)/.exec(run.note)?.[1] ?? "");
  return {
    "expected-rate": paragraphs(
      verdicts,
      `The share of the required rate that is delivered, with ${code("--unguarded")}:`,
      table(["Required rate", ...RATES], [own.row, coarse.row, average.row]),
      required.table("Required rate", TIMES),
      speed.table("Top speed (m/s)", TIMES),
      k.table("K (dB)", TIMES),
      margin.table("Margin step", { ...TIMES, more: [["Margin needed", ...margins]] }),
    ),
  };
}
