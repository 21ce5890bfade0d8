// Which column gives the resolution, and the spacing that follows from it.
import { InputError } from "../../solver/errors.ts";
import { pairwiseOrders } from "../order/errors.ts";
import type { Kind } from "../order/series.ts";
import { isShape, refinedCounts } from "./cell.ts";
import { type Column, countsRows, quoted, requireColumn, varies } from "./columns.ts";
import { type ReadOptions, Unsuitable } from "./options.ts";

export interface Resolution {
  /** Absent where the rows are a given ratio apart. */
  column?: Column;
  /** For each row. */
  h: number[];
  description: string;
  /** A doubt about the choice that is too slight for a refusal. */
  note?: string;
}

export function findResolution(columns: Column[], options: ReadOptions): Resolution {
  const { dim, ratio } = options;
  if (ratio !== undefined) {
    return {
      h: columns[0].cells.map((_, row) => ratio ** -row),
      description: `each row is ${ratio} times finer than the last`,
    };
  }
  if (options.h !== undefined) return spacing(requireColumn(columns, options.h));
  if (options.n !== undefined) return count(requireColumn(columns, options.n), dim);

  const varying = columns.filter(varies);
  const withRole = (role: Column["role"]): Column[] => varying.filter((column) => column.role === role);
  const fractional = withRole("grid").filter(({ numbers }) => numbers.every((size) => size < 1));
  const [step] = [...withRole("spacing"), ...fractional, ...withRole("timeStep")];
  if (step?.role === "timeStep" && isHistory(columns, step))
    throw new Unsuitable(
      "It is the history of one run, not a refinement. If it is one, name its spacing with --h.",
    );
  if (step) return { ...spacing(step), note: disagreement(step, withRole("count")[0], dim) };

  const shaped = varying.find(({ cells }) => cells.every(isShape));
  if (shaped) return count(shaped);
  const counts = withRole("count");
  const perDirection = counts.find((column) => !isWeak(column));
  // Cells measure the spacing better than nodes or unknowns, which include a boundary's.
  const totals = withRole("total");
  const total = totals.find(({ name }) => /cell|el|tri|zone/i.test(name)) ?? totals[0];
  if (total && dim !== undefined) return count(total, dim);
  // Beside "ny", "nx" cannot be a total.
  const hasSecondAxis = columns.some(({ name }) => /^n_?(y|j|x2)$/i.test(name));
  if (perDirection) return count(perDirection, hasSecondAxis ? 1 : dim);
  if (total) {
    throw new InputError(
      `"${total.name}" counts the whole grid, so the order depends on the dimension. Give --dim, or --n "${total.name}" if it counts one direction.`,
    );
  }
  // Should "resolution" 32, 64 be a spacing or a total after all, the order comes out too low, never too high.
  const vague =
    dim === undefined ? withRole("grid").filter(({ numbers }) => numbers.every(Number.isInteger)) : [];
  const [fallback] = [...counts, ...vague];
  if (fallback) return count(fallback, dim);
  throw new Unsuitable(
    `None of ${quoted(columns)} is known as a resolution that varies. Name the spacing with --h or the count with --n, or give --ratio.`,
  );
}

/** The spacings of one series' rows. */
export function spacingsOf(rows: number[], { column, h }: Resolution, { ratio }: ReadOptions): number[] {
  if (ratio) return rows.map((_, level) => ratio ** -level);
  const cells = rows.map((row) => column?.cells[row] ?? "");
  const isShaped = rows.length > 1 && column?.numbers !== h && cells.every(isShape);
  return isShaped ? refinedCounts(cells).map((n) => 1 / n) : rows.map((row) => h[row]);
}

/** "h" may as well be the error of a water depth or an enthalpy. */
function disagreement(step: Column, counts: Column | undefined, dim = 1): string | undefined {
  if (!counts || isWeak(counts) || !/^h$/i.test(step.name)) return undefined;
  const power =
    -Math.log(step.numbers[1] / step.numbers[0]) / Math.log(counts.numbers[1] / counts.numbers[0]);
  if (![1, dim].every((root) => Math.abs(power * root - 1) > 0.2)) return undefined;
  return `"${step.name}" is not proportional to 1/${counts.name}. If it is a result and not the spacing, give --n ${counts.name} and --columns.`;
}

/**
 * Refuses n = 2, 3, 4, … where it numbers the levels. The error then falls by a like factor each row, so
 * that its order in 1/n climbs as 1/ln(1 + 1/n) does, while that over a true count settles.
 */
export function checkCount({ column }: Resolution, rows: number[], kind: Kind, values: number[]): void {
  if (column?.role !== "count") return;
  const levels = rows
    .map((row, i) => ({ n: column.numbers[row], value: values[i] }))
    .sort((a, b) => a.n - b.n);
  if (!levels.every(({ n }, i) => Number.isInteger(n) && n === levels[0].n + i)) return;
  const errors =
    kind === "error"
      ? levels
      : levels.slice(1).map(({ n, value }, i) => ({ n: n - 0.5, value: value - levels[i].value }));
  if (errors.length < 3) return;
  const orders = pairwiseOrders(
    errors.map(({ n }) => 1 / n),
    errors.map(({ value }) => value),
  ).map((order) => order ?? 0);
  const step = (pair: number): number => Math.log(errors[pair + 1].n / errors[pair].n);
  const [last, first] = [orders.length - 1, Math.max(0, orders.length - 3)];
  const climbs = orders.slice(first).every((order, i) => order > (i > 0 ? orders[first + i - 1] : 0));
  if (climbs && orders[last] / orders[first] > Math.sqrt(step(first) / step(last))) {
    throw new InputError(
      `"${column.name}" goes up by one while the order climbs, so it seems to number the levels. Give --ratio 2 if each level halves the spacing, or --n ${column.position} if it is a count.`,
    );
  }
}

/** A count of time steps or of rows yields to any other. */
function isWeak({ name, numbers }: Column): boolean {
  return /step|^nt$/i.test(name) || countsRows(numbers);
}

/** In a history the clock leads the table and gains one time step a row. */
function isHistory(columns: Column[], step: Column): boolean {
  const clocks = columns.filter(({ role, position }) => role === "progress" && position < step.position);
  const hardlyChanges = step.numbers.some((dt, i) => Math.abs(dt / step.numbers[i - 1] - 1) < 0.05);
  const addsSteps = ({ numbers }: Column): boolean =>
    numbers.every(
      (time, i) =>
        i === 0 || [i - 1, i].some((row) => Math.abs((time - numbers[i - 1]) / step.numbers[row] - 1) < 0.02),
    );
  return clocks.length > 0 && (hardlyChanges || clocks.some(addsSteps));
}

function spacing(column: Column): Resolution {
  return { column, h: column.numbers, description: `"${column.name}" is the spacing h` };
}

function count(column: Column, dim?: number): Resolution {
  const root = column.cells.some(isShape) ? 1 : (dim ?? 1);
  return {
    column,
    h: column.numbers.map((n) => (n < 0 ? n : 1 / n ** (1 / root))),
    description: `"${column.name}" is the count ${root === 1 ? "per direction, h = 1/N" : `in ${root} dimensions, h = N^(-1/${root})`}`,
  };
}
