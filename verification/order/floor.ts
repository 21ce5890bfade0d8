// A floor that cannot be told from a small defect: single precision, round-off that grows, or a solver's
// tolerance. It is the rival explanation of a failure, and it never passes until the user states it.
import { max, min } from "simple-statistics";
import { type Expectation, reaches } from "./expectation.ts";
import { GROWING, STEEPEST_ROUND_OFF } from "./faults.ts";
import { type LogLevel, slopes } from "./log-log.ts";
import { FLAT, LEAST_DEPTH, STEADY } from "./round-off.ts";
import type { Kind } from "./series.ts";
import { formatOrder, levelName } from "./wording.ts";

/** A level plateau this far below the largest error is as small as single precision can make one. */
const DEEP = 1e4;
/** The floor to state is this much above the errors on it, so that it holds for the next run too. */
const MARGIN = 2;

/** How many levels lie above a possible floor: they reach the order, and the rest look like a floor. */
export function levelsAbovePossibleFloor(levels: LogLevel[], expectation: Expectation): number | undefined {
  const orders = slopes(levels);
  const endsGrowing = orders[orders.length - 1] < GROWING;
  // It takes two pairs to show the order; or the first alone, if the error then grows as round-off does.
  const lastSound = orders.findLastIndex((order, pair) =>
    pair === 0
      ? endsGrowing && reaches(order, expectation)
      : order >= expectation.comfortable && reaches(orders[pair - 1], expectation),
  );
  const after = orders.slice(lastSound + 1);
  if (lastSound < 0 || after.length === 0 || min(after) < STEEPEST_ROUND_OFF) return undefined;
  return min(after) < GROWING || levelsOff(levels, after, expectation.expected) ? lastSound + 2 : undefined;
}

/** How many changes of a value go one way, if it then turns round by smaller ones, as it does on a floor. */
export function changesBeforeSmallTurn(changes: number[]): number | undefined {
  const turn = changes.findIndex((change) => Math.sign(change) !== Math.sign(changes[0]));
  const isSmall = (change: number): boolean => Math.abs(change) < Math.abs(changes[turn - 1]);
  return turn > 0 && changes.slice(turn).every(isSmall) ? turn : undefined;
}

/** Whether the error is heading for a constant, not for a lower order, and one that is small. */
function levelsOff(levels: LogLevel[], orders: number[], expected: number): boolean {
  const [last, before = Infinity] = orders.slice(-2).reverse();
  const isSteady = Math.abs(last - before) < STEADY;
  if (last >= FLAT) return !isSteady && !(secondTermOrder(levels, expected) >= FLAT);
  const depth = Math.exp(levels[0].y - levels[levels.length - 1].y);
  return depth >= (isSteady ? DEEP : LEAST_DEPTH);
}

/**
 * The q of C hᴾ + c hᵠ through the finest three levels: about 0 for a floor, and NaN if no c > 0 fits.
 * Of two neighbouring errors, e₂ − e₁ (h₂/h₁)ᴾ holds the second term alone.
 */
function secondTermOrder(levels: LogLevel[], expected: number): number {
  const finest = levels.slice(-3);
  const secondTerm = slopes(finest).map((order, pair) => {
    const [coarse, fine] = finest.slice(pair);
    const ratio = Math.exp(coarse.x - fine.x);
    const share = (1 - ratio ** (order - expected)) / (1 - ratio ** -expected);
    return { ...fine, y: fine.y + Math.log(share) };
  });
  return slopes(secondTerm)[0];
}

/**
 * Takes the sizes of the errors, or of the changes of a value, of which `clear` lie above the floor.
 * The proof comes first, since a floor that is stated blindly can hide a defect.
 */
export function floorAdvice(kind: Kind, h: number[], sizes: number[], clear: number, order: number): string {
  const last = kind === "error" ? clear - 1 : clear;
  const floor = roundNumberBetween(max(sizes.slice(clear)), sizes[clear - 1]);
  const remedy = floor === undefined ? "leave those levels out" : `give --floor ${floor}`;
  return `The ${kind} converges at order ${formatOrder(order)} down to ${levelName(h, last)}. What follows may be a floor (round-off, single precision, a solver tolerance), or a small defect. A tighter tolerance or more precision moves a floor; only if it moves, ${remedy}.`;
}

/** A number of as few digits as will do, a little above `low` and below `high`. */
function roundNumberBetween(low: number, high: number): string | undefined {
  const start = Math.min(MARGIN * low, Math.sqrt(low) * Math.sqrt(high)) || high / LEAST_DEPTH;
  return [0, 1, 2, 3]
    .map((decimals) => {
      const step = 10 ** (Math.floor(Math.log10(start)) - decimals);
      return (Math.ceil(start / step) * step).toExponential(decimals);
    })
    .find((text) => low < Number(text) && Number(text) < high);
}
