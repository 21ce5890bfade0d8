import type { CaseOptions, Plan } from "../../solver/cases/case.ts";
import { InputError } from "../../solver/errors.ts";

export function planCase(name: string, _options: CaseOptions): Plan {
  throw new InputError(`There is no built-in case "${name}".`);
}
