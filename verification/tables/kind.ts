// Whether a column holds errors or values.
import { pairwiseOrders } from "../order/errors.ts";
import type { Kind } from "../order/series.ts";
import type { Column } from "./columns.ts";
import type { Group } from "./groups.ts";

export interface KindGuess {
  kind: Kind;
  /** Set for a supposed value that could as well be an error on a plateau, which would wrongly pass. */
  doubtful?: boolean;
}

/** Each row's kind, if a column states it, as in gridproof's own CSV. */
export function statedKinds(columns: Column[]): Kind[] | undefined {
  const states = ({ name, cells }: Column): boolean =>
    /^kind$/i.test(name) && cells.every((cell) => cell === "error" || cell === "value");
  return columns.find(states)?.cells as Kind[] | undefined;
}

/** By the name if it tells. Otherwise an error is what heads for zero, or spans a factor of five. */
export function guessKind({ role, numbers }: Column, groups: Group[], h: number[]): KindGuess {
  if (role === "error") return { kind: "error" };
  const sets = groups.map(({ rows }) => {
    const levels = rows.filter((row) => Number.isFinite(numbers[row])).sort((a, b) => h[b] - h[a]);
    return { h: levels.map((row) => h[row]), values: levels.map((row) => numbers[row]) };
  });
  if (sets.some(headsForZero)) return { kind: "error" };
  if (role === "value") return { kind: "value" };

  const ranges = sets.map(({ values }) => {
    const sizes = values
      .map(Math.abs)
      .filter(Boolean)
      .sort((a, b) => a - b);
    return { least: sizes[0] ?? 0, most: sizes.at(-1) ?? 0 };
  });
  const spans = (factor: number): boolean => ranges.some(({ least, most }) => most > factor * least);
  const staysBelow = (limit: number): boolean => ranges.every(({ most }) => most < limit);
  if (spans(5) || staysBelow(1e-12)) return { kind: "error" };
  return { kind: "value", doubtful: spans(1.5) || staysBelow(1e-3) };
}

/** On the way to a limit other than zero, the order of the values themselves fades away. */
function headsForZero({ h, values }: { h: number[]; values: number[] }): boolean {
  const orders = pairwiseOrders(h.slice(-3), values.slice(-3)).map((order) => order ?? 0);
  const [before, last] = [orders[0], orders[orders.length - 1]];
  return before > 0.4 && last > 0.4 && last > 0.7 * before;
}
