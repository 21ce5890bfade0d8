import type { Kind } from "../order/series.ts";
import type { Column } from "./columns.ts";

export interface KindGuess {
  kind: Kind;
  /** Set for a supposed value that could as well be an error on a plateau, which would wrongly pass. */
  doubtful?: boolean;
}

/** By the name if it tells. Otherwise an error is what spans a factor of five, or heads for zero. */
export function guessKind({ role, numbers }: Column, groups: number[][], h: number[]): KindGuess {
  if (role === "error") return { kind: "error" };
  const sets = groups.map((rows) =>
    rows.filter((row) => Number.isFinite(numbers[row])).sort((a, b) => h[b] - h[a]),
  );
  const headsForZero = (rows: number[]): boolean => {
    const orders = rows
      .slice(1)
      .map((row, i) => Math.log(numbers[rows[i]] / numbers[row]) / Math.log(h[rows[i]] / h[row]));
    return (
      orders.length > 0 &&
      orders.slice(-2).every((order) => order > 0.4 && order < Infinity) &&
      (orders.length < 2 || orders[orders.length - 1] > 0.7 * orders[orders.length - 2])
    );
  };
  if (sets.some(headsForZero)) return { kind: "error" };
  if (role === "value") return { kind: "value" };

  const sizes = sets.map((rows) => rows.map((row) => Math.abs(numbers[row])));
  const largest = sizes.map((set) => set.reduce((a, b) => Math.max(a, b), 0));
  const spans = (factor: number): boolean =>
    sizes.some((set, i) => set.some((size) => size > 0 && size * factor < largest[i]));
  const isTiny = (limit: number): boolean => largest.every((size) => size < limit);
  if (spans(5) || isTiny(1e-12)) return { kind: "error" };
  return { kind: "value", doubtful: spans(1.5) || isTiny(1e-3) };
}
