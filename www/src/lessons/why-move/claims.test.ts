import { expect, test } from "vitest";
import { approaches, flown, reader, sums } from "../claims";
import { HURRIED, loopAt, ONE_NODE, THREE_NODES, TWO_NODES } from "./scenarios";
import { Text } from "./Text";

const says = reader(Text());

test("the link budget and the worked example", () => {
  const { power_dbm: power, noise_dbm: noise } = ONE_NODE.radio;
  const { gamma, gamma_db } = sums("budget", ONE_NODE, {});
  says(
    `is ${power} - ${-ONE_NODE.channel.gain_db} + ${-noise} = ${gamma_db.toFixed(0)} dB, which is 10^${Math.log10(gamma).toFixed(0)}`,
  );
  const at = (altitude) => sums("sweep", ONE_NODE, { uav: [200, 0, altitude], upwards: false, range: [-100, 400] });
  says(`so the SNR is ${(10 ** (at(100).snr_db / 10)).toFixed(0)} and the rate is ${at(100).rate.toFixed(2)} bit/s/Hz`);
  says("The lower the UAV flies, the taller and sharper the hill");
  expect(at(50).best[1] / at(50).rate).toBeGreaterThan(at(100).best[1] / at(100).rate);
  says(`safety keeps it at ${THREE_NODES.uav.min_altitude} m`);
});

test("fairness", () => {
  const at = (x, share = 0.5) => sums("share", TWO_NODES, { x, share });
  says("The sum is largest when the nearer node gets all the time");
  expect(at(100, 1).total).toBeGreaterThan(at(100, 0.99).total);
  says("It gives more time to the weaker link");
  expect(at(100).fairest[0]).toBeLessThan(0.5);
  says(`Even the best place, the middle, gives each only ${at(200).fairest[1].toFixed(2)} bit/s/Hz`);
  for (let x = 0; x < 200; x += 10) expect(at(x).fairest[1]).toBeLessThan(at(200).fairest[1]);
});

test("the handovers fall where the priced curves cross", () => {
  says("the handovers fall just where the curves cross");
  const { best, priced } = sums("schedule", THREE_NODES, { handovers: [20, 40] });
  for (const { node, start, end } of best.transmissions) {
    priced[node].forEach(([time, bid], index) => {
      if (start + 0.5 < time && time < end - 0.5) expect(bid).toBe(Math.max(...priced.map((curve) => curve[index][1])));
    });
  }
});

test("what speed buys", () => {
  const [parked, slow, fast, fastest] = [0, 4, 30, 50].map((speed) => flown(loopAt(speed), "auto", 0));
  says(`a loop of ${parked.duration.toFixed(0)} seconds`);
  says("A slow UAV only leans towards each node");
  expect(approaches(THREE_NODES, slow).filter((metres) => metres > 50).length).toBeGreaterThan(1);
  says("A fast one visits each and hovers there: at 30 m/s it more than doubles the parked rate");
  expect(Math.max(...approaches(THREE_NODES, fast))).toBeLessThan(10);
  expect(fast.min_rate).toBeGreaterThan(2 * parked.min_rate);
  const ceiling = Math.log2(1 + 1e5 / 50 ** 2) / 3;
  says(`No speed can pass ${ceiling.toFixed(2)} bit/s/Hz`);
  expect(fastest.min_rate).toBeLessThan(ceiling);
});

test("the challenge", () => {
  const solver = flown(HURRIED, "auto");
  says(`You have ${solver.duration.toFixed(0)} seconds at ${HURRIED.uav.max_speed} m/s`);
  says("too little to visit every node");
  expect(sums("sketch", HURRIED, { points: HURRIED.nodes.map(({ x, y }) => [x, y, 50]) }).travel).toBeGreaterThan(
    solver.duration,
  );
  // Its praise says that the solver turns short of each node.
  expect(Math.min(...approaches(HURRIED, solver))).toBeGreaterThan(2);
});
