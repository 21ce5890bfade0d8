// What rules out a power law in a series of errors, whatever order is expected.
import { extent } from "simple-statistics";
import { doubt, fault, type SeriesDiagnosis } from "./convergence.ts";
import { agree, type LogLevel, orderNoise, slopes } from "./log-log.ts";
import { FLAT } from "./round-off.ts";
import { isSpectralGrowth, orderGrowth } from "./spectral.ts";
import { formatOrder, levelName } from "./wording.ts";

/** No common scheme has an order above this, and a thousandfold drop at such an order is no noise. */
const STEEP = { order: 12, drop: Math.log(1e3) };
/** An error above this, before a steep drop, is that of an unstable run. */
const BLOWN_UP = Math.log(10);
/** An order nearer to zero than this is a stall. */
const STALLED = 0.1;
/** Below this order the error grows by more than a stall's wobble. */
export const GROWING = -0.3;
/** Round-off in a kth derivative grows as h⁻ᵏ, and k is rarely above 4. Faster growth is instability. */
export const STEEPEST_ROUND_OFF = -5;
/** An order has collapsed if it still changes by 30%, and an earlier one was three times as high. */
const COLLAPSE = { change: 0.3, factor: 3 };
/** In ln |error|: errors that agree to six digits come from the same computation. */
const IDENTICAL = 1e-6;

/**
 * A steep drop is no truncation error's doing, unless the orders build up to it. Takes the levels that
 * count, and the first on the floor if there is one.
 */
export function steepDrop(
  h: number[],
  levels: LogLevel[],
  counted: number,
  expect = 0,
): SeriesDiagnosis | undefined {
  const orders = slopes(levels);
  const isBuiltUp = orderGrowth(levels).map(isSpectralGrowth);
  const isSteep = (pair: number): boolean =>
    orders[pair] > Math.max(STEEP.order, 2 * expect) && levels[pair].y - levels[pair + 1].y > STEEP.drop;
  // The first pair has none before it, and the floor may cut short the pair that ends on it.
  const isVouchedFor = (pair: number): boolean =>
    (pair === 0 && isBuiltUp[1]) ||
    (pair === counted - 1 && isBuiltUp[pair - 1] && orders[pair] < orders[pair - 1]);
  const isSudden = (pair: number): boolean => isSteep(pair) && !isBuiltUp[pair] && !isVouchedFor(pair);
  const drop = (pair: number): string =>
    `An order of ${orders[pair].toFixed(0)} after ${levelName(h, levels[pair].level)}`;

  const blowUp = orders.findIndex((_, pair) => isSudden(pair) && levels[pair].y > BLOWN_UP);
  if (blowUp >= 0) {
    return fault(
      "invalid",
      `${drop(blowUp)} is a blow-up, not accuracy. Make that run stable, or leave it out.`,
    );
  }
  const last = orders.findLastIndex((_, pair) => isSudden(pair));
  if (last < 0 || last < orders.length - 2) return undefined;
  return doubt(
    "converging",
    `${drop(last)} is too sudden for a power law or for spectral convergence, and points to cancellation. Try levels in between, or a less special solution.`,
  );
}

export function signChange(h: number[], errors: number[]): SeriesDiagnosis | undefined {
  const level = errors.findLastIndex((error, i) => Math.sign(error) * Math.sign(errors[i - 1]) < 0);
  if (level < 0 || level < errors.length - 2) return undefined;
  return fault(
    "oscillating",
    `The error changes sign at ${levelName(h, level)}, so its size may be small by chance. Measure a norm of the error, or add finer levels.`,
  );
}

export function lackOfProgress(levels: LogLevel[], order: number): SeriesDiagnosis | undefined {
  const orders = slopes(levels);
  const [last, before = last] = orders.slice(-2).reverse();
  const size = Math.exp(levels[levels.length - 1].y).toExponential(1);
  const [least, most] = extent(levels.map(({ y }) => y));
  if (most - least < IDENTICAL) {
    return fault(
      "stalled",
      `The error is ${size} on every level, as if the refined parameter had no effect. Check that it reaches the solver, and that each run reads its own output.`,
    );
  }
  if (order < GROWING || (order < -STALLED && orders.every((each) => each < 0))) {
    const orRoundOff =
      order > STEEPEST_ROUND_OFF ? " If it is round-off that grows, more precision will lower it." : "";
    return fault(
      "diverging",
      `The error grows under refinement, at order ${formatOrder(order)}. Check stability (the time step, say), and that h is a spacing and not a count.${orRoundOff}`,
    );
  }
  // A low order that holds, such as ¼ at a discontinuity, is convergence; one that has collapsed is not.
  const hasCollapsed =
    !agree(before, last, COLLAPSE.change) && orders.some((each) => each > COLLAPSE.factor * order);
  if (order < STALLED || (order < FLAT && hasCollapsed)) {
    return fault(
      "stalled",
      `The error stalls near ${size}. Look for an error that is not being refined: the time step, the reference solution, a constant with too few digits, or a solver tolerance or single precision, if tightening it moves the stall.`,
    );
  }
  return undefined;
}

export function riseAndFall(h: number[], levels: LogLevel[]): SeriesDiagnosis | undefined {
  const pair = levels.slice(-3, -1);
  if (pair.length < 2 || slopes(pair)[0] >= -orderNoise(pair)) return undefined;
  return fault(
    "oscillating",
    `The error rises at ${levelName(h, pair[1].level)} and then falls, as with scatter, round-off or errors that cancel. Add finer levels to see whether it settles.`,
  );
}

export function strayZero(h: number[], errors: number[]): SeriesDiagnosis | undefined {
  const level = errors.indexOf(0);
  if (level < 0) return undefined;
  return doubt(
    "converging",
    `The error is exactly zero at ${levelName(h, level)}, which the other levels do not explain. Print more digits, or leave that level out if it is the reference solution.`,
  );
}
