import { Line, lineThrough, type Point, slopeBetween, slopes } from "./line.ts";
import type { Regime } from "./series.ts";

/** The relative scatter of an error about its power law that is put down to chance. */
const NOISE = 0.01;

/** How far that scatter can move the order between two levels: three standard deviations. */
export function orderNoise(coarse: Point, fine: Point): number {
  return (3 * Math.SQRT2 * NOISE) / (coarse.x - fine.x);
}

/** Splits the levels into straight stretches, each grown from its fine end for as long as one line fits. */
export function findRegimes(points: Point[]): Regime[] {
  const regimes: Regime[] = [];
  for (let last = points.length - 1; last > 0; ) {
    const line = new Line();
    let [first, order] = [last + 1, 0];
    while (first > 0) {
      line.add(points[first - 1].x, points[first - 1].y);
      if (line.count > 2 && !isStraight(line, points[last])) break;
      [first, order] = [first - 1, line.slope];
    }
    regimes.push({ from: points[first].level, to: points[last].level, order });
    last = first;
  }
  return regimes.reverse();
}

function isStraight(line: Line, finest: Point): boolean {
  const freedom = line.count - 2;
  const chiSquareLimit = freedom + 6 * Math.sqrt(freedom) + 3; // about the 99.9th percentile
  return line.misfit <= chiSquareLimit * NOISE ** 2 && Math.abs(line.at(finest.x) - finest.y) <= 3 * NOISE;
}

/**
 * The order of the finest regime. A fit to all of it averages noise out, but lags behind an order that
 * still drifts one way; then only the last halving of h counts.
 */
export function asymptoticOrder(points: Point[], finest: Regime): number {
  const regime = points.filter(({ level }) => level >= finest.from);
  const end = regime[regime.length - 1];
  const halving = regime.findLastIndex(({ x }) => x - end.x >= 0.95 * Math.LN2);
  const recent = lineThrough(regime.slice(Math.max(0, halving))).slope;
  const [before, last] = [slopes(points.slice(-4, -1)), slopeBetween(points[points.length - 2], end)];
  const drifts = before.length < 2 || (before[1] - before[0]) * (last - before[1]) >= 0;
  return drifts && Math.abs(recent - finest.order) > 0.01 ? recent : finest.order;
}

/** Whether two orders are within this fraction of the larger. */
export function agree(a: number, b: number, fraction: number): boolean {
  return Math.abs(a - b) <= fraction * Math.max(Math.abs(a), Math.abs(b));
}
