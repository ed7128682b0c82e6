"""Scores many plans in one process, since Python's start-up takes longer than most scores.

Usage: score_all.py CASES.json, a list of {scenario, plan}. Prints the list of reports.
"""

import json
import sys

import score

if __name__ == "__main__":
    with open(sys.argv[1]) as file:
        print(json.dumps([score.score(case["scenario"], case["plan"]) for case in json.load(file)]))
