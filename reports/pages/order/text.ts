// Analysed series in words.
import { isAcceptable, type Series } from "../../../verification/order/series.ts";
import { formatOrder } from "../../../verification/order/wording.ts";
import { printable, terminalTable } from "../../formats/terminal.ts";
import { allTables } from "./tables.ts";

/** A caption that lists more orders than this is a table in prose. */
const MOST_IN_CAPTION = 6;

/** Each series' reason and notes, but for those in `said`. Series with the same remark share a line. */
export function remarks(all: Series[], said: string[] = []): string[] {
  const names = new Map<string, string[]>();
  for (const { name, verdict, reason, notes } of all) {
    for (const remark of new Set([...(verdict ? [reason] : []), ...notes])) {
      if (!names.has(remark)) names.set(remark, []);
      names.get(remark)?.push(name);
    }
  }
  for (const remark of said) names.delete(remark);
  return [...names].map(([remark, about]) => `${about.join(", ")}: ${remark}`);
}

export function headline(all: Series[], howToExpect = "add --expect"): string {
  const unmet = all.filter((series) => !isAcceptable(series));
  const judged = all.filter(({ verdict }) => verdict !== null).length;
  if (unmet.length > 0) {
    const word = unmet.every(({ verdict }) => verdict === "inconclusive") ? "INCONCLUSIVE" : "FAIL";
    return `${word}: ${unmet.length} of ${all.length} series ${judged > 0 ? "did not pass" : "could not be analysed"}.`;
  }
  if (judged === 0) return `No order was expected, so none was judged. For a verdict, ${howToExpect}.`;
  const met = all.every(({ verdict, expected }) => verdict === null || expected !== null)
    ? "every expected order is met"
    : "every limit is met";
  return `PASS: ${met}${judged < all.length ? `; ${all.length - judged} series had none` : ""}.`;
}

/** A figure's caption: the orders that were found, and the series that did not pass. */
export function findings(all: Series[]): string {
  const unmet = all.filter((series) => !isAcceptable(series)).length;
  if (all.length > MOST_IN_CAPTION)
    return unmet > 0 ? `${unmet} of these ${all.length} series did not pass.` : "";
  const finding = (series: Series): string => {
    const { name, order, behaviour } = series;
    const found =
      behaviour === "converging" && order !== null ? `has order ${formatOrder(order)}` : `is ${behaviour}`;
    return `${name} ${found}${isAcceptable(series) ? "" : ", and does not pass"}`;
  };
  return `${all.map(finding).join("; ")}.`;
}

/** How the input was read, the tables, and what there is to say about them. */
export function describeSeries(all: Series[], reading: string[] = []): string {
  const lines = (texts: string[]): string => texts.map(printable).join("\n");
  return [lines(reading), ...allTables(all).map(terminalTable), lines(remarks(all, reading))]
    .filter(Boolean)
    .join("\n\n");
}
