// Mutants that no check could catch, each with the reason. They are still run, and still count as survivors.
import { describe, type Mutant } from "./generate.ts";

interface Equivalent {
  /** The end of the file's path, and a piece of the line. */
  file: string;
  near: string;
  changes: string[];
  reason: string;
}

export const equivalents: Equivalent[] = [
  {
    file: "grid.ts",
    near: '"own" : "even"',
    changes: ['"even" → "odd"'],
    reason:
      "Past a wall, a tangential S only multiplies differences of u along the wall, whose mean there is 0.",
  },
  {
    file: "flow.ts",
    near: '"odd" : "even"',
    changes: ['"even" → "odd"'],
    reason: "Û^d is read only along d, so never past another direction's wall.",
  },
  {
    file: "flow.ts",
    near: "potential(x).reduce",
    changes: ["0 → 1"],
    reason: "A constant added to a potential has no curl.",
  },
  {
    file: "divergence.ts",
    near: "R[q] ?? 0",
    changes: ["0 → 1"],
    reason: "A constant added to a flux has no divergence.",
  },
];

export function isListedAs(mutant: Mutant, { file, near, changes }: Equivalent): boolean {
  return (
    mutant.file.endsWith(`/${file}`) && mutant.context.includes(near) && changes.includes(describe(mutant))
  );
}

export function equivalence(mutant: Mutant): string | undefined {
  return equivalents.find((entry) => isListedAs(mutant, entry))?.reason;
}
