// Wherever a model is named, the path of an ES module that exports one by default will do.
import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { CaseOptions, Plan } from "../../solver/cases/case.ts";
import { planCase } from "../../solver/cases/index.ts";
import { InputError } from "../../solver/errors.ts";
import type { Model } from "../../solver/models/model.ts";

export interface UserModel {
  model: Model;
  /** The module's absolute path. */
  file: string;
  /** A hash of the module's text, so that stored results are not reused after an edit. */
  hash: string;
}

export function isModelFile(model: unknown): model is string {
  return typeof model === "string" && /[/\\]|\.[cm]?[jt]s$/.test(model);
}

export async function loadUserModel(path: string, folder = "."): Promise<UserModel> {
  const file = resolve(folder, path);
  if (!existsSync(file)) throw new InputError(`There is no model file ${file}. Check the path.`);
  try {
    const hash = createHash("sha256").update(readFileSync(file)).digest("hex").slice(0, 16);
    // The query keeps Node's module cache from serving the text as it was before an edit.
    const { default: model } = await import(`${pathToFileURL(file)}?${hash}`);
    if (typeof model?.flux !== "function") throw new Error("its default export has no flux function");
    return { model, file, hash };
  } catch (error) {
    const cause = String(error instanceof Error ? error.message : error).split("\n")[0];
    throw new InputError(`Cannot load ${path}: ${cause}. Give an ES module whose default export is a model.`);
  }
}

/** Plans a case whose model may be a file. That file's hash is then among the parameters. */
export async function planWithModel(name: string, options: CaseOptions, folder?: string): Promise<Plan> {
  if (!isModelFile(options.model)) return planCase(name, options);
  const { model, hash } = await loadUserModel(options.model, folder);
  const plan = planCase(name, { ...options, model });
  return { ...plan, parameters: { ...plan.parameters, modelHash: hash } };
}
