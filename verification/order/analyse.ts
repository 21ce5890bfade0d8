import type { OrderOptions, Series, SeriesInput } from "./series.ts";

/** Measures the order of accuracy of a series and, given an expectation, judges it. */
export function analyseSeries(input: SeriesInput, options: OrderOptions = {}): Series {
  const { expect, tolerance = 0.1 } = options;
  const sorted = [...input.h.keys()].sort((a, b) => input.h[b] - input.h[a]);
  const h = sorted.map((i) => input.h[i]);
  const values = sorted.map((i) => input.values[i]);
  const pairwise = h.slice(1).map((fine, i) => {
    const order = Math.log(Math.abs(values[i] / values[i + 1])) / Math.log(h[i] / fine);
    return Number.isFinite(order) ? order : null;
  });
  const order = values.every(Number.isFinite) ? (pairwise.at(-1) ?? null) : null;
  const reaches = (expected: number): boolean => order !== null && order >= expected * (1 - tolerance);
  return {
    name: input.name ?? "error",
    kind: input.kind ?? "error",
    h,
    values,
    pairwise,
    fit: null,
    regimes: [],
    order,
    behaviour: order === null ? "invalid" : order > 0 ? "converging" : "diverging",
    richardson: null,
    leastSquares: null,
    expected: expect ?? null,
    verdict: expect === undefined ? null : reaches(expect) ? "pass" : "fail",
    reason: `The order of the finest pair is ${order?.toFixed(2) ?? "unknown"}.`,
    notes: [],
  };
}
