// Ways to hold a paper's claim against a study's results. Each gives a verdict, and the figures that it rests on.
import type { Mean, StudyPoint } from "../../solver";
import { formatNumber, formatQuantity } from "../../ui/format";

/** `unclear`: the results are too few, or too close for their errors, to say. */
export type Outcome = "holds" | "partly" | "fails" | "unclear";

export interface Verdict {
  outcome: Outcome;
  measured: string;
}

export interface Results {
  /** Of the swept field, rising. */
  values: readonly number[];
  points: readonly StudyPoint[];
  /** A value with its unit. */
  write: (value: number) => string;
  titleOf: (method: string) => string;
}

/** A figure that varies along the sweep. It is missing where a method has no plan. */
export interface Curve {
  name: (results: Results) => string;
  unit: string;
  at: (results: Results, value: number) => Mean | undefined;
}

export type Judge = (results: Results) => Verdict;

/** Figures within this share of each other are a tie. Solvers stop about this far short of their optimum. */
const TIE = 2e-3;
/** A curve has levelled off if its last slope is under this share of its steepest. */
const LEVEL = 0.25;

const NO_RESULTS: Verdict = { outcome: "unclear", measured: "There are too few results to say." };

/** 1 if `a` is clearly above `b`, −1 if it is clearly below, and 0 within a tie or their joint standard error. */
function compare(a: Mean, b: Mean): number {
  const noise = Math.max(TIE * Math.abs(b.mean), Math.hypot(a.error ?? 0, b.error ?? 0));
  return Math.abs(a.mean - b.mean) > noise ? Math.sign(a.mean - b.mean) : 0;
}

/** The outcome of several tests, each 1 for the claim, −1 against it or 0 for neither. */
function tally(tests: readonly number[]): Outcome {
  const [isBorneOut, isContradicted] = [tests.includes(1), tests.includes(-1)];
  if (isContradicted) return isBorneOut ? "partly" : "fails";
  return isBorneOut ? "holds" : "unclear";
}

type Sample = Mean & { value: number };

function samplesOf(curve: Curve, results: Results): Sample[] {
  return results.values.flatMap((value) => {
    const mean = curve.at(results, value);
    return mean && Number.isFinite(mean.mean) ? [{ ...mean, value }] : [];
  });
}

const reading = (curve: Curve, results: Results, { mean, value }: Sample): string =>
  `${formatQuantity(mean, curve.unit)} at ${results.write(value)}`;

const count = (tests: readonly number[], sign: number): number => tests.filter((test) => test === sign).length;

/**
 * The curves stand in this order, best first, at every value; or with `firstOnly`, the first leads all the others.
 * `sign` is 1 where more is better, and −1 where less is. A method with no plan comes last.
 */
export function ranks(curves: readonly Curve[], sign: number, { firstOnly = false } = {}): Judge {
  return (results) => {
    const rows = results.values.map((value) => {
      const means = curves.map((curve) => curve.at(results, value));
      const tests = means.slice(1).map((lower, index) => {
        const upper = means[firstOnly ? 0 : index];
        return upper && lower ? sign * compare(upper, lower) : Number(!!upper) - Number(!!lower);
      });
      return { value, means, test: tests.includes(-1) ? -1 : Math.max(...tests) };
    });
    const tests = rows.map(({ test }) => test);
    const alike = rows.filter(({ test }) => test === (tests.includes(-1) ? -1 : Math.max(...tests)));
    const example = alike[alike.length >> 1];
    if (!example) return NO_RESULTS;
    const merit = (index: number): number => sign * (example.means[index]?.mean ?? -sign * Number.MAX_VALUE);
    const order = [...curves.entries()]
      .sort(([a], [b]) => merit(b) - merit(a))
      .map(
        ([index, curve]) =>
          `${curve.name(results)} ${example.means[index] ? formatNumber(example.means[index].mean) : "no plan"}`,
      );
    const close = count(tests, 0) > 0 ? `, and too close to call at ${count(tests, 0)}` : "";
    const summary = `True at ${count(tests, 1)} of ${tests.length} values${close}.`;
    return { outcome: tally(tests), measured: `${summary} At ${results.write(example.value)}: ${order.join("; ")}.` };
  };
}

/** Every curve rises (1) or falls (−1) from end to end, and never clearly turns back. */
export function moves(curves: readonly Curve[], sign: number): Judge {
  return (results) => {
    const found = curves.flatMap((curve) => {
      const samples = samplesOf(curve, results);
      const [first, last] = [samples[0], samples.at(-1)];
      if (!first || !last || first === last) return [];
      const turn = samples.find((sample, index) => sign * compare(sample, samples[index - 1] ?? sample) < 0);
      // With no seeds there is no noise, so a curve that stays put does not move as claimed.
      const overall = sign * compare(last, first) || (first.error === undefined ? -1 : 0);
      const back = turn && overall > 0 ? `, but turns back at ${results.write(turn.value)}` : "";
      const text = `${curve.name(results)} goes from ${reading(curve, results, first)} to ${reading(curve, results, last)}${back}.`;
      return [{ tests: back ? [1, -1] : [overall], text }];
    });
    if (found.length === 0) return NO_RESULTS;
    const odd = found.filter(({ tests }) => tests.some((test) => test !== 1));
    const summary = found.length > 1 ? [`True for ${found.length - odd.length} of ${found.length}.`] : [];
    const details = (odd.length > 0 ? odd : found.slice(0, 1)).map(({ text }) => text);
    return { outcome: tally(found.flatMap(({ tests }) => tests)), measured: [...summary, ...details].join(" ") };
  };
}

/** A judge of one curve's shape, which needs three samples. */
function shape(curve: Curve, judge: (samples: Sample[], read: (sample: Sample) => string) => [boolean, string]): Judge {
  return (results) => {
    const samples = samplesOf(curve, results);
    if (samples.length < 3) return NO_RESULTS;
    const [holds, text] = judge(samples, (sample) => reading(curve, results, sample));
    return { outcome: holds ? "holds" : "fails", measured: `${curve.name(results)} ${text}.` };
  };
}

/** The curve is highest at neither end and, if a range is given, within it. */
export const peaks = (curve: Curve, [low, high] = [-Infinity, Infinity]): Judge =>
  shape(curve, (samples, read) => {
    const top = samples.reduce((best, sample) => (sample.mean > best.mean ? sample : best));
    const ends = samples.filter((sample, index) => (index === 0 || index === samples.length - 1) && sample !== top);
    const isInner = ends.length === 2 && ends.every((end) => compare(top, end) > 0);
    return [
      isInner && low <= top.value && top.value <= high,
      `peaks with ${read(top)}, against ${ends.map(read).join(" and ")}`,
    ];
  });

export const levelsOff = (curve: Curve): Judge =>
  shape(curve, (samples) => {
    const slopes = samples
      .slice(1)
      .map(({ mean, value }, index) => (mean - samples[index]!.mean) / (value - samples[index]!.value));
    const share = (slopes.at(-1) ?? 0) / Math.max(...slopes.map(Math.abs));
    return [Math.abs(share) < LEVEL, `ends with ${formatQuantity(100 * share, "%", 2)} of its steepest slope`];
  });

/** The curve lies between `low` and `high`: everywhere, or at one value. */
export function within(curve: Curve, [low, high]: [number, number], only?: number): Judge {
  return (results) => {
    const samples = samplesOf(curve, results).filter(({ value }) => value === (only ?? value));
    const sorted = samples.toSorted((a, b) => a.mean - b.mean);
    const [least, most] = [sorted[0], sorted.at(-1)];
    if (!least || !most) return NO_RESULTS;
    const read = (sample: Sample): string => reading(curve, results, sample);
    const constant = samples.length > 1 ? `${formatQuantity(least.mean, curve.unit)} throughout` : read(least);
    const range = least.mean === most.mean ? constant : `between ${read(least)} and ${read(most)}`;
    const tests = samples.map(({ mean, error = 0 }) => {
      if (low <= mean - error && mean + error <= high) return 1;
      return mean + error < low || high < mean - error ? -1 : 0;
    });
    return { outcome: tally(tests), measured: `${curve.name(results)} is ${range}.` };
  };
}

/** Each curve is missing at the lowest value, and there at the highest. */
export function startsLate(curves: readonly Curve[]): Judge {
  return (results) => {
    const firsts = curves.map((curve) => ({ name: curve.name(results), first: samplesOf(curve, results)[0]?.value }));
    const texts = firsts.map(
      ({ name, first }) => `${name} has ${first === undefined ? "no plan" : `one from ${results.write(first)}`}`,
    );
    const tests = firsts.map(({ first }) => (first !== undefined && first !== results.values[0] ? 1 : -1));
    return { outcome: tally(tests), measured: `${texts.join("; ")}.` };
  };
}
