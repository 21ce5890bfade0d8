// What every layout is reduced to: cells of text under a header. Nothing is interpreted yet.

export interface Row {
  /** The line of the file, from 1. */
  line: number;
  cells: string[];
  /** Present where something stands between this row and the last: the titles found there, if any. */
  titles?: string[];
  /** Set where what stands there is plainly the start of another block, such as a title over a header. */
  opensBlock?: boolean;
  /** The first lines of text with a digit between this row and the next. */
  below?: TextLine[];
}

export interface RawTable {
  /** One name a column; empty where the file gives none. */
  header: string[];
  rows: Row[];
  /** Columns picked up from a log's other lines, which are series only if nothing better is found. */
  asides?: string[];
}

/** A line that is no row of a table. */
export interface TextLine {
  line: number;
  text: string;
}

export function linesOf({ rows }: RawTable): string {
  const [first, last] = [rows[0].line, rows[rows.length - 1].line];
  return first === last ? `line ${first}` : `lines ${first}-${last}`;
}
