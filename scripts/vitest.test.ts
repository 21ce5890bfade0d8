import { describe, expect, it } from "vitest";
import "./vitest.ts";

describe("toConvergeAtOrder", () => {
  const second = { name: "L2", h: [0.1, 0.05, 0.025], values: [4e-2, 1e-2, 2.5e-3] };
  const first = { name: "H1", h: [0.1, 0.05, 0.025], values: [0.4, 0.2, 0.1] };

  it("passes a series of that order, within the tolerance", () => {
    expect(second).toConvergeAtOrder(2);
    expect(second).not.toConvergeAtOrder(2.5);
    expect(second).toConvergeAtOrder(2.5, { tolerance: 0.25 });
    expect([first, second]).toConvergeAtOrder(1);
  });

  it("prints the table and the reason", () => {
    expect(() => expect([first, second]).toConvergeAtOrder(2)).toThrow(
      /0\.05 +2\.000e-01 +1\.00.*H1: The order is 1\.00 on the finest levels, below 1\.80/s,
    );
  });

  it("does not pass what is inconclusive, or no series at all", () => {
    expect({ h: [0.1, 0.05], values: [0, 0] }).not.toConvergeAtOrder(2);
    for (const wrong of [[], undefined, [4e-2, 1e-2], {}]) {
      expect(() => expect(wrong).not.toConvergeAtOrder(2)).toThrow(/needs `h` and `values`/);
    }
  });
});
