import { InputError } from "../errors.ts";
import { ac } from "./ac.ts";
import { acdi, acdiSharpening } from "./acdi.ts";
import { cdi, cdiSharpening } from "./cdi.ts";
import { ch } from "./ch.ts";
import { directLocal, directUniform } from "./direct.ts";
import type { Model } from "./model.ts";

/** The built-in models, by name. */
export const models: Readonly<Record<string, Model>> = Object.fromEntries(
  [
    acdi,
    cdi,
    ac,
    ch,
    directUniform("direct-uniform", acdiSharpening),
    directLocal("direct-local", acdiSharpening),
    directUniform("direct-uniform-cdi", cdiSharpening),
    directLocal("direct-local-cdi", cdiSharpening),
  ].map((model) => [model.name, model]),
);

export function findModel(model: string | Model): Model {
  if (typeof model === "object" && typeof model?.name === "string" && typeof model.flux === "function")
    return model;
  if (typeof model === "object") throw new InputError("A model needs a name and a flux function.");
  if (Object.hasOwn(models, model)) return models[model];
  throw new InputError(`There is no model "${model}". Choose from ${Object.keys(models).join(", ")}.`);
}
