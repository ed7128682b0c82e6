"""What both peers need: a first path, the schedule LP, and the plan file."""

import itertools

import numpy as np
import score
from scipy import sparse
from scipy.optimize import linprog


def node_positions(scenario: dict) -> np.ndarray:
    return np.array([score.position(node) for node in scenario["nodes"]])


def tours(scenario: dict) -> list[np.ndarray]:
    """Every order of visiting the nodes at the lowest altitude, shortest first."""
    uav = scenario["uav"]
    above = node_positions(scenario) * [1, 1, 0] + [0, 0, uav["min_altitude"]]
    found = []
    for order in itertools.permutations(range(len(above))):
        stops = above[list(order)]
        if "start" in uav:
            found.append(np.vstack([uav["start"], stops, uav["end"]]))
        elif order[0] == 0 and order[1] <= order[-1]:
            found.append(np.vstack([stops, stops[0]]))
    return sorted(found, key=lambda t: np.linalg.norm(np.diff(t, axis=0), axis=1).sum())


def resample(corners: np.ndarray, slots: int) -> np.ndarray:
    along = np.r_[0, np.cumsum(np.linalg.norm(np.diff(corners, axis=0), axis=1) + 1e-9)]
    at = np.linspace(0, along[-1], slots + 1)
    return np.stack([np.interp(at, along, axis) for axis in corners.T], axis=1)


def schedule(data: np.ndarray) -> tuple[np.ndarray, float]:
    """Max-min time shares, given the data each node (row) could send in each slot (column)."""
    nodes, slots = data.shape
    totals = sparse.hstack([-sparse.block_diag([row[None] for row in data]), np.ones((nodes, 1))])
    shares = sparse.hstack([*[sparse.eye(slots)] * nodes, np.zeros((slots, 1))])
    bounds = np.r_[np.zeros(nodes), np.ones(slots)]
    x = linprog(np.r_[np.zeros(data.size), -1], sparse.vstack([totals, shares]), bounds).x
    return np.clip(x[:-1].reshape(nodes, slots), 0, 1), x[-1]


def plan(path: np.ndarray, lengths: np.ndarray, shares: np.ndarray, power_dbm: np.ndarray | None = None) -> dict:
    times = np.r_[0, np.cumsum(lengths)]
    shares = shares / np.maximum(shares.sum(axis=0), 1)
    sends = []
    for slot, start in enumerate(times[:-1]):
        for node in np.flatnonzero(shares[:, slot] > 1e-7):
            end = start + shares[node, slot] * lengths[slot]
            sends.append({"node": int(node), "start": start, "end": end})
            if power_dbm is not None:
                sends[-1]["power_dbm"] = float(power_dbm[node, slot])
            start = end
    return {"version": 1, "waypoints": np.c_[times, path].tolist(), "transmissions": sends}
