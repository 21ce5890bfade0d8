import type { Command } from "commander";
import type { GridFlags } from "./grid-action.ts";
import { finiteNumber, positiveNumber, wholeNumber } from "./options.ts";

const EXAMPLES = `
The layout of the file is detected. The exit status is 1 if any cell is folded.

Examples:
  gridproof grid wing.xyz --out out/wing
  gridproof grid 3 --skew 1/20 --waves 4 --n 64`;

export function addGridCommand(program: Command): void {
  program
    .command("grid")
    .description("check whether the method will behave on a grid")
    .argument("[file]", "a Plot3D grid, or a built-in mapping: 1, 2, 3, 4 or stretched")
    .option(
      "--epsilon <e>",
      "interface thickness in cells, for the time step and the stretch warning",
      positiveNumber,
      1,
    )
    .option("--block <B>", "check only this block, from 1", wholeNumber)
    .option("--grid <name>", "a built-in mapping, even where a file has that name")
    .option("--skew <S>", "amplitude of a built-in mapping's distortion", finiteNumber)
    .option("--waves <λ>", "wave count of a built-in mapping's distortion", finiteNumber)
    .option("--n <N>", "cells per direction of a built-in mapping (default: 64)", wholeNumber)
    .option("--dim <2|3>", "dimensions of a built-in mapping (default: 2)", wholeNumber)
    .option("--out <dir>", "write the HTML report, with figures, here")
    .option("--json", "print the result as JSON")
    .addHelpText("after", EXAMPLES)
    .action(async (file: string | undefined, flags: GridFlags) =>
      (await import("./grid-action.ts")).grid(file, flags),
    );
}
