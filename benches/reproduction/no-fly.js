// Heo, Park and Lee. With our safeguards on, no step may enter a zone, so every run here has them off.

import { PRESETS, generator } from "../lib/scenarios.js";
import { code, estimate, fixed, paragraphs, range, sum, table, withError } from "../lib/table.js";
import { savedRun } from "../lib/wasm.js";
import { claim, claims, differences, isShown } from "./claims.js";

const [OWN, NAIVE] = ["no-fly", "no-fly-waypoints-only"];
const PRESET = PRESETS["no-fly-zones"];
const [SEEDS, NODES, SIDE] = [10, 4, 400];

/** The paper's random site. A seed keeps its nodes, and as far as it can its zones, none of which covers a node. */
function layout(seed, { zones, radius }) {
  const spots = (stream) => {
    const draw = generator(1000 * seed + stream);
    return Array.from({ length: 100 }, () => ({ x: draw(0, SIDE), y: draw(0, SIDE) }));
  };
  const nodes = spots(0).slice(0, NODES);
  const isOpen = (spot) => nodes.every((node) => Math.hypot(node.x - spot.x, node.y - spot.y) > radius);
  const zone = (_, index) => ({ ...spots(index + 1).find(isOpen), radius });
  return { ...PRESET, nodes, no_fly_zones: Array.from({ length: zones }, zone) };
}

const enters = ({ report }) => report.violations.some(({ constraint }) => constraint.startsWith("no_fly_zones"));
const hasFailed = ({ stopped }) => stopped.reason === "solver_failed";
const share = (plans, test) => `${plans.filter(test).length} of ${plans.length}`;
const rate = (plans) => estimate(plans.map((plan) => plan.report.min_rate));

/** For each method, its plans by value and seed; and their table. */
async function vary(wasm, heading, values, site) {
  const plans = { [OWN]: [], [NAIVE]: [] };
  for (const method of [OWN, NAIVE]) {
    for (const value of values) {
      const point = [];
      for (let seed = 1; seed <= SEEDS; seed++) {
        point.push((await savedRun(wasm, layout(seed, site(value)), { method, unguarded: true })).plan);
      }
      plans[method].push(point.filter(Boolean));
    }
  }
  const rows = (label, cell) => [OWN, NAIVE].map((method) => [code(method) + label, ...plans[method].map(cell)]);
  const text = table(
    [heading, ...values],
    [
      ...rows("", (point) => withError(rate(point))),
      ...rows(", enters a zone", (point) => share(point, enters)),
      ...rows(", solver failed", (point) => share(point, hasFailed)),
    ],
  );
  return { values, plans, text };
}

export async function noFly(wasm) {
  const radius = await vary(wasm, "Radius of 3 zones (m)", [20, 40, 60, 80], (radius) => ({ zones: 3, radius }));
  const count = await vary(wasm, "Zones of 40 m", [1, 3, 5, 7], (zones) => ({ zones, radius: 40 }));
  const { plan } = await savedRun(wasm, PRESET, { method: OWN, unguarded: true });

  // A run whose subproblem has no solution may never have left its first path, which we routed: it is no evidence.
  const solved = (method) =>
    [radius, count].flatMap(({ plans }) => plans[method].flat()).filter((plan) => !hasFailed(plan));
  const worsens = (text, { values, plans }, unit) => {
    const [first, last] = [plans[NAIVE][0], plans[NAIVE].at(-1)];
    const measured = `In ${share(first, enters)} layouts with ${values[0]}, and ${share(last, enters)} with ${values.at(-1)}${unit}`;
    return claim(
      text,
      measured,
      sum(last.map(enters)) > sum(first.map(enters)),
      isShown(estimate(differences(last.map(enters), first.map(enters)))),
    );
  };
  const rates = [radius, count].flatMap(({ plans }) => plans[OWN].map((point) => rate(point).mean));
  const slots = plan.waypoints.slice(1).map(([time], index) => time - plan.waypoints[index][0]);
  const verdicts = claims(
    claim(
      "Expanded circles never let the flight enter a zone",
      `Of the runs whose subproblems were solved, ${share(solved(OWN), enters)} do. With waypoints only, ${share(solved(NAIVE), enters)} do`,
      !solved(OWN).some(enters),
    ),
    worsens("Checking only the waypoints fails more often as zones grow", radius, " m"),
    worsens("It fails more often as zones are added", count, " zones"),
    claim(
      "The proposed method's rate hardly depends on the zones",
      `Its mean is ${range(rates)} over both sweeps`,
      Math.min(...rates) > 0.98 * Math.max(...rates),
    ),
  );
  return {
    "no-fly": paragraphs(
      verdicts,
      `Each point has ${SEEDS} seeded layouts of ${NODES} nodes in a square of ${SIDE} m.`,
      radius.text,
      count.text,
      `On ${code("no-fly-zones")}, slots that begin at ${fixed(sum(slots) / slots.length, 0)} s end at ${range(slots)} s.`,
    ),
  };
}
