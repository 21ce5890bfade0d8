// Importing "gridproof/vitest" adds these matchers to vitest's `expect`.
import { expect } from "vitest";
import { describeSeries } from "../reports/order/text.ts";
import { analyseSeries } from "../verification/order/analyse.ts";
import type { OrderOptions, SeriesInput } from "../verification/order/series.ts";

declare module "vitest" {
  // biome-ignore lint/suspicious/noExplicitAny: merging needs the type parameter exactly as vitest declares it
  interface Matchers<T = any> {
    /**
     * Passes if a series `{ h, values }`, or each in an array of them, converges soundly at this order
     * or better. On failure it prints the table and the reason.
     */
    toConvergeAtOrder(order: number, options?: Omit<OrderOptions, "expect">): void;
  }
}

expect.extend({
  toConvergeAtOrder(received: SeriesInput | SeriesInput[], order: number, options?: OrderOptions) {
    // An empty array and a missing order are refused further down: neither may pass.
    const inputs = Array.isArray(received) && received.length > 0 ? received : [received as SeriesInput];
    const series = inputs.map((input) => analyseSeries(input, { ...options, expect: order ?? Number.NaN }));
    const pass = series.every(({ verdict }) => verdict === "pass");
    const claim = `Expected the series ${pass ? "not " : ""}to converge at order ${order}.`;
    return { pass, message: () => `${claim}\n\n${describeSeries(series)}` };
  },
});
