// The published methods beside the same algorithms in CVXPY, with the independent scorer judging both.

import { isValid, quality, verdict } from "../lib/goal.js";
import { cvxpy, scored } from "../lib/python.js";
import { PRESETS } from "../lib/scenarios.js";
import { code, geometricMean, paragraphs, percent, range, sum, table, time, times } from "../lib/table.js";
import { once, timed } from "../lib/wasm.js";

/** The presets that the peer covers, each with its paper's method. */
const COVERED = [
  ["rician-one", "rician"],
  ["rician-four", "rician"],
  ["urban-hybrid", "hybrid"],
  ["fastest-mission", "expected-rate"],
];

/** Random layouts with time to spare, on which block descent has many places to stop. */
const LAYOUTS = { count: 16, nodes: 5, mission: { goal: "max_min_rate", duration: 70, slots: 70 } };

/** Both sides' scored runs of `method` on each scenario. */
async function sideBySide(wasm, scenarios, method, measure) {
  const [ours, theirs] = [[], []];
  for (const scenario of scenarios) {
    let rounds = 0;
    // Showing the steps takes time, so they are counted in a run of their own.
    wasm.plan(scenario, { method }, (step) => void (rounds = step.iteration));
    const { value: plan, seconds } = measure(scenario, (scenario) => wasm.plan(scenario, { method }));
    ours.push({ scenario, plan, seconds, rounds });
    theirs.push(await cvxpy(scenario, method));
  }
  const peers = await scored(theirs);
  return (await scored(ours)).map((own, index) => {
    const peer = peers[index];
    return { own, peer, share: quality(own, peer), speedUp: peer.seconds / own.seconds };
  });
}

async function onLayouts(wasm, [preset, method]) {
  const base = { ...PRESETS[preset], mission: LAYOUTS.mission };
  const layouts = Array.from({ length: LAYOUTS.count }, (_, seed) => wasm.randomLayout(base, LAYOUTS.nodes, seed + 1));
  const pairs = await sideBySide(wasm, layouts, method, once);
  const shares = pairs.flatMap((pair) => pair.share ?? []);
  const both = (figure) => ["own", "peer"].map((side) => sum(pairs.map((pair) => figure(pair[side])))).join(", ");
  return [
    ...[code(method), both(isValid), both((run) => run.rounds), range(shares, percent), percent(geometricMean(shares))],
    times(geometricMean(pairs.map((pair) => pair.speedUp))),
  ];
}

export async function papers(wasm) {
  const [rows, speedUps] = [[], []];
  for (const [preset, method] of COVERED) {
    const [{ own, peer, share, speedUp }] = await sideBySide(wasm, [PRESETS[preset]], method, timed);
    rows.push([
      ...[code(preset), code(method), verdict(own), verdict(peer), share === undefined ? "" : percent(share, 2)],
      ...[`${own.rounds}, ${peer.rounds}`, time(own.seconds), time(peer.seconds), times(speedUp)],
    ]);
    speedUps.push(speedUp);
  }
  const columns = ["Preset", "Method", "Ours", "CVXPY", "Quality", "Rounds", "Our time", "CVXPY's time", "Speed-up"];
  const speedUp = times(geometricMean(speedUps));
  return {
    papers: paragraphs(table(columns, rows, 2), `Speed-up: ${speedUp} in geometric mean.`),
    "papers-layouts": paragraphs(
      `${LAYOUTS.count} layouts of ${LAYOUTS.nodes} nodes, flown for ${LAYOUTS.mission.duration} s in ` +
        `${LAYOUTS.mission.slots} slots:`,
      table(
        ["Method", "Valid plans", "Rounds in all", "Quality", "In geometric mean", "Speed-up"],
        [await onLayouts(wasm, COVERED[1]), await onLayouts(wasm, COVERED[2])],
      ),
    ),
    "papers-headline": `${speedUp} as fast in geometric mean, on the four presets that it covers`,
  };
}
