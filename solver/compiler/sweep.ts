// Lays a schedule's loops out as one WebAssembly function:
//
//   sweep(scratch, first, last):
//     for each strip of columns
//       for each layer from first to last, after a few that fill the rings
//         for each loop of the schedule, for each row of the layer, for each pair of points
import type { Offset } from "../stencil/expression.ts";
import type { Lattice } from "../stencil/lattice.ts";
import {
  type Address,
  Addressing,
  COLUMN,
  FIRST,
  LAST,
  LAYER,
  plus,
  ROW,
  STRIP,
  WIDTH,
} from "./addressing.ts";
import { HERE, type Node, type Ref } from "./graph.ts";
import { type Loop, schedule } from "./schedule.ts";
import { RowLoop } from "./vectorise.ts";
import { Assembler, type Code, f64, get, i32, repeat, set, when } from "./wasm.ts";

/** A copy between two columns of a row, made as soon as the row is written and still in cache. */
export interface RowCopy {
  to: number;
  from: number;
  sign: number;
}

export interface SweepPlan {
  /** Ghosts that the sweep covers too, by axis. */
  margin: Offset;
  /** Values to write, each to the field at an address. */
  writes: { value: Ref; address: number; copies?: RowCopy[] }[];
  /** Reductions, each into two lanes per layer at an address: the order is the same for any threads. */
  reductions: { node: Node; address: number }[];
  /** The address of each field that is read, and of the two copies of each uniform value. */
  inputs: Map<Node, number>;
}

export interface CompiledSweep {
  module: WebAssembly.Module;
  /** Room that each thread needs for its rings. */
  scratchBytes: number;
}

/**
 * The first loop touches each field two layers ahead, so that it arrives from memory while that loop
 * waits for the divider. With more fields than this, the touches cost more than they save.
 */
const MOST_PREFETCHED = 10;
const { constant, less } = i32;

export function compileSweep(
  lattice: Lattice,
  { margin, writes, reductions, inputs }: SweepPlan,
): CompiledSweep {
  const results = [...writes.map(({ value }) => value), ...reductions.map(({ node }) => node.args[0])];
  const { loops, depths, fronts } = schedule(results, (node) => inputs.has(node));
  const addressing = new Addressing(lattice, margin, depths);
  const assembler = new Assembler(LAST + 1, COLUMN - LAST);
  const [rowBytes, stripBytes] = [8 * addressing.columns, 8 * addressing.stripColumns];

  const streams = new Map(writes.map(({ address }) => [address, 0]));
  for (const [node, front] of fronts) streams.set(inputs.get(node) as number, front);
  const prefetched = loops.length > 1 && streams.size <= MOST_PREFETCHED ? streams : [];

  function oneLayer({ stores, low, high }: Loop, isFirst: boolean): Code {
    const lead = high[2];
    const row = new RowLoop(assembler, (node, offset) => {
      const address = inputs.get(node);
      if (address !== undefined) return node.uniform ? address : addressing.inField(address, lead, offset);
      return depths.has(node) && !stores.includes(node) ? addressing.inRing(node, lead, offset) : undefined;
    });
    for (const [address, front] of isFirst ? prefetched : []) {
      row.touch(addressing.inField(address, lead, [0, 0, front + 2 - lead]));
    }
    for (const node of stores) row.store({ node, offset: HERE }, addressing.inRing(node, lead, HERE));
    if (stores.length === 0) {
      for (const { node, address } of reductions) {
        row.reduce(node, i32.multiply(get(LAYER), constant(16)), address, oddMask(lattice));
      }
      for (const { value, address } of writes) row.store(value, addressing.inField(address, lead, HERE));
    }
    const columns = row.code(constant(16 * Math.floor(low[0] / 2)), plus(WIDTH, 8 * high[0]));
    return repeat(
      ROW,
      constant(low[1] - margin[1]),
      constant(lattice.extent[1] + margin[1] + high[1]),
      1,
      stores.length === 0
        ? [columns, when(less(constant(rowBytes - stripBytes - 1), get(STRIP)), copyColumns())]
        : columns,
    );
  }

  function copyColumns(): Code {
    return writes.flatMap(({ address, copies = [] }) =>
      copies.map(({ to, from, sign }) => {
        const [target, source] = [to, from].map((column) =>
          addressing.inField(address, 0, [column, 0, 0], constant(0)),
        );
        const value = f64.load(source.rowStart, source.constant);
        return f64.store(target.rowStart, target.constant, sign < 0 ? f64.negate(value) : value);
      }),
    );
  }

  const headStart = ({ low, high }: Loop): number => high[2] - low[2];
  const layer = loops.map((loop, index) =>
    when(less(plus(FIRST, -headStart(loop) - 1), get(LAYER)), oneLayer(loop, index === 0)),
  );
  const body = repeat(STRIP, constant(0), constant(rowBytes), stripBytes, [
    set(WIDTH, i32.subtract(constant(rowBytes), get(STRIP))),
    when(less(constant(stripBytes), get(WIDTH)), set(WIDTH, constant(stripBytes))),
    repeat(LAYER, plus(FIRST, -Math.max(...loops.map(headStart))), get(LAST), 1, layer),
  ]);
  return { module: assembler.compile(body), scratchBytes: addressing.scratchBytes };
}

/** With an odd count, the last pair of a row has one lane outside the grid. */
function oddMask(lattice: Lattice): Address | undefined {
  const [columns] = lattice.extent;
  if (columns % 2 === 0) return undefined;
  const address = lattice.allocate(8 * (columns + 1));
  new BigInt64Array(lattice.memory.buffer, address, columns).fill(-1n);
  return { rowStart: get(STRIP), constant: address };
}
