// Steps one case to its end, in the main thread or a worker, so that a stop at any moment loses little.

import { existsSync } from "node:fs";
import { setImmediate as pendingEvents } from "node:timers/promises";
import type { Outcome, Plan, Simulation } from "../../../solver/cases/case.ts";
import type { BackendChoice } from "../../../solver/compiler/backend.ts";
import { RunError } from "../../../solver/errors.ts";
import type { Progress } from "../../io/progress.ts";
import { clock } from "../clock.ts";
import { chooseBackend } from "../native/choose.ts";
import { readCheckpoint, setAside, writeCheckpoint } from "./checkpoint.ts";

interface CheckpointOptions {
  /** Also written at the end, so that resuming a finished run takes no steps. */
  path: string;
  /** Goes on from the file, if there is one. Otherwise an unfinished run's file is renamed, never lost. */
  resume?: boolean;
  /** Seconds between checkpoints. The default is 5, or as many more as keep writing to 1% of the time. */
  seconds?: number;
}

interface DriveOptions {
  backend?: BackendChoice;
  checkpoint?: CheckpointOptions;
  /** Once `aborted`, the run saves its checkpoint and rejects with `Interrupted`. An AbortSignal will do. */
  signal?: { readonly aborted: boolean };
  /** Asked between steps, about 20 times a second, for the number of threads to use. */
  threads?: () => number;
  /** Given the fraction done: before the first step, about 20 times a second, and at the end. */
  onProgress?: Progress;
  onWarning?: (message: string) => void;
  /** Told why a long run stays with WebAssembly, such as that there is no C compiler. */
  onFallback?: (message: string) => void;
}

/** The run was cancelled, and its checkpoint, if it keeps one, is up to date. */
export class Interrupted extends RunError {
  override name = "Interrupted";
}

const SLICE_MILLISECONDS = 50;
const DEFAULT_SECONDS = 5;

function begin(plan: Plan, { backend, checkpoint, onWarning, onFallback }: DriveOptions): Simulation {
  // The checkpoint is read first, so that a wrong one is refused before anything large is allocated.
  const resumed =
    checkpoint?.resume && existsSync(checkpoint.path) && readCheckpoint(checkpoint.path, plan, onWarning);
  const simulation = plan.start();
  try {
    if (resumed) simulation.restore(resumed);
    chooseBackend(simulation, backend, onFallback);
    const kept = checkpoint && !resumed && setAside(checkpoint.path);
    if (kept) {
      onWarning?.(
        `Starting again; the unfinished run's checkpoint is kept as ${kept}. ` +
          `To go on with that run, rename it to ${checkpoint.path} and add --resume.`,
      );
    }
    return simulation;
  } catch (error) {
    simulation.close();
    throw error;
  }
}

/** Runs a planned case to its end. The outcome is the same, bit for bit, however often it was resumed. */
export async function driveCase(plan: Plan, options: DriveOptions = {}): Promise<Outcome> {
  const { checkpoint, signal, threads, onProgress, onWarning } = options;
  const simulation = begin(plan, options);
  let due = clock() + (checkpoint?.seconds ?? DEFAULT_SECONDS);
  let threadCount: number | undefined;

  const save = ({ path, seconds: interval }: CheckpointOptions): void => {
    const start = clock();
    try {
      writeCheckpoint(path, plan, simulation);
    } catch (error) {
      // A disk that is full for a while is no reason to throw away the state in memory.
      onWarning?.(`The run goes on without a new checkpoint. ${(error as Error).message}`);
    }
    due = clock() + (interval ?? Math.max(DEFAULT_SECONDS, 100 * (clock() - start)));
  };

  try {
    for (const warning of simulation.warnings) onWarning?.(warning);
    while (simulation.progress() < 1) {
      onProgress?.(simulation.progress());
      await pendingEvents();
      if (signal?.aborted) {
        if (checkpoint) writeCheckpoint(checkpoint.path, plan, simulation);
        throw new Interrupted(`Stopped at ${Math.floor(100 * simulation.progress())}%.`);
      }
      if (checkpoint && clock() >= due) save(checkpoint);
      const wanted = threads?.();
      if (wanted !== undefined && wanted !== threadCount) simulation.setThreads(wanted);
      threadCount = wanted;
      simulation.run(SLICE_MILLISECONDS);
    }
    if (checkpoint) save(checkpoint);
    onProgress?.(1);
    return simulation.outcome();
  } finally {
    simulation.close();
  }
}
