// Bundles the package into dist/.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import type { BuildInfo } from "../verification/build-info.ts";

const manifest = JSON.parse(readFileSync("package.json", "utf8"));

function solverHash(): string {
  const hash = createHash("sha256");
  const files = readdirSync("solver", { recursive: true, encoding: "utf8" }).sort();
  for (const file of files.filter((name) => /(?<!\.test)\.ts$/.test(name))) {
    hash.update(readFileSync(join("solver", file)));
  }
  return hash.digest("hex").slice(0, 16);
}

function commit(): string | null {
  try {
    const describe = ["describe", "--always", "--dirty", "--abbrev=12", "--exclude=*"];
    return execFileSync("git", describe, { encoding: "utf8", stdio: "pipe" }).trim();
  } catch {
    return null;
  }
}

rmSync("dist", { recursive: true, force: true });
await build({
  entryPoints: {
    cli: "scripts/cli/main.ts",
    index: "scripts/index.ts",
    vitest: "scripts/vitest.ts",
    "case-worker": "verification/studies/local/case-worker.ts",
    "check-worker": "verification/paper/check-worker.ts",
    "slurm-task": "verification/studies/slurm/task-main.ts",
  },
  outdir: "dist",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  charset: "utf8",
  // chartjs-node-canvas is a dev dependency and so is bundled: a consumer's install would otherwise
  // fetch the native `canvas`, since our override does not reach it. Being CommonJS, it needs `require`.
  external: [...Object.keys(manifest.dependencies), "vitest"],
  banner: {
    js: 'import { createRequire as bundleRequire } from "node:module"; const require = bundleRequire(import.meta.url);',
  },
});

cpSync("verification/paper/reference", "dist/reference", { recursive: true });

const info: BuildInfo = { version: manifest.version, commit: commit(), solverHash: solverHash() };
writeFileSync("dist/build.json", `${JSON.stringify(info)}\n`);
