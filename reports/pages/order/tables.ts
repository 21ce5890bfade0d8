// Analysed series as tables.
import type { Series } from "../../../verification/order/series.ts";
import { formatOrder } from "../../../verification/order/wording.ts";
import { type Abscissa, abscissaAt, abscissaName } from "../../figures/abscissa.ts";
import { type Cell, type Column, formatNumber, formatScientific, type Table } from "../../formats/table.ts";

const SERIES_SIDE_BY_SIDE = 4;

/** Values differ in their late digits. */
const formatValue = (value: number): string => formatNumber(value, 8);

/** One notation for a whole column. */
function formatLike(numbers: number[], digits: number): (value: number) => string {
  const needsExponent = numbers.some((number) => formatNumber(number, digits).includes("e"));
  return (value) => (needsExponent ? formatScientific : formatNumber)(value, digits);
}

/** The order of the pair or triple that ends on this level. */
export function orderAt({ kind, pairwise }: Series, level: number): number | null {
  return pairwise[level - (kind === "error" ? 1 : 2)] ?? null;
}

/** As papers print them: neighbouring series that share their levels stand side by side. */
export function levelTables(all: Series[], abscissa: Abscissa = {}): Table[] {
  const sets: Series[][] = [];
  for (const series of all.filter(({ h }) => h.length > 0)) {
    const set = sets.at(-1);
    if (set && set.length < SERIES_SIDE_BY_SIDE && set[0].h.join() === series.h.join()) set.push(series);
    else sets.push([series]);
  }
  const places = ([{ h }]: Series[]): number[] => h.map((spacing) => abscissaAt(spacing, abscissa));
  return sets.map((set) => ({
    columns: [
      { name: abscissaName(abscissa), format: formatLike(places(set), 5) },
      ...set.flatMap(({ name, kind, values }) => [
        { name, format: kind === "error" ? formatScientific : formatLike(values, 8) },
        { name: "order", format: formatOrder },
      ]),
    ],
    rows: places(set).map((place, level) => [
      place,
      ...set.flatMap((series) => [series.values[level], orderAt(series, level)]),
    ]),
  }));
}

/** One row a series, without the columns that would be empty. */
function perSeries(all: Series[], columns: (Column & { of: (series: Series) => Cell | undefined })[]): Table {
  const filled = columns.filter(({ of }) => all.some((series) => (of(series) ?? null) !== null));
  return {
    columns: [{ name: "series" }, ...filled],
    rows: all.map((series) => [series.name, ...filled.map(({ of }) => of(series) ?? null)]),
  };
}

export function verdictTable(all: Series[]): Table {
  return perSeries(all, [
    { name: "order", format: formatOrder, of: ({ order }) => order },
    { name: "expected", of: ({ expected }) => expected },
    { name: "fit to all levels (95%)", of: describeFit },
    { name: "behaviour", of: ({ behaviour }) => behaviour },
    { name: "verdict", of: ({ verdict }) => verdict },
  ]);
}

export function describeFit({ fit }: Series): string | null {
  if (!fit) return null;
  const { order, low, high } = fit;
  return (
    formatOrder(order) +
    (low === null || high === null ? "" : ` (${formatOrder(low)} to ${formatOrder(high)})`)
  );
}

/** The limits of the values among the series, if they have any. */
export function limitTables(all: Series[]): Table[] {
  const values = all.filter(
    ({ richardson, leastSquares, uncertainty }) =>
      uncertainty || leastSquares || richardson?.extrapolated != null,
  );
  const formatBand = (band: number): string => formatScientific(band, 2);
  const table = perSeries(values, [
    { name: "uncertainty", format: formatBand, of: ({ uncertainty }) => uncertainty },
    { name: "extrapolated", format: formatValue, of: ({ richardson }) => richardson?.extrapolated },
    { name: "GCI", format: (gci) => `${formatNumber(100 * gci)}%`, of: ({ richardson }) => richardson?.gci },
    {
      name: "least-squares limit",
      format: formatValue,
      of: ({ leastSquares }) => leastSquares?.extrapolated,
    },
    {
      name: "least-squares uncertainty",
      format: formatBand,
      of: ({ leastSquares }) => leastSquares?.uncertainty,
    },
  ]);
  return values.length > 0 ? [table] : [];
}

export function allTables(all: Series[]): Table[] {
  return [...levelTables(all), ...limitTables(all), verdictTable(all)];
}
