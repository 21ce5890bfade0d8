// A study is data: what to run, at which resolutions and in which variants, and what to measure.
import type { Snapshot } from "../../solver/cases/case.ts";
import type { Series } from "../order/series.ts";

/** Values by name: a built-in case's options, or the placeholders of a command. */
export type Parameters = Record<string, string | number | boolean>;

export interface Measure {
  /** An "error" (the default) tends to zero; a "value" to an unknown limit. */
  kind?: "error" | "value";
  /** The expected order, or one for each variant: `{ euler: 1, "scheme=crank-nicolson": 2 }`. */
  order?: number | Record<string, number>;
  /** How far the order may fall short, as a fraction of it. */
  tolerance?: number;
  /** Errors at or below this are round-off. */
  floor?: number;
  /** A regular expression whose first group is the number. */
  pattern?: string;
  /** A file in the run's own folder, `{dir}`, to read in place of standard output. */
  file?: string;
  /** A value matches its baseline when |new − old| ≤ atol + rtol |old|. */
  rtol?: number;
  atol?: number;
}

export interface Study {
  name: string;
  /** A built-in case. A study has either this or `command`. */
  case?: string;
  /** A program and its arguments, with placeholders such as `{n}`. No shell is involved. */
  command?: string[];
  /** Where the command runs, and where a model's path starts. A study file's own folder by default. */
  directory?: string;
  /** The same in every run. */
  parameters?: Parameters;
  /** Lists of equal length, stepped together. The first one sets the resolution. */
  refine: Record<string, number[]>;
  /** Every combination of these is run. */
  compare?: Record<string, Parameters[string][]>;
  /** Parameters that change together. Each set is combined with all of `compare`. */
  variants?: Parameters[];
  /** Each measure gives one series for each variant. */
  measure: Record<string, Measure>;
  /** Seconds allowed for each run. */
  timeout?: number;
  /** Keeps a built-in case's fields with each run. */
  snapshots?: boolean;
}

/** A study as a user gives it: the name may be left out. */
export type StudyInput = Omit<Study, "name"> & { name?: string };

/** How a run ended. */
export interface RunRecord {
  status: "ok" | "failed" | "timeout" | "cancelled";
  /** All that a built-in case reports, or the study's measures for a command. */
  measures: Record<string, number>;
  seconds: number;
  warnings: string[];
  /** Why the status is not "ok". */
  error?: string;
  /** The end of the output of a run that is not "ok". */
  log?: string;
}

export interface RunResult extends RunRecord {
  /** As the study gives them: fixed, compared and refined. */
  parameters: Parameters;
  /** The part of `parameters` that comes from `variants` and `compare`. */
  variant: Parameters;
  /** The spacing: 1/n for a count. */
  h: number;
  /** For a built-in case, every setting, with the defaults filled in. */
  resolved?: Parameters;
  /** For a command, the arguments that were run. */
  command?: string[];
  snapshots?: Snapshot[];
}

/** One measure of one variant, over the levels whose runs finished. */
export interface StudySeries extends Series {
  measure: string;
  variant: Parameters;
}

export interface StudyResult {
  study: Study;
  /** The study's file, if it came from one. */
  file?: string;
  /** Variant by variant, each in the order of `refine`. */
  runs: RunResult[];
  /** Measure by measure, then variant by variant. */
  series: StudySeries[];
  /** Every run finished, every measure is finite, and every expected order was met. */
  passed: boolean;
}

interface SlurmOptions {
  partition?: string;
  account?: string;
  /** The limit for each run, in one of sbatch's forms, such as "30" (minutes) or "2:00:00". */
  time?: string;
  /** CPUs for each run. */
  cpus?: number;
}

export interface StudyOptions extends SlurmOptions {
  /** Runs are kept in this folder's `runs/`. Without it, they use a temporary folder. */
  out?: string;
  /** How many runs go at once. By default, one for each core that the process is allowed. */
  jobs?: number;
  /** Keeps the runs that finished in `out`, and continues the others. */
  resume?: boolean;
  executor?: "local" | "slurm";
  /** Stops the study, which then rejects with a RunError. Finished runs are kept. */
  signal?: AbortSignal;
  /** `fraction` weighs each run by its cost. */
  onProgress?(progress: { fraction: number; done: number; total: number }): void;
  /** News for the user, such as the number of a Slurm job. */
  onNote?(message: string): void;
}
