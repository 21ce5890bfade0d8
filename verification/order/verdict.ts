// Holds a measured order against the expected one. The order alone never passes a series: no rival
// explanation of the same numbers, with a lower order, may be left standing.
import type { Convergence, Judgement } from "./convergence.ts";
import { type Expectation, reaches } from "./expectation.ts";
import { agree, SETTLED } from "./log-log.ts";
import { hasOffset, rivalExplanation, tooScattered } from "./rivals.ts";
import type { Scatter } from "./scatter.ts";
import { formatOrder, listed, rounded, toldApart } from "./wording.ts";

/** In standard errors. A scattered fit must clear the limit by this much to outweigh a short last pair. */
const SURE = 2;
/** An order that changes this much from one pair to the next is still on the move. */
const MOVING = 0.05;
/** A rise that heads for a limit this near to the expected order may yet reach it: a factor of log h is as slow. */
export const NEAR_EXPECTED = 1 / 3;
const LESS_ACCURATE_PART =
  "a less accurate part, such as a boundary condition, the time step or a solver tolerance";
const USUAL_CAUSES =
  "Check the boundary conditions, the smoothness of the solution, and that space and time are both refined.";

/** Takes a series without an obstacle, which therefore has an order. */
export function judgeOrder(data: Convergence, expectation: Expectation): Judgement {
  const judgement = data.scatter?.reachesFinest
    ? judgeFit(data.scatter, data, expectation)
    : judgeFinest(data, expectation);
  const rival = judgement.verdict === "pass" ? rivalExplanation(data, expectation) : undefined;
  return rival ? { verdict: "inconclusive", reason: rival } : judgement;
}

function judgeFinest(data: Convergence, expectation: Expectation): Judgement {
  const order = data.order as number;
  const last = data.recent[data.recent.length - 1];
  if (reaches(order, expectation) && reaches(last + data.noise, expectation)) {
    return { verdict: "pass", reason: `The order is ${formatOrder(order)}, at least ${limit(expectation)}.` };
  }
  const [found, least] = toldApart(reaches(order, expectation) ? last : order, expectation.least);
  const shortfall = `The order is ${found} on the finest levels, below ${limit(expectation, least)}`;
  return { verdict: "fail", reason: shortfall + causeOfShortfall(data, expectation) };
}

function judgeFit(scatter: Scatter, { recent, noise }: Convergence, expectation: Expectation): Judgement {
  const { order, standardError, orders, turns } = scatter;
  const zigzag = `The orders scatter (${listed(orders)})`;
  if (!reaches(order + standardError, expectation)) {
    const [found, least] = toldApart(order, expectation.least);
    const reason = `${zigzag}, but too little to explain a fit of order ${found}, below ${limit(expectation, least)}. ${USUAL_CAUSES}`;
    return { verdict: "fail", reason };
  }
  const last = recent[recent.length - 1];
  const isSure = turns > 1 && last + noise > 0 && reaches(order - SURE * standardError, expectation);
  if (isSure || (reaches(order, expectation) && reaches(last, expectation))) {
    const reason = `${zigzag}, and their fit has order ${formatOrder(order)}, at least ${limit(expectation)}.`;
    return { verdict: "pass", reason };
  }
  return { verdict: "inconclusive", reason: tooScattered(scatter) };
}

function limit({ expected, tolerance, least }: Expectation, written = formatOrder(least)): string {
  return `${written} (${rounded(expected)} less ${rounded(100 * tolerance, 3)}%)`;
}

/**
 * Whether a rising order heads for a limit well short of the expected one. A term of the next order makes each gain
 * smaller than the last by the ratio of refinement; gains that shrink more slowly are taken as they are.
 */
function levelsOff({ recent, levels }: Convergence, { expected, least }: Expectation): boolean {
  const [last, before, earlier = -Infinity] = recent.toReversed();
  const logSpacings = levels.slice(-3).map(({ x }) => x);
  const ratio = Math.exp((logSpacings[0] - logSpacings[logSpacings.length - 1]) / (logSpacings.length - 1));
  const gain = last - before;
  const shrinkage = Math.max(1 / ratio, gain / Math.abs(before - earlier));
  return (
    shrinkage < 1 && last + (gain * shrinkage) / (1 - shrinkage) < Math.min(least, expected - NEAR_EXPECTED)
  );
}

function causeOfShortfall(data: Convergence, expectation: Expectation): string {
  const { recent, regimes, ofDifferences, scatter } = data;
  const [last, before = last, earlier = before] = recent.toReversed();
  if (ofDifferences.length > 1 && hasOffset(data, expectation)) {
    return `. It rises, as against a computed reference, but the differences between levels keep order ${formatOrder(ofDifferences[1])}. ${USUAL_CAUSES}`;
  }
  if (recent.length === 1) {
    return `. One order alone may be low through scatter or coarse levels: add a finer level. ${USUAL_CAUSES}`;
  }
  if (!regimes.some(({ order }) => reaches(order, expectation))) {
    if (last <= before + MOVING) return `. ${USUAL_CAUSES}`;
    return levelsOff(data, expectation)
      ? `, and is levelling off short of it (${listed(recent)}). ${USUAL_CAUSES}`
      : ", but is still rising. Add a finer level.";
  }
  // One fall is no trend: it takes two in a row, or two pairs that agree on the lower order.
  const fallsTwice = earlier > before + MOVING && before > last;
  return !scatter && (fallsTwice || (!reaches(before, expectation) && agree(before, last, SETTLED)))
    ? `: a lower order takes over. Look for ${LESS_ACCURATE_PART}.`
    : `, after higher ones (${listed(data.pairwise.filter((order) => order !== null))}). That may be scatter, as on unrelated meshes, or a lower order: add a finer level, and if it stays low, look for ${LESS_ACCURATE_PART}.`;
}
