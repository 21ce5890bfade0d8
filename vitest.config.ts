import { spawnSync } from "node:child_process";
import { delimiter } from "node:path";
import { defineConfig } from "vitest/config";

// The tests start hundreds of small programs. A version manager's shim in front of Python, and extra
// certificates for Node.js to load, each take longer than those programs do.
const locate = "import os, sys; print(os.path.dirname(sys.executable))";
const python = spawnSync("python3", ["-c", locate], { encoding: "utf8" }).stdout?.trim();
const PATH = [python?.startsWith("/usr/") ? "" : python, process.env.PATH].filter(Boolean).join(delimiter);

export default defineConfig({
  test: {
    env: { PATH, NODE_EXTRA_CA_CERTS: "" },
    maxWorkers: 4,
    exclude: ["node_modules", "dist", "out"],
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
