// The ways in which a method of lower order can show the expected order P on its finest levels.
// Each function gives the reason for doubt if the data bear the marks of its model.
import { max, min } from "simple-statistics";
import type { Convergence } from "./convergence.ts";
import { type Expectation, reaches } from "./expectation.ts";
import { agree, CONFIRMED, SETTLED } from "./log-log.ts";
import type { Scatter } from "./scatter.ts";
import { growsSteadily, isSpectralGrowth, orderGrowth } from "./spectral.ts";
import { formatOrder, listed, rounded } from "./wording.ts";

/** As a fraction of P: a smaller fall is common while a higher term dies away. */
const NOTABLE_FALL = 0.03;
/** The same: a smaller rise is too, whereas an offset that lifts a lower order to P gives more. */
const NOTABLE_RISE = 0.08;
/** As a multiple of P: terms that cancel seldom hold every order above this. */
const FAR_ABOVE = 1.5;
/** As a fraction of the least order that passes: a pair below this is no support for the next. */
const FAR_SHORT = 0.7;
/** The same: differences lag behind the errors, so their order counts as short only below this. */
const CLEARLY_SHORT = 0.95;

const KIND_ADVICE = " Errors against a computed reference do that too: for those, give --kind value.";

/** For errors that are known not to be against a computed reference, such as the norms of a field. */
export function withoutKindAdvice(reason: string): string {
  return reason.replace(KIND_ADVICE, "");
}

export function rivalExplanation(data: Convergence, expectation: Expectation): string | undefined {
  for (const rival of [luckyScatter, computedReference, lowerTerm, luckyPair, cancellation]) {
    const reason = rival(data, expectation);
    if (reason) return reason;
  }
  return undefined;
}

/** C hᵠ with scatter. Chance seldom lifts three pairs in a row, two to the same order, or the fit. */
function luckyScatter({ scatter, recent }: Convergence, expectation: Expectation): string | undefined {
  if (!scatter || reaches(min(recent), expectation)) return undefined;
  const [last, before] = recent.toReversed();
  if (
    !scatter.reachesFinest &&
    Math.min(last, before) >= expectation.comfortable &&
    agree(last, before, SETTLED)
  )
    return undefined;
  return reaches(scatter.order - scatter.standardError, expectation) ? undefined : tooScattered(scatter);
}

export function tooScattered({ order, standardError, scatter, orders }: Scatter): string {
  return `The orders scatter (${listed(orders)}), as on unrelated meshes: the levels lie about ${rounded(100 * scatter, 2)}% off their fit, whose order, ${formatOrder(order)} ± ${formatOrder(standardError)}, cannot decide. Add finer levels, refine one mesh uniformly, or average over several meshes.`;
}

/** C hᵠ − c, where c is the error of the reference itself. */
function computedReference(data: Convergence, expectation: Expectation): string | undefined {
  return hasOffset(data, expectation) ? offsetReason(data) : undefined;
}

function offsetReason({ recent, ofDifferences }: Convergence): string {
  return `The order rises (${listed(recent)}), but the differences between levels fall at order ${formatOrder(ofDifferences[ofDifferences.length - 1])} only. It may be chance, through scatter or an order that has yet to settle: add a finer level.${KIND_ADVICE}`;
}

/** An offset raises the last orders of the errors, and leaves the order of their differences low. */
export function hasOffset(data: Convergence, { expected, least }: Expectation): boolean {
  const { recent, ofDifferences } = data;
  if (ofDifferences.length === 0) return false;
  const [last, before] = recent.toReversed();
  // A higher term that dies away raises both orders alike.
  const lagsBehind = ofDifferences[ofDifferences.length - 1] - ofDifferences[0] <= (last - before) / 2;
  const isShort = min(ofDifferences) > 0 && max(ofDifferences) < CLEARLY_SHORT * least;
  return risesNotably(data, expected) && lagsBehind && isShort;
}

/** C hᴾ + c hᵠ: the order has begun to fall. */
function lowerTerm(
  { recent, noise, scatter }: Convergence,
  { expected, comfortable }: Expectation,
): string | undefined {
  const [last, before = last, earlier = before] = recent.toReversed();
  const falls = before > last && earlier > before - noise;
  const isNotable = Math.max(before, earlier) - last > Math.max(2 * noise, NOTABLE_FALL * expected);
  if (scatter?.reachesFinest || !falls || !isNotable || last >= comfortable) return undefined;
  return `The order is below ${rounded(expected)} and still falling (${listed(recent)}): a lower order may be taking over, or the levels may scatter. Add a finer level.`;
}

/** C hᵠ, with finest errors that are small by chance. After a pair far short of P, two must settle on it. */
function luckyPair({ recent, noise }: Convergence, { least, comfortable }: Expectation): string | undefined {
  const [last, before = last, earlier = before] = recent.toReversed();
  const isFarShort = (order: number): boolean => order + noise < FAR_SHORT * least;
  const hasSettled = last >= Math.min(before, comfortable) && agree(before, last, CONFIRMED);
  if (!isFarShort(before) && (!isFarShort(earlier) || hasSettled)) return undefined;
  return `Only the finest levels reach the order (${listed(recent)}), which may be chance, as when errors scatter from mesh to mesh. Add a finer level.`;
}

/** C hᴾ − c hᵠ: the order runs away upwards as the terms cancel, before the lower one takes over. */
function cancellation(data: Convergence, { expected }: Expectation): string | undefined {
  const { recent, ofDifferences } = data;
  const [last, before = 0] = recent.toReversed();
  const order = data.order as number;
  const isUnconfirmed =
    order > expected && !agree(order, expected, CONFIRMED) && !agree(before, last, CONFIRMED);
  // A computed reference makes a sound order rise too, but leaves that of the differences at P.
  const runsAway =
    before > expected &&
    risesNotably(data, expected) &&
    (ofDifferences.at(-1) ?? last) > (1 + SETTLED) * expected;
  if (!(isUnconfirmed || (runsAway && !data.scatter?.reachesFinest)) || isSpectral(data, expected))
    return undefined;
  if (agree(ofDifferences.at(-1) ?? 0, expected, SETTLED)) return offsetReason(data);
  const ifReference = ofDifferences.length > 0 ? KIND_ADVICE : "";
  return `The order is well above ${rounded(expected)} and has not settled (${listed(recent)}): errors may be cancelling. Add a finer level.${ifReference}`;
}

function risesNotably({ recent, noise }: Convergence, expected: number): boolean {
  const [last, before = last] = recent.toReversed();
  return last - before > Math.max(noise, NOTABLE_RISE * expected);
}

/** The order grows steadily from above P. If it grows unevenly, it is far above P throughout. */
function isSpectral({ levels, recent, ofDifferences }: Convergence, expected: number): boolean {
  const before = recent.at(-2) ?? 0;
  if (before > expected && growsSteadily(levels)) return true;
  const [, growth] = orderGrowth(levels.slice(-3));
  return isSpectralGrowth(growth) && min([...recent, ...ofDifferences.slice(-1)]) > FAR_ABOVE * expected;
}
