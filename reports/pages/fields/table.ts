import { type FieldAnalysis, NORMS } from "../../../verification/fields/analysis.ts";
import { formatOrder } from "../../../verification/order/wording.ts";
import { formatScientific, type Table } from "../../formats/table.ts";
import { orderAt } from "../order/tables.ts";

/** A row for each file, with its norms and the orders from the level before. */
export function fileTable({ levels, series }: FieldAnalysis): Table {
  const shown = NORMS.map((norm) => ({ norm, judged: series.find(({ name }) => name === norm) })).filter(
    ({ judged }) => judged || series.length === 0,
  );
  return {
    columns: [
      { name: "file" },
      { name: "cells" },
      { name: "h" },
      ...shown.flatMap(({ norm, judged }) => [
        { name: norm, format: formatScientific },
        ...(judged ? [{ name: "order", format: formatOrder }] : []),
      ]),
    ],
    rows: levels.map((level, index) => [
      ...[level.file, level.cells, level.h],
      ...shown.flatMap(({ norm, judged }) => [level[norm], ...(judged ? [orderAt(judged, index)] : [])]),
    ]),
  };
}
