// What a comparison of two files takes and gives.
import type { Progress } from "../../io/progress.ts";

export interface DiffTolerance {
  /** A share of the largest |old| of the field; 1e-9 by default. Unless it is 0, it rises to the files' precision. */
  rtol?: number;
  /** In the field's units; 0 by default. */
  atol?: number;
}

export interface DiffOptions extends DiffTolerance {
  /** Tolerances of single fields or coordinates, by name. */
  fields?: Record<string, DiffTolerance>;
  /** Called with the share of the work that is done, from 0 to 1. */
  onProgress?: Progress;
}

/** What holds a value. */
export type SiteKind = "point" | "cell" | "row";

export interface DiffPlace {
  /** In words, such as "x = 0.5, y = 1" or "line 12, t = 0.3". */
  place: string;
  /** x, y and z of a point or of a cell's centroid; null for a row without coordinates. */
  at: number[] | null;
}

export interface ValueDiff extends DiffPlace {
  /** A list for a vector. */
  old: number | number[];
  new: number | number[];
  /** |new − old|, which for a vector is the Euclidean length. */
  difference: number;
}

export interface FieldDiff {
  name: string;
  data: SiteKind;
  /**
   * "invalid" has NaN or an infinity. "missing" is in the old file only, and "extra" in the new one only.
   * "reshaped" has another number of components, and "unpaired" no place that both files have.
   */
  status: "same" | "changed" | "invalid" | "missing" | "extra" | "reshaped" | "unpaired";
  /** How many values were compared, and how many of those fail. */
  compared: number;
  failed: number;
  /** The largest finite |new − old|. It and the rest are null if nothing was compared. */
  largest: number | null;
  /** The largest finite |old|. */
  peak: number | null;
  /** As it was used. */
  rtol: number | null;
  /** atol + rtol × peak. Where printed digits raised rtol, a smaller value is allowed less. */
  tolerance: number | null;
  /** The values that fail by most: any NaN first, then the largest differences. */
  worst: ValueDiff[];
}

/** Points, cells or rows that only one file has. */
export interface Unmatched {
  /** "missing" ones are in the old file, and "extra" ones in the new. */
  status: "missing" | "extra";
  data: SiteKind;
  count: number;
  /** The first few. */
  places: DiffPlace[];
}

export interface FileDiff {
  passed: boolean;
  old: string;
  new: string;
  /** Sentences on how the files were read and paired, and on tolerances that rose. */
  reading: string[];
  fields: FieldDiff[];
  unmatched: Unmatched[];
}

/** How many places are listed for each field, and for each kind of unmatched site. */
export const MOST_PLACES = 5;
