// What every built-in case takes and gives.
import type { Mapping } from "../grids/mapping.ts";
import type { Model } from "../models/model.ts";

/** Anything left out takes the case's default. */
export interface CaseOptions {
  /** A built-in model's name, or your own model. */
  model?: string | Model;
  /** Order of the convection and the metrics: 2, 4 or 6. */
  order?: number;
  /** 1 to 4, "stretched", or your own mapping. */
  grid?: number | string | Mapping;
  skew?: number;
  waves?: number;
  /** Points per direction. */
  n?: number;
  dim?: number;
  /** Interface thickness e, in cells. */
  epsilon?: number;
  cfl?: number;
  end?: number;
  /** A fixed Γ. Without it, Γ is `gammaFactor` times the largest velocity. */
  gamma?: number;
  gammaFactor?: number;
  /** For `relax`: the unsigned size of each cell of a grid given by its nodes, first index fastest. */
  cells?: { counts: number[]; volumes: Float64Array };
  /** Threads that share the rows. The result is the same, bit for bit, for any count. */
  threads?: number;
}

/** A case with its options checked and its defaults filled in. Nothing large is allocated yet. */
export interface Plan {
  /** Every setting that affects the result, as plain data. */
  parameters: Record<string, string | number>;
  /** From ξ to x; absent for a grid given by its cells. */
  mapping?: Mapping;
  /** Names of the measures that the run will report. */
  measures: string[];
  /** Rough seconds on one core, for scheduling. */
  cost: number;
  start(): Simulation;
}

/** Fields at one time, on the interior points, with the first index fastest. */
export interface Snapshot {
  time: number;
  counts: number[];
  /** One array per physical direction; for a grid given by its cells, these are ξ. */
  coordinates: Float64Array[];
  /** Always `phi` and `vol`; the compressible model adds `rho`, `p`, `T`, `u`, `v`, `w`. */
  fields: Record<string, Float64Array>;
}

export interface Outcome {
  /** `n`, `steps`, `undershoot`, `overshoot`, `massDrift`, `nsPerPointStage` and the case's own. */
  measures: Record<string, number>;
  /** The end state is last; `shear` also keeps the state at half time. */
  snapshots: Snapshot[];
}

/** All that a run needs to go on from where it was, bit for bit. */
export interface SavedState {
  scalars: Record<string, number>;
  arrays: Float64Array[];
}

export interface Simulation {
  /** Advice about these parameters, such as a broken boundedness condition. */
  readonly warnings: string[];
  /** The fraction done; exactly 1 at the end. */
  progress(): number;
  /** Takes one time step. Throws a RunError if the solution blows up. */
  step(): void;
  save(): SavedState;
  restore(state: SavedState): void;
  /** Changes the number of threads between steps. */
  setThreads(count: number): void;
  outcome(): Outcome;
  /** Stops the threads. */
  close(): void;
}
