// What a reader should know about an order, beside the reason for its verdict.
import type { Convergence } from "./convergence.ts";
import type { Expectation } from "./expectation.ts";
import { agree, SETTLED } from "./log-log.ts";
import type { Series } from "./series.ts";
import { formatOrder, levelName, listed } from "./wording.ts";

/** Takes a series that converges, and that has passed if an order was expected. */
export function orderNotes(
  { kind, h }: Pick<Series, "kind" | "h">,
  data: Convergence,
  expectation?: Expectation,
): string[] {
  const { scatter, recent } = data;
  const order = data.order as number;
  if (scatter?.reachesFinest) return expectation ? [] : [`The orders scatter (${listed(scatter.orders)}).`];
  const [last, before = last] = recent.toReversed();
  const notes = kind === "value" ? [] : regimeNotes(h, data, expectation?.expected);
  if (!expectation || order <= expectation.expected * (1 + Math.max(expectation.tolerance, SETTLED)))
    return notes;
  const keepsRising = last > before && !agree(before, last, SETTLED);
  if (!keepsRising) {
    return [
      ...notes,
      "The order is higher than expected: the solution may be too special to show the leading error.",
    ];
  }
  return [
    `The order is higher than expected and rising (${listed(recent)}), as with spectral convergence, a computed reference, or errors that cancel.`,
  ];
}

/** The coarse levels are blamed only where the fine ones are better: nearer the expected order, or higher. */
function regimeNotes(h: number[], data: Convergence, expected?: number): string[] {
  const order = data.order as number;
  const finest = data.levels[data.levels.length - 1].level;
  const regimes = data.regimes.filter(({ to }) => to <= finest);
  const next = regimes[regimes.findLastIndex((regime) => !agree(regime.order, order, SETTLED)) + 1];
  const coarse = regimes[0].order;
  if (!next || agree(coarse, order, SETTLED)) return [];
  const course = `starts at ${formatOrder(coarse)} and is near ${formatOrder(order)} only from ${levelName(h, next.from)} on.`;
  const improves =
    expected === undefined
      ? order > coarse && finest - next.from > 1
      : Math.abs(order - expected) < Math.abs(coarse - expected);
  return [improves ? `The coarse levels are not asymptotic: the order ${course}` : `The order ${course}`];
}
