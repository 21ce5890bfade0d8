// The design orders and the properties.

import { formatOrder } from "../../../verification/order/wording.ts";
import type { SolverChecks } from "../../../verification/paper/solver-checks.ts";
import type { OrderResult } from "../../../verification/properties/design-orders/index.ts";
import type { PropertyResult } from "../../../verification/properties/index.ts";
import { convergencePanel } from "../../figures/convergence.ts";
import type { Section } from "../../formats/document.ts";
import { recordsTable } from "../../formats/table.ts";
import { verdictWord } from "./tables.ts";

function orderFailures(orders: OrderResult[]): string[] {
  return orders
    .filter(({ passed }) => !passed)
    .map(({ name, finding }) => `Design order, ${name}: ${finding}`);
}

function propertyFailures(properties: PropertyResult[]): string[] {
  return properties
    .filter(({ passed }) => !passed)
    .map(({ name, failure, counterexample }) =>
      `Property, ${name}: ${failure}\n${counterexample ?? ""}`.trim(),
    );
}

export function describeCheckFailures({ orders, properties }: SolverChecks): string[] {
  return [...orderFailures(orders), ...propertyFailures(properties)];
}

export function ordersSection(orders: OrderResult[]): Section {
  const panels = orders.map(({ name, series, refines, expected }) => {
    const axis = refines === "space" ? { count: true } : { xLabel: "Δt" };
    const panel = convergencePanel([{ ...series, name: "" }], { title: name, slopes: [expected], ...axis });
    return { ...panel, width: 190, height: 190 };
  });
  const findings = orders.map(({ name, description, expected, series, finding, passed }) => ({
    check: name,
    "what is measured": description,
    expected,
    order: series.order,
    finding,
    verdict: verdictWord(passed),
  }));
  return {
    id: "orders",
    title: "Design orders",
    text: [
      "Manufactured solutions and a sound wave show whether the four-equation solver converges at the order it was designed for, in space and in time.",
    ],
    figures: [
      {
        name: "orders",
        caption: "Error against a known solution. Each guide has the design order.",
        panels,
        columns: 4,
      },
    ],
    tables: [recordsTable(findings, { order: formatOrder })],
    data: {
      columns: ["check", "refines", "expected", "h", "error"].map((name) => ({ name })),
      rows: orders.flatMap(({ name, refines, expected, series }) =>
        series.h.map((h, k) => [name, refines, expected, h, series.values[k]]),
      ),
    },
  };
}

export function propertiesSection(properties: PropertyResult[]): Section {
  const table = recordsTable(
    properties.map(({ name, description, cases, seed, passed }) => {
      return { property: name, statement: description, cases, seed, verdict: verdictWord(passed) };
    }),
  );
  return {
    id: "properties",
    title: "Properties",
    text: [
      "Each property is put to random grids, flows, fields, orders and dimensions, which shows whether it holds beyond the cases above. The same seed gives the same cases.",
    ],
    listings: propertyFailures(properties),
    tables: [table],
    data: table,
  };
}
