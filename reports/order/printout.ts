import type { TableAnalysis } from "../../verification/order/table.ts";
import { csvTable } from "../csv.ts";
import { latexTable } from "../latex.ts";
import { markdownTable } from "../markdown.ts";
import { printable } from "../terminal.ts";
import { allTables, tidyTable } from "./tables.ts";
import { describeSeries, headline, remarks } from "./text.ts";

export type Format = "text" | "csv" | "markdown" | "latex";

/** The analysis in a format, and the lines to say beside it. */
export function printout(
  { reading, series }: TableAnalysis,
  format: Format,
): { tables: string; commentary: string[] } {
  if (format === "text") return { tables: describeSeries(series, reading), commentary: [headline(series)] };
  const tables =
    format === "csv"
      ? csvTable(tidyTable(series)).trimEnd()
      : allTables(series)
          .map(format === "latex" ? latexTable : markdownTable)
          .join("\n\n");
  return { tables, commentary: [...reading, ...remarks(series, reading), headline(series)].map(printable) };
}
