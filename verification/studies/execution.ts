import type { StudyOptions } from "./study.ts";
import type { Task } from "./task.ts";

/** What an executor is given with its tasks. It starts them in order, and leaves a record of each. */
export interface Execution extends Omit<StudyOptions, "onProgress"> {
  /** Told the fraction done of a task; 1 once it has ended, however it ended. */
  onProgress(task: Task, fraction: number): void;
}
