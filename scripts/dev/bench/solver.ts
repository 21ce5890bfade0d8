// The built-in solver against C, on more threads and at larger sizes, and the reports that it runs.
import { agree, figure, interleaved, NS, ratio, values } from "./compare.ts";
import { baseline, report, sideBySide, solver, type TimedProgram } from "./programs.ts";

/** Two timings of the same code differ by up to this factor on an idle machine. */
const NO_SLOWER = 1.05;

const native = (line: string): TimedProgram => solver(`${line} --backend native`);
const wasm = (line: string): TimedProgram => solver(`${line} --backend wasm`);
const measureOf = (line: string): string => (line.startsWith("advection") ? "l1" : "kineticEnergy");

/** `targets` are the most that each back end may take, as a fraction of tuned C's time. */
function againstC(
  name: string,
  ours: string,
  theirs: string,
  targets: { native?: number; wasm?: number },
): void {
  const [inC, inWasm, plain, tuned, other] = interleaved([
    native(ours),
    wasm(ours),
    baseline(name, "plain", theirs),
    baseline(name, "tuned", theirs),
    ...(values.against ? [solver(ours, 1, values.against)] : []),
  ]);
  for (const own of other ? [inWasm, other] : [inWasm]) agree(inC, own, { [measureOf(ours)]: [0, 0] });
  for (const c of [plain, tuned]) {
    if (name === "transport") agree(inC, c, { steps: [0, 0], l1: [1e-5, 0] });
    else agree(inC, c, { heavyCentroidY: [0, 1e-6], kineticEnergy: [1e-4, 5e-6], spikeY: [0, 1e-4] });
  }
  const run = `${name}, N = ${inC.n}`;
  ratio(`${run}, native over tuned C`, [inC, tuned], NS, { most: targets.native });
  ratio(`${run}, WebAssembly over tuned C`, [inWasm, tuned], NS, { most: targets.wasm });
  ratio(`${run}, WebAssembly over C at -O2`, [inWasm, plain], NS, { most: 0.6 });
  if (other) ratio(`${run}, WebAssembly over the other build`, [inWasm, other], NS, { most: NO_SLOWER });
}

export const solverGroups: Record<string, () => void> = {
  transport(): void {
    againstC("transport", "advection --grid 4 --n 128", "advection acdi 6 4 0.1 1 128 0.75", {
      native: 0.8,
      wasm: 2.2,
    });
    againstC(
      "transport",
      "advection --n 512 --cfl 0.25 --end 0.015",
      "advection acdi 6 1 0 0 512 0.75 0.25 0.015",
      { wasm: 2.2 },
    );
  },
  compressible(): void {
    againstC("rayleigh-taylor", "rayleigh-taylor --grid 4 --n 100 --end 0.1", "4 0.1 1 100 0.1", {});
    againstC("rayleigh-taylor", "rayleigh-taylor --grid 4 --n 400 --end 0.003", "4 0.1 1 400 0.003", {
      native: 0.3,
      wasm: 1,
    });
  },
  threads(): void {
    for (const [name, backend, run] of [
      ["transport", "native", "advection --n 512 --end 0.015"],
      ["rayleigh-taylor", "native", "rayleigh-taylor --n 400 --end 0.015"],
      ["rayleigh-taylor", "wasm", "rayleigh-taylor --n 400 --end 0.01"],
    ] as const) {
      const line = `${run} --backend ${backend}`;
      const [one, two, apart] = interleaved([solver(line, 1), solver(line, 2), sideBySide(line)]);
      agree(one, two, { [measureOf(run)]: [0, 0] });
      const label = `${name}, N = ${one.n}, ${backend === "native" ? "native" : "WebAssembly"}`;
      ratio(`${label}, two threads over one`, [one, two], NS, { least: 1.7 });
      ratio(`${label}, two processes over one`, [one, apart], NS, {});
    }
  },
  size(): void {
    for (const [name, end] of [
      ["advection", 0.01],
      ["rayleigh-taylor", 0.015],
    ] as const) {
      const sizes = interleaved([
        native(`${name} --n 1600 --end ${end / 32}`),
        native(`${name} --n 400 --end ${end}`),
      ]);
      ratio(`${name}, native, N = 1600 over N = 400, per point`, sizes, NS, { most: 1.3 });
      if (name !== "advection")
        figure(`${name}, N = 1600, peak memory in GB`, sizes[0], "gigabytes", { most: 1 });
    }
  },
};

/** These take longer than all the others together, so they run only when they are named. */
export const reportGroups: Record<string, () => void> = {
  quick(): void {
    const [own, other] = interleaved([
      report("quick"),
      ...(values.against ? [report("quick", values.against)] : []),
    ]);
    figure("the quick report, seconds", own, "seconds", {});
    if (other) ratio("the quick report, over the other build", [own, other], "seconds", { most: NO_SLOWER });
  },
  standard(): void {
    const [own] = interleaved([report("standard")], 1);
    figure("the standard report, minutes of CPU time", own, "cpuSeconds", { most: 24 }, 60);
  },
};
