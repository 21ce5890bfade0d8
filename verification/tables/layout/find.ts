import { InputError } from "../../../solver/errors.ts";
import { columnarTables } from "./columnar.ts";
import { withInlineVectors } from "./displays.ts";
import { jsonTables } from "./json.ts";
import { jsonPairs, parseJson } from "./json-value.ts";
import { pairsIn } from "./pairs.ts";
import type { RawTable } from "./raw-table.ts";
import { type Entry, recordTable } from "./records.ts";
import { unstack, upright } from "./reshape.ts";
import { findRuns } from "./runs.ts";

/** Every table in a text, in the order of their first rows. `namesLevels` knows a resolution by its name. */
export function findTables(text: string, namesLevels: (name: string) => boolean): RawTable[] {
  const json = parseJson(text);
  const tables = json === undefined ? textTables(text, namesLevels) : jsonTables(json);
  return tables
    .filter(({ header }) => header.length > 0)
    .flatMap((table) => unstack(upright(table, namesLevels)))
    .sort((a, b) => a.rows[0].line - b.rows[0].line);
}

function textTables(text: string, namesLevels: (name: string) => boolean): RawTable[] {
  // Read as a log, half a document could pass for a whole table. JSON Lines has a whole one on each line.
  if (/^\s*(\[\s*)?\{\s*"/.test(text.slice(0, 1000)) && !parseJson(text.trimStart().split("\n", 1)[0])) {
    throw new InputError(
      "The input starts as JSON but is not valid JSON. Check its commas and that it is complete.",
    );
  }
  const { runs, prose } = findRuns(withInlineVectors(text));
  const tables = columnarTables(runs);
  const entries: Entry[] = [];
  let title: string | undefined;
  for (const { line, text: content } of prose) {
    const json = parseJson(content.slice(Math.max(0, content.indexOf('{"'))));
    const pairs = json === undefined ? pairsIn(content.slice(0, 2000)) : jsonPairs(json);
    if (json !== undefined) for (const table of jsonTables(json, line)) tables.push(table);
    if (pairs.length > 0) entries.push({ line, pairs, title });
    title = pairs.length > 0 ? undefined : content;
  }
  const records = recordTable(entries, namesLevels);
  return records ? [...tables, records] : tables;
}
