// Lays a schedule's loops out as one WebAssembly function:
//
//   sweep(scratch, first, last):
//     for each strip of columns
//       for each layer from first to last, after a few that fill the rings
//         for each loop of the schedule, for each row of the layer, for each pair of points
import type { Offset } from "../stencil/expression.ts";
import type { Lattice } from "../stencil/lattice.ts";
import { HERE, type Node, type Ref } from "./graph.ts";
import { type Loop, type Schedule, schedule } from "./schedule.ts";
import { LoopBody } from "./vectorise.ts";
import { Assembler, type Code, f64x2, get, i32, repeat, set, v128, when } from "./wasm.ts";

export interface SweepPlan {
  /** Ghosts that the sweep covers too, by axis. */
  margin: Offset;
  /** Values to write, each to the field at an address. */
  writes: { value: Ref; address: number }[];
  /** Reductions, each into two lanes per layer at an address: the order is the same for any threads. */
  reductions: { node: Node; address: number }[];
  /** The address of a node that is a field, or of the two copies of a uniform one. */
  addressOf(node: Node): number | undefined;
}

export interface CompiledSweep {
  module: WebAssembly.Module;
  /** Room that each thread needs for its rings. */
  scratchBytes: number;
}

/** Columns per strip at most, so that the rings stay in cache on any grid. */
const STRIP = 512;
/** Spare points and layers around the rings, beyond the reach of any loop. */
const PAD = 8;
const [SCRATCH, FIRST, LAST] = [0, 1, 2];
const { constant, add, multiply } = i32;
const plus = (local: number, step: number): Code => add(get(local), constant(step));

export function compileSweep(lattice: Lattice, plan: SweepPlan): CompiledSweep {
  return new SweepWriter(lattice, plan).compile();
}

class SweepWriter {
  private readonly assembler = new Assembler(3);
  /** The strip's start and width and the point in it, in bytes; the layer and the row in it. */
  private readonly strip = this.assembler.local("i32");
  private readonly width = this.assembler.local("i32");
  private readonly column = this.assembler.local("i32");
  private readonly layer = this.assembler.local("i32");
  private readonly row = this.assembler.local("i32");
  private readonly patterns = new Map<bigint, number>();
  private readonly rings = new Map<Node, number>();
  private readonly schedule: Schedule;
  private readonly columns: number;
  private readonly stripColumns: number;
  private readonly ringRow: number;
  private readonly ringLayer: number;
  private scratchBytes = 0;

  constructor(
    private readonly lattice: Lattice,
    private readonly plan: SweepPlan,
  ) {
    const results = [
      ...plan.writes.map(({ value }) => value),
      ...plan.reductions.map(({ node }) => node.args[0]),
    ];
    this.schedule = schedule(results, (node) => plan.addressOf(node) !== undefined);
    this.columns = lattice.extent[0] + 2 * plan.margin[0];
    this.stripColumns = 2 * Math.ceil(this.columns / Math.ceil(this.columns / STRIP) / 2);
    this.ringRow = 8 * (this.stripColumns + 2 * PAD);
    this.ringLayer = this.ringRow * (lattice.halo[1] ? lattice.extent[1] + 2 * (plan.margin[1] + PAD) : 1);
    for (const [node, depth] of this.schedule.depths) {
      this.rings.set(node, this.scratchBytes);
      this.scratchBytes += depth * this.ringLayer;
    }
  }

  compile(): CompiledSweep {
    const { loops } = this.schedule;
    const warmUp = (loop: Loop): number => loop.high[2] - loop.low[2];
    const layerBody = loops.map((loop) =>
      when(i32.less(plus(FIRST, -warmUp(loop) - 1), get(this.layer)), this.loop(loop)),
    );
    const stripBytes = 8 * this.stripColumns;
    const body = repeat(this.strip, constant(0), constant(8 * this.columns), stripBytes, [
      set(this.width, i32.subtract(constant(8 * this.columns), get(this.strip))),
      when(i32.less(constant(stripBytes), get(this.width)), set(this.width, constant(stripBytes))),
      repeat(this.layer, plus(FIRST, -Math.max(...loops.map(warmUp))), get(LAST), 1, layerBody),
    ]);
    return { module: this.assembler.compile(body), scratchBytes: this.scratchBytes };
  }

  private loop(loop: Loop): Code {
    const { lattice, plan } = this;
    const lead = loop.high[2];
    const setUp: Code = [];
    const pointers = new Map<string, Code>();
    /** The point in hand, from a row start that is worked out once before the loop. */
    const pointer = (name: string, rowStart: Code): Code => {
      if (!pointers.has(name)) {
        const local = this.assembler.local("i32");
        setUp.push(set(local, rowStart));
        pointers.set(name, add(get(local), get(this.column)));
      }
      return pointers.get(name) as Code;
    };

    // Both parts of an address are unsigned, so half of the guard moves from the offset to the pointer.
    const bias = 4 * lattice.guard;
    const inField = (address: number, offset: Offset): [Code, number] => {
      const layerStart = multiply(plus(this.layer, lead), constant(8 * lattice.stride[2]));
      const rowStart = add(layerStart, multiply(get(this.row), constant(8 * lattice.stride[1])));
      const origin = 8 * (lattice.origin - plan.margin[0]) + bias;
      return [
        pointer("field", add(rowStart, plus(this.strip, origin))),
        address + 8 * lattice.distance(offset) - bias,
      ];
    };
    const inRing = (node: Node, [x, y, z]: Offset): [Code, number] => {
      const depth = this.schedule.depths.get(node) as number;
      const phase = (lead + z + 2 * PAD * depth) % depth;
      const slot = i32.remainder(plus(this.layer, phase + 2 * PAD * depth), constant(depth));
      const layerStart = add(get(SCRATCH), multiply(slot, constant(this.ringLayer)));
      const rowStart = add(layerStart, multiply(get(this.row), constant(this.ringRow)));
      const above = lattice.halo[1] ? y + PAD + plan.margin[1] : 0;
      return [
        pointer(`${phase}/${depth}`, rowStart),
        (this.rings.get(node) as number) + above * this.ringRow + 8 * (x + PAD),
      ];
    };

    const body = new LoopBody(this.assembler, {
      bits: (pattern) => this.bits(pattern),
      load: (node, offset) => {
        const address = plan.addressOf(node);
        if (address !== undefined) {
          return node.uniform ? v128.load(constant(0), address) : v128.load(...inField(address, offset));
        }
        const kept = this.rings.has(node) && !loop.stores.includes(node);
        return kept ? v128.load(...inRing(node, offset)) : undefined;
      },
    });
    for (const node of loop.stores) {
      const value = body.value({ node, offset: HERE });
      body.code.push(v128.store(...inRing(node, HERE), value));
    }
    const finish: Code = [];
    if (loop.stores.length === 0) {
      // A result may overwrite an input, so nothing is written until all is read.
      const writes = plan.writes.map(({ value, address }) =>
        v128.store(...inField(address, HERE), body.value(value)),
      );
      for (const { node, address } of plan.reductions) {
        const [lanes, partial] = [multiply(get(this.layer), constant(16)), this.assembler.local("v128")];
        setUp.push(set(partial, v128.load(lanes, address)));
        const gather = node.op === "total" ? f64x2.add : f64x2.maxOrNaN;
        const gathered = gather(get(partial), body.value(node.args[0]));
        body.code.push(set(partial, this.insideOnly(gathered, get(partial))));
        finish.push(v128.store(lanes, address, get(partial)));
      }
      body.code.push(writes);
    }

    const firstColumn = 8 * 2 * Math.floor(loop.low[0] / 2);
    const columns = repeat(
      this.column,
      constant(firstColumn),
      plus(this.width, 8 * loop.high[0]),
      16,
      body.code,
    );
    const [firstRow, lastRow] = [
      loop.low[1] - plan.margin[1],
      lattice.extent[1] + plan.margin[1] + loop.high[1],
    ];
    return repeat(this.row, constant(firstRow), constant(lastRow), 1, [setUp, columns, finish]);
  }

  /** With an odd count, the last pair of a row has one lane outside the grid. */
  private insideOnly(inside: Code, outside: Code): Code {
    if (this.columns % 2 === 0) return inside;
    const mask = this.lattice.allocate(8 * (this.columns + 1));
    new BigInt64Array(this.lattice.memory.buffer, mask, this.columns).fill(-1n);
    return v128.select(inside, outside, v128.load(add(get(this.strip), get(this.column)), mask));
  }

  private bits(pattern: bigint): Code {
    const address = this.patterns.get(pattern) ?? this.lattice.allocate(16);
    this.patterns.set(pattern, address);
    new BigUint64Array(this.lattice.memory.buffer, address, 2).fill(pattern);
    return v128.load(constant(0), address);
  }
}
