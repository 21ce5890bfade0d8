// Numbers that were printed to few digits. Rounding 3.244, 3.259 and 3.269 to 3.24, 3.26 and 3.27 turns
// changes of 15 and 10 into 2 and 1, and so can give a series an order that it lacks, or take one away.
import { max, min } from "simple-statistics";
import { pairwiseOrders } from "./errors.ts";
import { type Expectation, ORDER_ROUND_OFF } from "./expectation.ts";
import { HALVING } from "./regimes.ts";
import { tripleOrders } from "./richardson.ts";
import type { Measurements, Verdict } from "./series.ts";
import { changesOf } from "./values.ts";
import { formatOrder } from "./wording.ts";

/** As a fraction of P: rounding that moves the order by less than the usual tolerance decides nothing. */
const BLUR = 0.1;

/**
 * Half a unit in the last printed digit of each number. Trailing zeros are lost in a number, so all are
 * taken to have as many significant digits as the longest, and no more decimals than any has.
 */
export function roundingOf(series: Measurements): number[] {
  const { values } = series;
  if (isExactPowerLaw(series)) return values.map(() => 0);
  const printed = values.map((value) => {
    const [mantissa, exponent] = Math.abs(value).toExponential().split("e");
    return { digits: mantissa.replace(".", "").length, exponent: value === 0 ? Infinity : Number(exponent) };
  });
  const mostDigits = max(printed.map(({ digits }) => digits));
  const lastPlace = min(printed.map(({ digits, exponent }) => exponent - digits + 1));
  return printed.map(
    ({ exponent }, i) =>
      10 ** Math.max(lastPlace, values[i] === 0 ? lastPlace : exponent - mostDigits + 1) / 2,
  );
}

/** Such as 0.04, 0.01 and 0.0025, which are short but not rounded. One order alone must be a whole number. */
function isExactPowerLaw({ kind, h, values }: Measurements): boolean {
  const orders = (kind === "error" ? pairwiseOrders : tripleOrders)(h, values).map((order) => order ?? NaN);
  const exact = orders.length > 1 ? orders[0] : Math.round(orders[0]);
  return orders.every((order) => Math.abs(order - exact) <= ORDER_ROUND_OFF);
}

/** The lowest and the highest order that the finest levels may have had before they were rounded. */
export function orderRange({ kind, h, values }: Measurements, rounding: number[]): [number, number] {
  const finest = h.length - 1;
  if (kind === "error") {
    const halving = h.findLastIndex((spacing) => Math.log(spacing / h[finest]) >= HALVING);
    const pair = [Math.max(0, halving), finest];
    return rangeOf(
      pair.map((level) => values[level]),
      pair.map((level) => rounding[level]),
      (coarse, fine) => Math.log(coarse / fine) / Math.log(h[pair[0]] / h[finest]),
    );
  }
  return rangeOf(
    changesOf(values.slice(-3)),
    [finest - 1, finest].map((level) => rounding[level - 1] + rounding[level]),
    (coarse, fine) =>
      tripleOrders(h.slice(-3), [coarse + fine, fine, 0])[0] ?? Math.sign(coarse - fine) * Infinity,
  );
}

/** Takes a coarse and a fine error, or change, and how far each may be off. */
function rangeOf(
  pair: number[],
  [coarseSlack, fineSlack]: number[],
  orderOf: (coarse: number, fine: number) => number,
): [number, number] {
  const [coarse, fine] = pair.map(Math.abs);
  // Sizes are whole units of the last digit, so one that is not well above its slack is at most that.
  const mayVanish = (size: number, slack: number): boolean => size < 1.01 * slack;
  return [
    mayVanish(coarse, coarseSlack) ? -Infinity : orderOf(coarse - coarseSlack, fine + fineSlack),
    mayVanish(fine, fineSlack) ? Infinity : orderOf(coarse + coarseSlack, fine - fineSlack),
  ];
}

/** Whether a series that passes may be clearly short of the order, or one that does not may have it. */
export function mayDecide(
  [low, high]: [number, number],
  verdict: Verdict,
  expectation: Expectation,
): boolean {
  const { expected, least } = expectation;
  const blur = BLUR * expected;
  if (!(high - low > blur)) return false;
  return verdict === "pass" ? low < least - blur : low <= expected && expected <= high;
}

export function tooFewDigits([low, high]: [number, number]): string {
  const range =
    low > 0 && high < Infinity ? `from ${formatOrder(low)} to ${formatOrder(high)}` : "quite different";
  return `The numbers have too few digits: before rounding, the order on the finest levels may have been ${range}. Print more digits, or use levels that lie further apart.`;
}
