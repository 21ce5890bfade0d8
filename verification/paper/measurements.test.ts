import { describe, expect, it } from "vitest";
import { analyseSeries } from "../order/analyse.ts";
import { firstOrderFrom, withFieldMeasures } from "./measurements.ts";
import { finishedRuns, snapshotOf } from "./select.ts";
import type { StudyName } from "./studies.ts";
import { idealResults } from "./testing.ts";

describe("the change to first order", () => {
  it.each([
    [[1.4, 1.6, 1.05, 1], 64],
    [[1, 1, 1, 1], 16],
    [[2, 1, 2, 1], 128],
    [[1, 1, 2, 2], null],
  ])("with orders %j from N = 16 is at %s", (orders, level) => {
    const values = [1];
    for (const [k, order] of orders.entries()) values.push(values[k] / 2 ** order);
    expect(firstOrderFrom(analyseSeries({ h: values.map((_, k) => 1 / (16 * 2 ** k)), values }))).toBe(level);
  });
});

describe("measures of the fields", () => {
  const measured = (study: StudyName, spoil: Parameters<typeof idealResults>[1]) =>
    withFieldMeasures(idealResults("quick", spoil).filter((result) => result.study.name === study)[0]);

  it("find a difference between the forms at a single point", () => {
    const { runs } = measured("cartesian-forms", (run) => {
      if (run.variant.model !== "direct-local") return;
      run.snapshots = structuredClone(run.snapshots);
      snapshotOf(run).fields.phi[7] -= 1e-9;
    });
    expect(runs.map(({ measures }) => Math.round(1e12 * measures.differenceFromProposed))).toEqual([
      0, 1000, 0,
    ]);
  });

  it("compare each Rayleigh-Taylor run with grid 1 at its own level", () => {
    const result = measured("rayleigh-taylor", (run) => {
      if (run.variant.grid !== 3) return;
      const state = snapshotOf(run);
      const [x, y] = state.coordinates;
      run.snapshots = [{ ...state, coordinates: [x, y.map((value) => value + 0.02)] }];
    });
    const [{ measures }] = finishedRuns(result, { grid: 3, n: 50 });
    expect(measures.energyGap).toBeCloseTo(2 / 2501, 12);
    expect(measures.largestDistance).toBeCloseTo(0.02, 3);
    expect(finishedRuns(result, { grid: 2, n: 50 })[0].measures.largestDistance).toBeLessThan(1e-12);
  });
});
