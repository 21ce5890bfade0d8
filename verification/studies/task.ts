// A task is one run as plain data, which a worker thread or another machine can carry out.
import { createHash } from "node:crypto";
import { join, normalize, resolve } from "node:path";
import type { Plan } from "../../solver/cases/case.ts";
import { buildInfo } from "../build-info.ts";
import { mapValues } from "../collections.ts";
import { usefulThreads } from "../cores.ts";
import { asNumber, describeParameters, type Point } from "./expand.ts";
import { fillPlaceholders } from "./placeholders.ts";
import type { Measure, Parameters, Study } from "./study.ts";
import { planWithModel } from "./user-model.ts";

interface TaskBase {
  /** Named by a hash of all that decides the result, so equal tasks share a folder. */
  folder: string;
  /** Relative to the other tasks. */
  cost: number;
  /** The most threads that would speed it up. */
  threads: number;
  timeout?: number;
}

export interface CaseTask extends TaskBase {
  case: string;
  parameters: Parameters;
  resolved: Parameters;
  directory: string;
  snapshots: boolean;
}

export interface CommandTask extends TaskBase {
  command: string[];
  directory: string;
  /** What `{dir}` stands for. */
  files: string;
  sources: Record<string, Pick<Measure, "pattern" | "file">>;
}

export type Task = CaseTask | CommandTask;

function folderName(label: string, identity: unknown): string {
  const hash = createHash("sha256").update(JSON.stringify(identity)).digest("hex").slice(0, 12);
  return `${label.replace(/[^\w.]+/g, "-").slice(0, 60)}-${hash}`;
}

export function planTask(task: Pick<CaseTask, "case" | "parameters" | "directory">): Promise<Plan> {
  return planWithModel(task.case, mapValues(task.parameters, asNumber), task.directory);
}

/** `store` is the absolute path of the folder that holds all tasks' folders. */
export async function taskFor(study: Study, { parameters, h }: Point, store: string): Promise<Task> {
  const { timeout, command = [], snapshots = false } = study;
  const directory = resolve(study.directory ?? ".");

  if (study.case !== undefined) {
    const source = { case: study.case, parameters, directory };
    const { parameters: resolved, cost } = await planTask(source);
    const identity = [study.case, Object.entries(resolved).sort(), buildInfo().solverHash];
    const folder = join(store, folderName(`${study.case}-n-${resolved.n}`, identity));
    const threads = usefulThreads(Number(resolved.n) ** Number(resolved.dim));
    return { ...source, resolved, folder, cost, threads, timeout, snapshots };
  }

  const sources = Object.fromEntries(
    Object.entries(study.measure).map(([name, { pattern, file }]) => [
      name,
      { pattern, file: file && normalize(fillPlaceholders(file, { ...parameters, dir: "." })) },
    ]),
  );
  const identity = [command, Object.entries(parameters).sort(), directory, sources];
  const folder = join(store, folderName(describeParameters(parameters), identity));
  const files = join(folder, "files");
  const filled = command.map((argument) => fillPlaceholders(argument, { ...parameters, dir: files }));
  // Nothing is known of a command's cost but that it grows with the resolution.
  return { command: filled, directory, files, sources, folder, cost: h ** -2, threads: 1, timeout };
}
