// npm run bench [-- [--rounds K] [GROUP …]]: times gridproof against its targets, on an idle machine.
import { cpus } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { median } from "simple-statistics";
import { writeAtomically } from "../../verification/atomic-write.ts";
import { baseline, command, gridproof, OUT, type Program, type Result, solver } from "./programs.ts";

const { values, positionals } = parseArgs({
  options: { rounds: { type: "string", default: "3" } },
  allowPositionals: true,
});
const NS = "nsPerPointStage";

/** Runs the programs in turn, again and again, so that a slow spell of the machine hits all alike. */
function interleaved(programs: Program[], rounds = Number(values.rounds)): Result[] {
  const results = Array.from({ length: rounds }, () => programs.map((run) => run()));
  return results[0].map((first, k) =>
    Object.fromEntries(
      Object.keys(first).map((key) => [key, median(results.map((round) => Number(round[k][key])))]),
    ),
  );
}

function print(measure: string, value: number, detail: string, { most = Infinity, least = -Infinity }): void {
  const target = most < Infinity ? `≤ ${most}` : least > -Infinity ? `≥ ${least}` : "";
  const verdict = !target ? "" : value <= most && value >= least ? "met" : "NOT MET";
  console.log(`${measure.padEnd(50)} ${value.toFixed(2)}  ${target.padEnd(7)}${verdict.padEnd(9)}${detail}`);
}

function ratio(
  measure: string,
  [a, b]: Result[],
  key: string,
  target: { most?: number; least?: number },
): void {
  print(
    measure,
    a[key] / b[key],
    `${a[key].toFixed(1)} / ${b[key].toFixed(1)} ${key === NS ? "ns" : "s"}`,
    target,
  );
}

/** A fast wrong answer is no result. Each tolerance is relative, or half of the last digit that C prints. */
function agree(a: Result, b: Result, tolerances: Record<string, [relative: number, absolute: number]>): void {
  for (const [key, [relative, absolute]] of Object.entries(tolerances)) {
    if (!(Math.abs(a[key] - b[key]) <= relative * Math.abs(b[key]) + absolute)) {
      throw new Error(`The answers differ: ${key} is ${a[key]} and ${b[key]}.`);
    }
  }
}

function againstC(name: string, n: number, ours: string, theirs: string, tunedTarget?: number): void {
  const [own, plain, tuned] = interleaved([
    solver(ours),
    baseline(name, "plain", theirs),
    baseline(name, "tuned", theirs),
  ]);
  for (const other of [plain, tuned]) {
    if (name === "transport") agree(own, other, { steps: [0, 0], l1: [1e-5, 0] });
    else agree(own, other, { heavyCentroidY: [0, 1e-6], kineticEnergy: [1e-4, 5e-6], spikeY: [0, 1e-4] });
  }
  ratio(`${name}, N = ${n}, over C at -O2`, [own, plain], NS, { most: 0.6 });
  ratio(`${name}, N = ${n}, over tuned C`, [own, tuned], NS, { most: tunedTarget });
}

const GROUPS: Record<string, () => void> = {
  transport(): void {
    againstC("transport", 128, "advection --grid 4 --n 128", "advection acdi 6 4 0.1 1 128 0.75", 2.2);
    againstC("transport", 512, "advection --n 512 --cfl 0.25", "advection acdi 6 1 0 0 512 0.75 0.25", 2.2);
  },
  compressible(): void {
    againstC("rayleigh-taylor", 100, "rayleigh-taylor --grid 4 --n 100 --end 0.3", "4 0.1 1 100 0.3");
    againstC("rayleigh-taylor", 400, "rayleigh-taylor --grid 4 --n 400 --end 0.01", "4 0.1 1 400 0.01", 1);
  },
  threads(): void {
    for (const run of ["advection --n 512 --end 0.03", "rayleigh-taylor --n 400 --end 0.02"]) {
      const [one, two] = interleaved([solver(run, 1), solver(run, 2)]);
      agree(one, two, { [run.startsWith("advection") ? "l1" : "kineticEnergy"]: [0, 0] });
      ratio(`two threads, ${run.replace(/ --end.*/, "")}`, [one, two], NS, { least: 1.7 });
    }
  },
  workers(): void {
    const file = join(OUT, "study.json");
    const compare = { skew: [0, 0.05, 0.08, 0.1], epsilon: [0.7, 0.8] };
    const study = { name: "bench", case: "shear", refine: { n: [64, 128] }, compare, measure: { l1: {} } };
    writeAtomically(file, JSON.stringify(study));
    const jobs = [1, 2].map((count) =>
      gridproof(`study ${file} --jobs ${count} --out ${join(OUT, "study")}`),
    );
    ratio("two workers, a study of 16 runs and its report", interleaved(jobs), "seconds", { least: 1.8 });
  },
  size(): void {
    for (const [name, end] of [
      ["advection", 0.01],
      ["rayleigh-taylor", 0.02],
    ] as const) {
      const sizes = interleaved([
        solver(`${name} --n 1600 --end ${end / 24}`),
        solver(`${name} --n 400 --end ${end}`),
      ]);
      ratio(`${name}, N = 1600 over N = 400, per point`, sizes, NS, { most: 1.3 });
      if (name !== "advection")
        print(`${name}, N = 1600, peak memory in GB`, sizes[0].gigabytes, "", { most: 1 });
    }
  },
  startup(): void {
    const file = join(OUT, "errors.csv");
    writeAtomically(file, "h,error\n0.1,1e-2\n0.05,2.5e-3\n0.025,6.3e-4\n");
    const lines = ["--help", `order ${file} --expect 2`];
    const [bare, ...ours] = interleaved([command(process.execPath, ["-e", ""]), ...lines.map(gridproof)], 21);
    for (const [k, { seconds }] of ours.entries()) {
      print(`gridproof ${lines[k].split(" ")[0]}, seconds over bare node`, seconds - bare.seconds, "", {
        most: 0.15,
      });
    }
  },
};

if (!(Number(values.rounds) >= 1) || !positionals.every((name) => Object.hasOwn(GROUPS, name))) {
  console.error(`Usage: npm run bench -- [--rounds K] [${Object.keys(GROUPS).join("|")} …]`);
  process.exit(2);
}
console.log(
  `${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}; medians of ${values.rounds} rounds`,
);
for (const name of positionals.length > 0 ? positionals : Object.keys(GROUPS)) GROUPS[name]();
