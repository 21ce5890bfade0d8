import { type Command, Option } from "commander";
import { finiteNumber, positiveNumber, wholeNumber } from "./options.ts";
import type { RunFlags } from "./run-action.ts";

const EXAMPLES = `
Each case has its own defaults, which the output shows. Numbers may be fractions.

Examples:
  gridproof run shear --model cdi --n 128
  gridproof run rayleigh-taylor --grid 3 --n 400 --out out/rt --resume
  gridproof run relax --grid-file wing.xyz --block 2 --out out/wing`;

export function addRunCommand(program: Command): void {
  program
    .command("run")
    .description("run one case with the built-in solver")
    .argument("<case>", "advection, shear, stretched, relax or rayleigh-taylor")
    .option("--model <name>", "acdi, cdi, ac, ch, direct-uniform, direct-local, or the path of your own")
    .option("--order <2|4|6>", "order of the convection and the metrics", wholeNumber)
    .option("--grid <name>", "1, 2, 3, 4 or stretched")
    .option("--skew <S>", "amplitude of the grid's distortion", finiteNumber)
    .option("--waves <λ>", "wave count of the grid's distortion", finiteNumber)
    .option("--n <N>", "points per direction", wholeNumber)
    .option("--dim <1|2|3>", "number of dimensions", wholeNumber)
    .option("--epsilon <e>", "interface thickness, in cells", positiveNumber)
    .option("--gamma <Γ>", "a fixed Γ; 0 turns the model off", finiteNumber)
    .option("--gamma-factor <F>", "Γ as a multiple of the largest velocity", finiteNumber)
    .option("--cfl <C>", "Courant number", positiveNumber)
    .option("--end <T>", "end time", positiveNumber)
    .option("--threads <K>", "threads (default: as many cores as the size can use)", wholeNumber)
    .addOption(
      new Option("--grid-file <file>", "a Plot3D grid, for relax").conflicts([
        "grid",
        "skew",
        "waves",
        "n",
        "dim",
      ]),
    )
    .option("--block <B>", "which block of the grid file, from 1", wholeNumber)
    .option("--out <dir>", "write checkpoints, summary.json, fields.vts and phi.png here")
    .option("--resume", "go on from the checkpoint in --out")
    .option(
      "--checkpoint-every <seconds>",
      "time between checkpoints (default: 5, or more if they are large)",
      positiveNumber,
    )
    .option("--json", "print the result as JSON")
    .addHelpText("after", EXAMPLES)
    .action(async (name: string, flags: RunFlags) => (await import("./run-action.ts")).run(name, flags));
}
