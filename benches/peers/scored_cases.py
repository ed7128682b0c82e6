#!/usr/bin/env python3
"""Random scenarios and plans, valid or not, each with the scorer's report, for tests/core/scorer.rs.

Usage: scored_cases.py COUNT [SEED] > CASES.jsonl   (needs what score.py needs)
"""

import itertools
import json
import math
import random
import sys

import numpy as np
import score


def draw(low: float, high: float, digits: int = 1) -> float:
    return round(random.uniform(low, high), digits)


def chance(share: float) -> bool:
    return random.random() < share


def star(x: float, y: float, radius: float) -> dict:
    """A concave footprint, sometimes with a hole."""

    def ring(low: float, high: float) -> list:
        count = random.randint(6, 8)
        polar = [
            (radius * random.uniform(low, high), math.tau * (i + random.random() / 2) / count) for i in range(count)
        ]
        corners = [[round(x + r * math.cos(a), 1), round(y + r * math.sin(a), 1)] for r, a in polar]
        return corners[:: random.choice([1, -1])]

    return {"footprint": ring(0.5, 1), **({"holes": [ring(0.15, 0.3)]} if chance(0.3) else {})}


def channel(model: str) -> dict:
    fields = {"model": model, "gain_db": draw(-60, -30), "exponent": draw(2, 3)}
    if model == "rician_outage":
        return fields | {"k_min_db": draw(-10, 15), "k_max_db": draw(0, 35), "outage": random.choice([1e-4, 0.01, 0.7])}
    if model != "line_of_sight":
        fields |= {"nlos_gain_db": draw(-70, -50), "nlos_exponent": draw(2.5, 3.5)}
        if chance(0.4):
            fields["fading"] = {"rician_k_db": draw(-5, 20), "shadowing_db": draw(0, 12)}
    if model == "probabilistic_los":
        logistic = {"form": "logistic", "a": draw(4, 28), "b": draw(0.05, 0.5, 2)}
        general = {"b1": draw(-3, 0), "b2": draw(0.02, 0.2, 2), "b3": draw(-0.7, 0.1), "b4": draw(0.8, 1.8)}
        fields["los_probability"] = logistic if chance(0.5) else {"form": "generalized_logistic", **general}
    return fields


def site(x: float, y: float) -> dict:
    """Nodes and obstacles in the square of 400 m whose corner is at x, y."""

    def spot() -> dict:
        return {"x": x + draw(0, 400, 0), "y": y + draw(0, 400, 0)}

    def building() -> dict:
        box = spot() | {"width": draw(10, 70), "length": draw(10, 70)}
        return (box if chance(0.5) else star(**spot(), radius=50)) | {"height": draw(10, 55)}

    def node() -> dict:
        extras = {"z": draw(0, 60), "weight": draw(0.5, 3), "power_dbm": draw(10, 24)}
        return spot() | {name: value for name, value in extras.items() if chance(0.25)}

    zones = [spot() | {"radius": draw(5, 40)}, star(**spot(), radius=35)]
    return {
        "nodes": [node() for _ in range(random.randint(1, 4))],
        "buildings": [building() for _ in range(random.randint(0, 4))],
        "no_fly_zones": [zone for zone in zones if chance(0.3)],
        **({"flight_area": star(x + 200, y + 200, 450)} if chance(0.25) else {}),
    }


def flight(x: float, y: float, is_loop: bool) -> list:
    """Waypoints at up to 20 m/s and 5 m/s of climb, with some hovers."""
    points = [[x + draw(0, 400), y + draw(0, 400), draw(30, 90)] for _ in range(random.randint(2, 4))]
    points.insert(1, points[1])
    waypoints = [[0.0, *points[0]]]
    for point in points[1:] + points[:is_loop]:
        time, *last = waypoints[-1]
        needed = max(math.dist(last, point) / 20, abs(last[2] - point[2]) / 5, 2)
        waypoints.append([round(time + needed * random.uniform(1.05, 1.3), 2), *point])
    return waypoints


def terraces(x: float, y: float, waypoints: list) -> dict:
    """Two rows of houses back to back along the flight's first leg, and a node on the line between them."""
    first, last = (np.array(waypoint[1:3]) for waypoint in waypoints[:2])
    along = (last - first) / np.linalg.norm(last - first)
    across = np.array([-along[1], along[0]])
    # The rows touch, overlap by less or by more than the checker's tolerance, or leave a gap.
    gap = random.choice([0, 0, 0, -1e-6, -5e-5, -0.01, 0.01])
    buildings = []
    for side in (-1, 1):
        # The rows are staggered, since the scorer lets a flight pass between two corners that touch.
        walls = [wall + side / 4 for wall in sorted(random.sample(range(2, 9), 3))]
        for near, far in itertools.pairwise(first + (last - first) * wall / 10 for wall in walls):
            back, front = side * gap / 2 * across, side * draw(8, 30) * across
            corners = [near + back, far + back, far + front, near + front]
            buildings.append({"footprint": [corner.tolist() for corner in corners], "height": draw(20, 90)})
    on_line = dict(zip("xy", (last + along * draw(1, 30)).tolist()))
    return {"buildings": buildings, "nodes": [on_line, {"x": x + draw(0, 400), "y": y + draw(0, 400)}]}


def case(index: int) -> dict | None:
    """A case that breaks a few constraints by chance, or None where its ends are not in open air."""
    x, y = (3e6, -5e6) if chance(0.2) else (0, 0)
    is_loop = chance(0.25)
    waypoints = flight(x, y, is_loop)
    duration = waypoints[-1][0]
    speeds = {"max_speed": 20, "max_horizontal_speed": 20, "max_vertical_speed": 5}
    del speeds[random.choice(list(speeds))]
    uav: dict = {"min_altitude": 30, "max_altitude": 90, **speeds, **({"clearance": draw(1, 8)} if chance(0.3) else {})}
    if not is_loop:
        uav |= {"start": waypoints[0][1:], "end": waypoints[-1][1:]}
    radio: dict = {"power_dbm": 20, "noise_dbm": draw(-110, -85), "snr_gap_db": draw(0, 8), "bandwidth_hz": 1e6}
    if chance(0.35):
        radio["power_control"] = {"peak_dbm": 26, "budget": random.choice(["shared", "per_node"])}
    needs = [{"min_rate": draw(0.01, 1, 2)}, {"min_data_mbit": draw(1, 40)}]
    mission = (
        {"goal": "min_time", **random.choice(needs)} if chance(0.3) else {"goal": "max_min_rate", "duration": duration}
    )
    model = ["line_of_sight", "blockage", "probabilistic_los", "rician_outage"][index % 4]
    scenario = {"version": 1, **site(x, y), "uav": uav, "radio": radio, "channel": channel(model), "mission": mission}
    if index % 3 == 0:
        scenario |= terraces(x, y, waypoints)
    for end in (waypoints[0], waypoints[-1]):
        nudged = np.array([end[1:], np.add(end[1:], 1e-3)])
        if any("[" in name or "area" in name for name in score.flight_violations(scenario, uav, np.arange(2), nudged)):
            return None

    count = len(scenario["nodes"])
    cuts = [
        0,
        *(round(duration * (i + random.uniform(-0.2, 0.2)) / (count + 1), 2) for i in range(1, count + 1)),
        duration,
    ]
    sends = [{"node": i % count, "start": a, "end": b} for i, (a, b) in enumerate(itertools.pairwise(cuts))]
    for send in sends:
        if chance(0.7 if "power_control" in radio else 0.05):
            send["power_dbm"] = draw(12, 27)
    if chance(0.08):
        sends[0]["end"] += 0.5
    if chance(0.3):
        random.choice(waypoints)[random.randint(1, 3)] += random.choice([-70, -0.5, 0.5, 70])
    if chance(0.08):
        waypoints[-1][0] += 1
    # The scorer misplaces a shadow's edge by up to half its step, which can be 0.2% of a mostly hidden node's rate.
    score.STEP = 0.01 if model == "blockage" else 0.05
    plan = {"version": 1, "waypoints": waypoints, "transmissions": sends}
    return {"scenario": scenario, "plan": plan, "report": score.score(scenario, plan)}


if __name__ == "__main__":
    random.seed(int(sys.argv[2]) if len(sys.argv) > 2 else 1)
    for number in range(int(sys.argv[1])):
        while not (found := case(number)):
            pass
        print(json.dumps(found, separators=(",", ":")))
