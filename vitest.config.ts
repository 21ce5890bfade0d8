import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    maxWorkers: 3,
    exclude: ["node_modules", "dist", "out"],
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
