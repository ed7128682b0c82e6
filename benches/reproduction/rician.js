// You and Zhang, 2019.

import { code, fixed, paragraphs, percent, range } from "../lib/table.js";
import { argmax, claim, claims, differences, falls, isNear, peaksWithin, ratios, rises } from "./claims.js";
import { sweep } from "./sweep.js";

const [OWN, NAIVE] = ["rician", "rician-los"];

export async function rician(wasm) {
  const duration = await sweep(wasm, "rician-duration");
  const climb = await sweep(wasm, "rician-vertical-speed");
  const outage = await sweep(wasm, "rician-outage");
  const k = await sweep(wasm, "rician-k-max");

  const gains = (study) => ratios(study.means(OWN), study.means(NAIVE));
  const at = (study, figures, unit, indices) =>
    indices.map((index) => `${fixed(figures.at(index))} at ${study.values.at(index)}${unit}`).join(", ");
  const arc = (study, figures, unit) =>
    at(study, figures, unit, [...new Set([0, argmax(figures), figures.length - 1])]);
  const preset = duration.values.indexOf(26);
  const gain = gains(duration)[preset];
  const leads = differences(duration.means(OWN), duration.means(NAIVE));
  const promises = (method) => ratios(duration.means(method, "estimated_rate"), duration.means(method));
  const slopes = gains(climb)
    .slice(1)
    .map((gain, index) => {
      return (gain - gains(climb)[index]) / (climb.values[index + 1] - climb.values[index]);
    });
  const [steadiest, unfaded] = [k.means(OWN).at(-1), duration.means(NAIVE, "estimated_rate")[preset]];
  const estimates = [OWN, NAIVE].map((method) => [
    `${code(method)}, estimate`,
    ...duration.means(method, "estimated_rate").map((rate) => fixed(rate, 3)),
  ]);

  const verdicts = claims(
    claim(
      "About 1.5 times the line-of-sight baseline's rate at an outage of 0.01",
      `${fixed(gain)} times`,
      isNear(gain, 1.5),
    ),
    claim("Twice its rate at 26 s, which is the same setting", `${fixed(gain)} times`, isNear(gain, 2)),
    claim(
      "The gain is slight for short and long missions, and large between",
      `As a difference, ${arc(duration, leads, " s")}. As a ratio, ${arc(duration, gains(duration), " s")}`,
      [leads, gains(duration)].map(peaksWithin),
    ),
    claim(
      "Its estimate is close to the rate achieved; the baseline's is not",
      `${range(promises(OWN), percent)} of the rate, against ${range(promises(NAIVE))} times it`,
      promises(OWN).every((ratio) => isNear(ratio, 1)),
      promises(NAIVE).every((ratio) => !isNear(ratio, 1)),
    ),
    claim(
      "The gain grows with vertical speed, then levels off",
      `The ratio is ${at(climb, gains(climb), " m/s", [0, -3, -1])}`,
      [rises(gains(climb)), falls(slopes)],
    ),
    claim(
      "The gain shrinks as more outage is tolerated",
      `The ratio is ${at(outage, gains(outage), "", [0, -1])}`,
      falls(gains(outage)),
    ),
    claim("The rate rises with the largest K; the gain rises, then falls", `The ratio is ${arc(k, gains(k), " dB")}`, [
      rises(k.means(OWN)),
      peaksWithin(gains(k)),
    ]),
    claim(
      "The rate rises towards the line-of-sight estimate, and is close to it at a K of 100 dB",
      `${fixed(steadiest)} against ${fixed(unfaded)}`,
      [rises([...k.means(OWN), unfaded]), isNear(steadiest, unfaded)],
    ),
  );
  return {
    rician: paragraphs(
      verdicts,
      duration.table("Duration (s)", { more: estimates }),
      climb.table("Vertical speed (m/s)"),
      outage.table("Outage"),
      k.table("Largest K (dB)"),
    ),
  };
}
