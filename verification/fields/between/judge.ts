// The order of the differences dₖ between levels k and k + 1, and whether it can be trusted.
import { bisect, sum } from "simple-statistics";
import { expectationOf, reaches } from "../../order/expectation.ts";
import { tripleOrders } from "../../order/richardson.ts";
import type { OrderOptions, Series } from "../../order/series.ts";
import { formatOrder } from "../../order/wording.ts";

/** No scheme has an order beyond this, of either sign. */
const ORDER_BOUND = 30;
/** With no verdict at stake, a range of orders is worth a remark if it is wider than this. */
const WIDE_RANGE = 0.5;

/**
 * An error C hᵖ gives dₖ = C (hₖᵖ − hₖ₊₁ᵖ), which is a power of hₖ only at a constant ratio of refinement.
 * Returns the factors that make it one: its slopes are then Richardson's orders. At a constant ratio they are 1.
 */
export function ratioCorrections(h: number[], differences: number[]): number[] {
  const orders = tripleOrders(
    h,
    h.map((_, level) => sum(differences.slice(level))),
  );
  const factors = differences.map(() => 1);
  for (const [k, order] of orders.entries()) {
    const predicted = order === null ? differences[k + 1] : differences[k] * (h[k + 1] / h[k]) ** order;
    factors[k + 1] = factors[k] * (predicted / differences[k + 1] || 1);
  }
  return factors;
}

/** On unrelated meshes the errors may add, and not cancel: dₖ² = C² (hₖ²ᵖ + hₖ₊₁²ᵖ). Solves that for p. */
function orderIfErrorsAdd([a, b, c]: number[], ratio: number): number {
  const imbalance = (p: number): number => Math.hypot((a / b) ** p, 1) / Math.hypot(1, (c / b) ** p) - ratio;
  if (imbalance(-ORDER_BOUND) >= 0) return -ORDER_BOUND;
  return imbalance(ORDER_BOUND) <= 0 ? ORDER_BOUND : bisect(imbalance, -ORDER_BOUND, ORDER_BOUND, 100, 1e-9);
}

function orderIfErrorsCancel(h: number[], ratio: number): number {
  return tripleOrders(h, [ratio + 1, 1, 0])[0] ?? (ratio > 1 ? ORDER_BOUND : -ORDER_BOUND);
}

/**
 * Why interpolation leaves a verdict open, if it does. Takes three spacings, the two differences between them,
 * and what interpolation can add to each.
 */
export function interpolationDoubt(
  { order, verdict }: Series,
  h: number[],
  [coarse, fine]: number[],
  [coarseSlack, fineSlack]: number[],
  { expect, tolerance, maxOrder }: OrderOptions,
): string | undefined {
  if (order === null) return undefined;
  const measured = orderIfErrorsCancel(h, coarse / fine);
  const ratios = [
    Math.max(0, coarse - coarseSlack) / (fine + fineSlack),
    (coarse + coarseSlack) / Math.max(0, fine - fineSlack),
  ];
  // The series' order may rest on more levels than these, and then moves by no more than theirs.
  const rangeOf = (orders: number[]): number[] => [
    Math.min(...orders) + Math.min(0, order - measured),
    Math.max(...orders) + Math.max(0, order - measured),
  ];
  const isOpen = ([low, high]: number[]): boolean => {
    const expectation = expect === undefined ? undefined : expectationOf(expect, tolerance);
    const mayPass = (!expectation || reaches(high, expectation)) && low <= (maxOrder ?? Infinity);
    const mayFail = (expectation && !reaches(low, expectation)) || high > (maxOrder ?? Infinity);
    return verdict === null ? high - low > WIDE_RANGE : mayPass && mayFail;
  };

  const cancelling = ratios.map((ratio) => orderIfErrorsCancel(h, ratio));
  const [low, high] = rangeOf(cancelling);
  if (isOpen([low, high])) {
    const range =
      Math.max(-low, high) < ORDER_BOUND ? `from ${formatOrder(low)} to ${formatOrder(high)}` : "at all";
    return `The meshes are not nested, and the error of interpolation could put the order anywhere ${range}. Use nested or finer meshes, or an exact solution.`;
  }
  if (!isOpen(rangeOf([...cancelling, ...ratios.map((ratio) => orderIfErrorsAdd(h, ratio))])))
    return undefined;
  return `The meshes are not nested, and their ratios differ. The order is ${formatOrder(measured)} if their errors have one shape, and about ${formatOrder(orderIfErrorsAdd(h, coarse / fine))} if not. Refine by one ratio throughout.`;
}
