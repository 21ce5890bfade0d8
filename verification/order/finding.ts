import type { Series } from "./series.ts";

/** What the data say, before any expectation is held against them. */
export interface Finding
  extends Pick<
    Series,
    "pairwise" | "fit" | "regimes" | "order" | "behaviour" | "richardson" | "leastSquares" | "notes"
  > {
  /** The last three local orders that count, coarse to fine. */
  recent: number[];
  /** How far chance can move the last of them. */
  noise: number;
  /** Why no order can pass: a fault of the data, or a doubt that they cannot settle. */
  obstacle?: { verdict: "fail" | "inconclusive"; reason: string };
}

export function emptyFinding(pairwise: (number | null)[]): Finding {
  return {
    pairwise,
    fit: null,
    regimes: [],
    order: null,
    behaviour: "converging",
    richardson: null,
    leastSquares: null,
    notes: [],
    recent: [],
    noise: 0,
  };
}

export function fault(
  behaviour: Series["behaviour"],
  reason: string,
): Pick<Finding, "behaviour" | "obstacle"> {
  return { behaviour, obstacle: { verdict: "fail", reason } };
}

export function doubt(
  behaviour: Series["behaviour"],
  reason: string,
): Pick<Finding, "behaviour" | "obstacle"> {
  return { behaviour, obstacle: { verdict: "inconclusive", reason } };
}

/** A level as messages name it, counted from 1 at the coarsest. */
export function levelName(h: number[], level: number): string {
  return `level ${level + 1} (h = ${Number(h[level].toPrecision(4))})`;
}
