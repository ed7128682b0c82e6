#!/usr/bin/env python3
"""What a researcher writes today: the published block-coordinate methods in vectorised CVXPY + Clarabel.

Usage: cvxpy_peer.py SCENARIO.json METHOD > PLAN.json   (needs cvxpy and what score.py needs)
METHOD: rician, rician-los, hybrid, hybrid-los, expected-rate. Figures, with CPU time, go to standard error.
"""

import json
import sys
import time
import warnings

import cvxpy as cp
import numpy as np
import score
from common import node_positions, plan, resample, schedule, tours
from scipy import stats
from scipy.optimize import curve_fit

LOG2E = np.log2(np.e)
UNIT = 100.0  # metres; solving in raw metres makes the conic solver fail

# The stopping rules are those of src/methods/papers/. All but the first are shares.
MOST_ROUNDS = 100
LEAST_GAIN = 1e-4  # of the rate, in one round
LEAST_SHORTENING = 1e-3  # of the mission's time, in one round
MOST_SLACK = 1e-5  # of the rate needed

solver_seconds = 0.0


def solve(objective: cp.Maximize | cp.Minimize, constraints: list) -> None:
    global solver_seconds
    problem = cp.Problem(objective, constraints)
    try:
        problem.solve(solver=cp.CLARABEL)
    except cp.SolverError:
        print("solver stalled; retrying with shorter steps", file=sys.stderr)
        problem.solve(solver=cp.CLARABEL, max_step_fraction=0.8, accept_unknown=True)
    solver_seconds += problem.solver_stats.solve_time


def snr_at_unit(scenario: dict, prefix: str = "") -> float:
    radio, channel = scenario["radio"], scenario["channel"]
    db = radio["power_dbm"] - radio["noise_dbm"] - radio.get("snr_gap_db", 0) + channel[prefix + "gain_db"]
    return score.linear(db) / UNIT ** channel[prefix + "exponent"]


def logistic_terms(scenario: dict, method: str, ground2: np.ndarray, z: np.ndarray) -> tuple:
    """Rate, its slopes in exp(-s) and in squared distance, the logistic argument s, and its offset and gain."""
    channel, y = scenario["channel"], ground2 + z**2
    snr, half = snr_at_unit(scenario) / y ** (channel["exponent"] / 2), channel["exponent"] / 2
    if method.endswith("-los"):
        return np.log2(1 + snr), 0 * y, LOG2E * half * snr / (1 + snr) / y, 0 * y, (0, 0)
    if method == "rician":
        b = channel["fit"]
        s = b[0] + b[1] * z / np.sqrt(y)
        x = 1 + np.exp(-s)
        slope = LOG2E * snr / (x + snr)
        return np.log2(1 + snr / x), slope / x, half * slope / y, s, b
    form = channel["los_probability"]
    b = form["b1"], np.degrees(form["b2"])
    s = b[0] + b[1] * np.arctan2(z, np.sqrt(ground2))
    x = 1 + np.exp(-s)
    p, los = form["b3"] + form["b4"] / x, np.log2(1 + snr)
    return p * los, form["b4"] * los / x**2, p * LOG2E * half * snr / (1 + snr) / y, s, b


def max_min(scenario: dict, method: str) -> tuple[dict, list[float]]:
    """Schedule, horizontal path and altitude in turn (You and Zhang, 2019 and 2020)."""
    uav, slots = scenario["uav"], scenario["mission"]["slots"]
    dt, nodes = scenario["mission"]["duration"] / slots, node_positions(scenario)[:, :2] / UNIT
    path = resample(np.array([uav["start"], uav["end"]]) / UNIT, slots)
    history: list[float] = []
    if method == "rician":
        v, curve = np.linspace(0, 1, 101), score.fading_power_curve(scenario["channel"])
        model = lambda v, b1, b2: 1 / (1 + np.exp(-b1 - b2 * v))
        scenario["channel"]["fit"] = curve_fit(model, v, curve(np.arcsin(v)), [-4, 6])[0]

    def worth() -> np.ndarray:
        ground2 = ((path[None, 1:, :2] - nodes[:, None]) ** 2).sum(axis=2)
        return logistic_terms(scenario, method, ground2, path[1:, 2])[0] / slots

    while len(history) < MOST_ROUNDS:
        shares, _ = schedule(worth())
        k, n = np.nonzero(shares > 1e-6)
        weights = np.zeros((len(nodes), len(k)))
        weights[k, np.arange(len(k))] = shares[k, n] / slots
        for vertical in (False,) if method.endswith("-los") else (False, True):
            g2, z = ((path[n + 1, :2] - nodes[k]) ** 2).sum(axis=1), path[n + 1, 2]
            rate, by_s, by_y, s0, b = logistic_terms(scenario, method, g2, z)
            y, s, eta = g2 + z**2, cp.Variable(len(k)), cp.Variable()
            if vertical:
                q = cp.Variable(slots + 1)
                growth = cp.square(q[n + 1]) - z**2
                if method == "rician":  # z / sqrt(g2 + z^2) is concave: model it by a local parabola
                    gain = cp.multiply(g2 / y**1.5, q[n + 1] - z) - cp.multiply(0.43 / y, cp.square(q[n + 1] - z))
                else:
                    gain = cp.multiply(np.sqrt(g2) / y, q[n + 1] - z) - cp.multiply(0.33 / y, cp.square(q[n + 1] - z))
                limits = [cp.abs(cp.diff(q)) <= uav["max_vertical_speed"] * dt / UNIT, q[[0, -1]] == path[[0, -1], 2]]
                limits += [q >= uav["min_altitude"] / UNIT, q <= uav["max_altitude"] / UNIT]
            else:
                q = cp.Variable((slots + 1, 2))
                offset = q[n + 1] - nodes[k]
                growth = cp.sum(cp.square(offset), axis=1) - g2
                if method == "rician":
                    gain = -cp.multiply(z / (2 * y**1.5), growth)
                else:
                    gain = -cp.multiply(z / y, cp.norm(offset, axis=1) - np.sqrt(g2))
                limits = [cp.norm(cp.diff(q, axis=0), axis=1) <= uav["max_horizontal_speed"] * dt / UNIT]
                limits += [q[[0, -1]] == path[[0, -1], :2]]
            bound = rate - cp.multiply(by_y, growth)
            if by_s.any():
                bound -= cp.multiply(by_s, cp.exp(-s) - np.exp(-s0))
                limits.append(s <= s0 + b[1] * gain)
            solve(cp.Maximize(eta), [*limits, weights @ bound >= eta])
            path[:, 2 if vertical else slice(2)] = q.value
        history.append((shares * worth()).sum(axis=1).min())
        if len(history) > 1 and abs(history[-1] / history[-2] - 1) <= LEAST_GAIN:
            break
    return plan(path * UNIT, np.full(slots, dt), schedule(worth())[0]), history


def min_time(scenario: dict) -> tuple[dict, list[float]]:
    """Penalised schedule and path-with-slot-length steps on the quantile bound (Park and Lee)."""
    uav, mission, channel = scenario["uav"], scenario["mission"], scenario["channel"]
    slots, nodes, form = mission["slots"], node_positions(scenario) / UNIT, channel["los_probability"]
    u, sigma = np.arange(40) / 40, channel["fading"]["shadowing_db"]
    shadow = score.linear(stats.norm.ppf(u) * sigma - np.log(10) / 20 * sigma**2)
    gains = {
        "": score.rician_quantile(u, score.linear(channel["fading"]["rician_k_db"])),
        "nlos_": np.outer(-np.log1p(-u), shadow).ravel(),
    }

    def terms(offset: np.ndarray) -> tuple:
        y = (offset**2).sum(axis=-1)
        angle = np.arcsin(np.minimum(1, offset[..., 2] / np.sqrt(y)))
        odds = form["a"] * np.exp(-form["b"] * (np.degrees(angle) - form["a"]))
        rate, by_y, by_x = 0, 0, []
        for prefix, x in (("", 1 + odds), ("nlos_", 1 + 1 / odds)):
            half = channel[prefix + "exponent"] / 2
            snr = snr_at_unit(scenario, prefix) / y[..., None] ** half * gains[prefix]
            mean = np.log2(1 + snr).mean(axis=-1)
            rate, by_y = rate + mean / x, by_y + LOG2E * half * (snr / (1 + snr)).mean(axis=-1) / (x * y)
            by_x.append(mean / x**2)
        return rate, by_y, by_x[0] * odds, by_x[1] / odds, y, angle

    path, lengths = resample(tours(scenario)[0] / UNIT, slots), np.full(slots, mission["max_slot"])
    penalty = 1.0
    history: list[float] = []
    while len(history) < MOST_ROUNDS:
        shares, _ = schedule(terms(path[None, 1:] - nodes[:, None])[0] * lengths)
        k, n = np.nonzero(shares > 1e-6)
        weights = np.zeros((len(nodes), len(k)))
        weights[k, np.arange(len(k))] = shares[k, n]
        rate, by_y, by_los, by_nlos, y, angle = terms(path[n + 1] - nodes[k])
        q, dt, turn, slack = (
            cp.Variable((slots + 1, 3)),
            cp.Variable(slots),
            cp.Variable(len(k)),
            cp.Variable(nonneg=True),
        )
        offset, b = q[n + 1] - nodes[k], np.degrees(form["b"])
        bound = rate - cp.multiply(by_y, cp.sum(cp.square(offset), axis=1) - y)
        bound -= cp.multiply(by_los, cp.exp(-b * turn) - 1) + cp.multiply(by_nlos, cp.exp(b * turn) - 1)
        lam, mu = np.sqrt(path[n + 1, 2] / y), lengths[n] * np.sqrt(rate)
        sine = 2 * cp.multiply(lam, cp.sqrt(offset[:, 2])) - cp.multiply(lam**2, cp.norm(offset, axis=1))
        data = weights @ (2 * cp.multiply(mu, cp.sqrt(bound)) - cp.multiply(mu**2, cp.inv_pos(dt[n])))
        step = cp.diff(q, axis=0)
        constraints = [
            q[[0, -1]] == path[[0, -1]],
            q[:, 2] >= uav["min_altitude"] / UNIT,
            q[:, 2] <= uav["max_altitude"] / UNIT,
            dt >= 1e-3,
            dt <= mission["max_slot"],
            cp.norm(step, axis=1) <= uav["max_speed"] / UNIT * dt,
            cp.abs(step[:, 2]) <= uav["max_vertical_speed"] / UNIT * dt,
            np.sin(angle) + cp.multiply(np.cos(angle), turn) <= sine,
            data >= mission["min_rate"] * cp.sum(dt) - slack * lengths.sum(),
        ]
        solve(cp.Minimize((cp.sum(dt) + penalty * slack) / lengths.sum()), constraints)
        path, lengths, penalty = q.value, dt.value, min(1.5 * penalty, 1e5)
        history.append(lengths.sum())
        is_met = slack.value <= MOST_SLACK * mission["min_rate"]
        if len(history) > 1 and is_met and abs(history[-1] / history[-2] - 1) <= LEAST_SHORTENING:
            break
    middle = (path[1:] + path[:-1]) / 2  # the last schedule is set on rates as flown, not at the waypoints
    shares, _ = schedule(terms(middle[None] - nodes[:, None])[0] * lengths)
    return plan(path * UNIT, lengths, shares), history


def main() -> None:
    warnings.simplefilter("ignore")
    with open(sys.argv[1]) as file:
        scenario = json.load(file)
    began = time.process_time()
    result, history = min_time(scenario) if sys.argv[2] == "expected-rate" else max_min(scenario, sys.argv[2])
    seconds = time.process_time() - began
    figures = {
        "seconds": seconds,
        "solver_seconds": solver_seconds,
        "iterations": len(history),
        "estimate": history[-1],
    }
    print(json.dumps({**figures, **score.score(scenario, result)}), file=sys.stderr)
    json.dump(result, sys.stdout)


if __name__ == "__main__":
    main()
