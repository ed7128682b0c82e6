// The checker beside the independent scorer, on other cases than the tests'.

import { scoredCases } from "../lib/python.js";
import { percent } from "../lib/table.js";

const [CASES, SEED] = [300, 2];

export async function checker(wasm) {
  const results = (await scoredCases(CASES, SEED)).map(({ scenario, plan, report }) => {
    const ours = wasm.check(scenario, plan);
    const broken = [ours.violations.map((violation) => violation.constraint), report.violations];
    const [one, other] = broken.map((names) => [...new Set(names)].sort().join());
    const difference = Math.max(...ours.rates.map((rate, node) => Math.abs(rate / report.rates[node] - 1)));
    return { agrees: one === other, isValid: !other, difference };
  });
  const count = (key) => results.filter((result) => result[key]).length;
  const worst = Math.max(...results.map((result) => result.difference));
  return {
    checker:
      `Of ${CASES} cases from seed ${SEED}, the scorer finds ${count("isValid")} valid. The two name the same broken ` +
      `constraints in ${count("agrees")},\nand no node's rate differs by more than ${percent(worst, 3)}.`,
  };
}
