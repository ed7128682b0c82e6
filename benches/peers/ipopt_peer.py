#!/usr/bin/env python3
"""The strongest general peer: the whole problem as one NLP in CasADi + IPOPT, from several starts.

Usage: ipopt_peer.py SCENARIO.json [STARTS] > PLAN.json   (needs casadi and what score.py needs)
Covers boxes and circles, up to 8 nodes of equal weight and power. Each start's figures go to standard
error as a line of JSON. Its CPU time leaves out building the problem and scoring the plan.
"""

import json
import sys
import time
from collections.abc import Callable

import casadi as ca
import numpy as np
import score
from common import node_positions, plan, resample, schedule, tours


def soft_max(terms: list[ca.MX], width: float) -> ca.MX:
    """A smooth under-estimate of the largest term."""
    best = terms[0]
    for term in terms[1:]:
        best = (best + term + ca.sqrt((best - term) ** 2 + width**2) - width) / 2
    return best


def segment_margin(a: list, b: list, box: dict, width: float) -> ca.MX:
    """Positive only when segment a-b misses the box (separating-axis test)."""
    half = [box["width"] / 2, box["length"] / 2, box["height"]]
    mid = [(p + q) / 2 - c for p, q, c in zip(a, b, (box["x"], box["y"], 0))]
    arm = [(q - p) / 2 for p, q in zip(a, b)]
    size = [ca.sqrt(v**2 + 1e-4) for v in arm]
    terms = [ca.sqrt(mid[i] ** 2 + 1e-9) - half[i] - size[i] for i in range(3)]
    for i, j in ((0, 1), (1, 2), (0, 2)):
        cross = ca.sqrt((mid[i] * arm[j] - mid[j] * arm[i]) ** 2 + 1e-9)
        terms.append((cross - half[i] * size[j] - half[j] * size[i]) / ca.sqrt(size[i] ** 2 + size[j] ** 2))
    return soft_max(terms, width)


def fitted(curve: Callable, grid: np.ndarray, x: ca.MX) -> ca.MX:
    """A Chebyshev fit of a smooth curve, as an expression."""
    u = (2 * x - grid[0] - grid[-1]) / (grid[-1] - grid[0])
    last, ahead = 0, 0
    coefficients = np.polynomial.Chebyshev.fit(grid, curve(grid), 14).coef
    for c in coefficients[:0:-1]:
        last, ahead = c + 2 * u * last - ahead, last
    return coefficients[0] + u * last - ahead


def rate(scenario: dict, q: list, node: np.ndarray, gain: ca.MX, blur: ca.MX, curves: tuple | None) -> ca.MX:
    channel, radio = scenario["channel"], scenario["radio"]
    ground = (q[0] - node[0]) ** 2 + (q[1] - node[1]) ** 2
    log_distance = ca.log(ground + (q[2] - node[2]) ** 2) / 2
    angle = ca.atan2(q[2] - node[2], ca.sqrt(ground + 0.04))
    budget = radio["power_dbm"] - radio["noise_dbm"] - radio.get("snr_gap_db", 0)
    los = np.log(score.linear(budget + channel["gain_db"])) - channel["exponent"] * log_distance + gain
    if channel["model"] == "rician_outage":
        curve = score.fading_power_curve(channel)
        los += fitted(lambda a: np.log(curve(a)), np.linspace(0, np.pi / 2, 200), angle)
    if "nlos_gain_db" not in channel:
        return ca.log1p(ca.exp(los)) / np.log(2)
    nlos = np.log(score.linear(budget + channel["nlos_gain_db"])) - channel["nlos_exponent"] * log_distance + gain
    if channel["model"] == "blockage":
        clear = 1
        for box in scenario["buildings"]:
            clear *= (1 + ca.tanh(segment_margin(list(node), q, box, 0.3) / blur)) / 2
    else:
        form, degrees = channel["los_probability"], angle * 180 / np.pi
        if form["form"] == "logistic":
            clear = 1 / (1 + form["a"] * ca.exp(-form["b"] * (degrees - form["a"])))
        else:
            clear = form["b3"] + form["b4"] / (1 + ca.exp(-form["b1"] - form["b2"] * degrees))
    if curves:
        grid = np.linspace(-6, 14, 200)
        return clear * fitted(curves[0], grid, los) + (1 - clear) * fitted(curves[1], grid, nlos)
    return (clear * ca.log1p(ca.exp(los)) + (1 - clear) * ca.log1p(ca.exp(nlos))) / np.log(2)


class Problem:
    """Variables: waypoints, slot lengths, airtime per node and slot, and log power gain."""

    def __init__(self, scenario: dict) -> None:
        self.scenario, self.opti = scenario, ca.Opti()
        opti, mission, nodes = self.opti, scenario["mission"], node_positions(scenario)
        self.slots = slots = min(mission["slots"], 80)
        self.horizon = mission.get("duration") or mission["slots"] * mission["max_slot"]
        self.path, self.lengths = opti.variable(slots + 1, 3), opti.variable(slots)
        self.airtime, self.blur = opti.variable(slots, len(nodes)), opti.parameter()
        self.gain = ca.DM.zeros(slots, len(nodes))
        self.constrain_flight()
        opti.subject_to([ca.vec(self.airtime) >= 0, ca.sum2(self.airtime) <= self.lengths])
        if control := scenario["radio"].get("power_control"):
            self.gain = opti.variable(slots, len(nodes))
            peak = np.log(score.linear(control["peak_dbm"] - scenario["radio"]["power_dbm"]))
            opti.subject_to(opti.bounded(-8, ca.vec(self.gain), peak))
            opti.subject_to(ca.dot(self.airtime, ca.exp(self.gain)) <= ca.sum1(self.lengths))
        fading = scenario["channel"].get("fading")
        curves = score.ergodic_curves(fading) if fading else None
        # A minimum rate must hold as flown, and the solver exploits a single sample a slot: take two.
        samples = (0.5 - 12**-0.5, 0.5 + 12**-0.5) if mission["goal"] == "min_time" else (0.5,)
        data = 0
        for share in samples:
            at = ca.horzsplit(share * self.path[1:, :] + (1 - share) * self.path[:-1, :])
            rates = [rate(scenario, at, node, self.gain[:, k], self.blur, curves) for k, node in enumerate(nodes)]
            data += ca.sum1(self.airtime * ca.horzcat(*rates)).T / len(samples)
        total = ca.sum1(self.lengths)
        if mission["goal"] == "min_time":
            opti.subject_to(data >= 1.002 * mission["min_rate"] * total)
            opti.minimize(total)
        else:
            least = opti.variable()
            opti.subject_to([data >= least, total == self.horizon])
            opti.minimize(-least)
        options = {"print_level": 0, "sb": "yes", "max_iter": 500, "tol": 1e-5, "constr_viol_tol": 1e-6}
        opti.solver("ipopt", {"expand": True, "print_time": False}, options)

    def constrain_flight(self) -> None:
        opti, uav, path, mean = self.opti, self.scenario["uav"], self.path, self.horizon / self.slots
        step = path[1:, :] - path[:-1, :]
        opti.subject_to(opti.bounded(mean / 5, self.lengths, 1.5 * mean))
        opti.subject_to(opti.bounded(uav["min_altitude"], path[:, 2], uav["max_altitude"]))
        if "start" in uav:
            opti.subject_to([path[0, :].T == ca.DM(uav["start"]), path[-1, :].T == ca.DM(uav["end"])])
        else:
            opti.subject_to(path[0, :2] == path[-1, :2])
        for limit, axes in (("max_speed", [0, 1, 2]), ("max_horizontal_speed", [0, 1]), ("max_vertical_speed", [2])):
            if limit in uav:
                opti.subject_to(ca.sum2(step[:, axes] ** 2) / uav[limit] ** 2 <= (1 - 1e-5) * self.lengths**2)
        ends = ca.horzsplit(path[:-1, :]), ca.horzsplit(path[1:, :])
        for zone in self.scenario.get("no_fly_zones", []):
            for x, y, _ in ends:
                spare = (x - zone["x"]) ** 2 + (y - zone["y"]) ** 2 - ca.sum2(step**2) / 4
                opti.subject_to(spare / zone["radius"] ** 2 >= 1 + 1e-5)
        for box in self.scenario.get("buildings", []):
            opti.subject_to(segment_margin(*ends, box, 0.05) >= 1e-3)

    def solve(self, corners: np.ndarray, climb: float) -> dict:
        opti, path = self.opti, resample(corners, self.slots)
        path[:, 2] += climb * np.minimum(1, 4 * np.sin(np.linspace(0, np.pi, len(path))))
        lengths = np.full(self.slots, self.horizon / self.slots)
        opti.set_initial(self.path, path)
        opti.set_initial(self.lengths, lengths)
        opti.set_initial(self.airtime, (self.exact_schedule(path, lengths) * lengths).T)
        last = None
        for blur in (3, 1) if self.scenario["channel"]["model"] == "blockage" else (1,):
            opti.set_value(self.blur, blur)
            if last is not None:
                opti.set_initial(opti.x, last)
            try:
                opti.solve_limited()
            except RuntimeError:  # a failed run still leaves an iterate for the scorer to judge
                if "return_status" not in str(sys.exc_info()[1]):
                    raise
            last = opti.debug.value(opti.x)
        path, lengths = opti.debug.value(self.path), opti.debug.value(self.lengths)
        if isinstance(self.gain, ca.DM):
            return plan(path, lengths, self.exact_schedule(path, lengths))
        power = self.scenario["radio"]["power_dbm"] + opti.debug.value(self.gain).T * 10 / np.log(10)
        return plan(path, lengths, opti.debug.value(self.airtime).T.clip(0) / lengths, power - 1e-5)

    def exact_schedule(self, path: np.ndarray, lengths: np.ndarray) -> np.ndarray:
        exact, power = score.rate_function(self.scenario), self.scenario["radio"]["power_dbm"]
        share = (np.arange(8)[:, None, None] + 0.5) / 8
        points = (path[:-1] + share * np.diff(path, axis=0)).reshape(-1, 3)
        rates = [exact(points, k, power).reshape(8, -1).mean(axis=0) for k in range(len(self.scenario["nodes"]))]
        return schedule(np.array(rates) * lengths)[0]


def main() -> None:
    with open(sys.argv[1]) as file:
        scenario = json.load(file)
    problem, orders, found = Problem(scenario), tours(scenario), []
    climb = min(scenario["uav"]["max_altitude"] - scenario["uav"]["min_altitude"], 25)
    for start in range(int(sys.argv[2]) if len(sys.argv) > 2 else 1):
        began = time.process_time()
        result = problem.solve(orders[start // 2 % len(orders)] + [0, 0.01 * start, 0], climb * (start % 2))
        seconds, report = time.process_time() - began, score.score(scenario, result)
        print(json.dumps({"start": start, "seconds": seconds, **report}), file=sys.stderr)
        if not report["violations"]:
            found.append((report["duration"] if "min_rate" in scenario["mission"] else -report["min_rate"], result))
    if not found:
        sys.exit("no start gave a feasible plan")
    json.dump(min(found, key=lambda pair: pair[0])[1], sys.stdout)


if __name__ == "__main__":
    main()
