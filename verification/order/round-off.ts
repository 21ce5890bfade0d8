import { agree } from "./regimes.ts";

/** About 4500 ε: what double precision can pile up in a solution of size one. */
const CEILING = 1e-12;
/** Errors this small belong to a problem whose size is far from one, and whose round-off is unknown. */
const TINY = 1e-18;
/** An error that falls more slowly than this order has stopped converging. */
const FLAT = 0.5;

/**
 * How many levels, from the coarsest, stand clear of round-off. Smallness alone proves nothing, since
 * the units are unknown: the error must also leave its power law, and not for another one.
 */
export function levelsAboveRoundOff(errors: number[], pairwise: (number | null)[], floor?: number): number {
  const above = (limit: number): number => errors.findLastIndex((error) => error > limit) + 1;
  if (floor !== undefined) return above(floor);

  const orders = pairwise.map((order) => order ?? 0);
  const [before, last] = [orders.at(-2) ?? 0, orders[orders.length - 1]];
  if (last >= FLAT && (Math.abs(before - last) < 0.15 || agree(before, last, 0.03))) return errors.length;

  const largest = errors.reduce((a, b) => Math.max(a, b));
  const ceiling = CEILING * (largest < TINY ? largest : 1);
  const small = above(ceiling);
  const finest = errors[errors.length - 1];
  const flat = errors.filter((_, level) => level >= small && orders[level - 1] < FLAT);
  const height = flat.reduce((a, b) => Math.max(a, b), finest);
  const isFloor =
    height === 0
      ? errors[above(0) - 1] <= 100 * ceiling
      : height <= (flat.length > 0 ? ceiling : ceiling / 10) &&
        height >= TINY * Math.min(1, largest) &&
        largest >= 300 * height &&
        last < 0.97 * Math.max(before, orders.at(-3) ?? 0, FLAT * 2);
  // A level 30 times above the floor is still moved by 3%.
  if (isFloor) return Math.max(above(30 * height), Math.min(2, above(3 * height)));
  return small === 0 ? 0 : errors.length;
}
