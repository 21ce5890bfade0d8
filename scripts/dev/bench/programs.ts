// The programs that the benchmark times: gridproof's command line, and two builds of the C baselines.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { sum } from "simple-statistics";

export const OUT = join("out", "bench");
const BUILDS = { plain: ["-O2"], tuned: ["-O3", "-march=native", "-ffast-math"] };

/** What a program printed, with its wall time and, for gridproof, its peak memory. */
export type Result = Record<string, number>;
export type TimedProgram = () => Result;

const REPORT_MEMORY =
  "data:text/javascript,process.on('exit',()=>console.error('\\npeak',process.resourceUsage().maxRSS))";

export function command(file: string, args: string[]): TimedProgram {
  return () => {
    const began = performance.now();
    const { status, stdout, stderr, error } = spawnSync(file, args, { encoding: "utf8" });
    const seconds = (performance.now() - began) / 1000;
    if (status !== 0) throw new Error(`${file} ${args.join(" ")} failed: ${error ?? stderr}`);
    const gigabytes =
      (1024 * Math.max(...[...stderr.matchAll(/^peak (\d+)/gm)].map(([, kib]) => Number(kib)))) / 1e9;
    return { ...(stdout.startsWith("{") ? JSON.parse(stdout) : {}), seconds, gigabytes };
  };
}

/** As `gridproof`, with its peak memory. */
export function weighed(line: string, cli = "dist/cli.js"): TimedProgram {
  return command(process.execPath, ["--import", REPORT_MEMORY, cli, ...line.split(" ")]);
}

export function gridproof(line: string): TimedProgram {
  return command(process.execPath, ["dist/cli.js", ...line.split(" ")]);
}

/** `cli` may be another build's, which need not know `--backend`. */
export function solver(line: string, threads = 1, cli = "dist/cli.js"): TimedProgram {
  return weighed(`run ${line} --threads ${threads} --json`, cli);
}

/** Two runs at once, on a thread each, timed as one. They never wait for each other, so they show what two cores give. */
export function sideBySide(line: string): TimedProgram {
  const run = [process.execPath, "dist/cli.js", ...`run ${line} --threads 1 --json`.split(" ")];
  const both = command("sh", ["-c", '"$@" >/dev/null & "$@" && wait $!', "sh", ...run]);
  return () => {
    const result = both();
    return { ...result, nsPerPointStage: result.nsPerPointStage / 2 };
  };
}

/** A report from an empty kernel cache. `cpuSeconds` includes the C compiler's. */
export function report(preset: string, cli = "dist/cli.js"): TimedProgram {
  const [cache, out] = [resolve(OUT, "cache"), join(OUT, "report")];
  // `times` prints the user and the system time of the shell and of all its descendants.
  const script = 'XDG_CACHE_HOME=$0 "$@" >&2 && times >"$0/times"';
  return () => {
    for (const folder of [cache, out]) rmSync(folder, { recursive: true, force: true });
    mkdirSync(cache, { recursive: true });
    const args = [process.execPath, cli, "report", "--preset", preset, "--out", out];
    const result = command("sh", ["-c", script, cache, ...args])();
    const times = [...readFileSync(join(cache, "times"), "utf8").matchAll(/(\d+)m([\d.]+)s/g)];
    const cpuSeconds = sum(times.map(([, minutes, seconds]) => 60 * Number(minutes) + Number(seconds)));
    return { ...result, cpuSeconds };
  };
}

export function baseline(name: string, build: keyof typeof BUILDS, line: string): TimedProgram {
  const program = join(OUT, `${name}-${build}`);
  mkdirSync(OUT, { recursive: true });
  execFileSync("cc", [...BUILDS[build], "-o", program, join("scripts", "dev", "bench", `${name}.c`), "-lm"]);
  return command(program, line.split(" "));
}
