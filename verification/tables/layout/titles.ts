// The titles among the lines above a run of rows.
import { COMMENT } from "./lines.ts";
import { plainLatex } from "./markup.ts";
import { unquote } from "./split.ts";

export const ZONE = /^\s*zone\b/i;

/** Tecplot starts a block with a zone, and gnuplot with blank lines and a comment. */
export function announcesBlock(lines: string[]): boolean {
  return lines.some((text, i) => ZONE.test(text) || (lines[i - 1] === "" && COMMENT.test(text)));
}

/** A zone's name, or else the last two lines of the nearest paragraph. */
export function titlesIn(lines: string[]): string[] {
  const zone = lines.findLast((text) => ZONE.test(text));
  if (zone) return [unquote(/\bt ?= ?("[^"]*"|[^\s,]+)/i.exec(zone)?.[1] ?? "zone")];
  const end = lines.findLastIndex(Boolean) + 1;
  const paragraph = lines.slice(lines.lastIndexOf("", end - 1) + 1, end);
  return paragraph.slice(-2).map((text) => {
    const caption = /^\s*\\caption(.*)/.exec(text)?.[1];
    return caption ? plainLatex(caption) : text.replace(COMMENT, "");
  });
}
