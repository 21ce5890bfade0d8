// Decides which values a sweep keeps in row buffers, and which loops compute them.
//
// A sweep moves through the grid one layer at a time. A value that is needed at several offsets,
// such as a face flux, is computed once by a loop that runs a few layers ahead, and kept in a
// ring of layers small enough to stay in cache.
import type { Offset } from "../stencil/expression.ts";
import { HERE, moved, type Node, type Ref } from "./graph.ts";

export interface Loop {
  /** The values it stores; none for the last loop, which computes the results. */
  stores: Node[];
  /** How far its range extends past the sweep's on each side. It runs `high[2]` layers ahead. */
  low: Offset;
  high: Offset;
}

export interface Schedule {
  loops: Loop[];
  /** The layers in each stored value's ring. */
  depths: Map<Node, number>;
}

/** Whether a node is simply read from memory. */
type IsInput = (node: Node) => boolean;

/** Up to this many instructions, computing a value again is cheaper than storing it. */
const CHEAP = 4;
const SLOW_OPERATIONS: Node["op"][] = ["divide", "sqrt"];

export const isSlow = (node: Node): boolean => SLOW_OPERATIONS.includes(node.op);
const isHere = (offset: Offset): boolean => offset.every((step) => step === 0);

/** Every node and offset that the roots use, down to the nodes at which `stop` holds. */
export function uses(roots: Ref[], stop: IsInput): Ref[] {
  const found = new Map<string, Ref>();
  const visit = ({ node, offset }: Ref, from: Offset): void => {
    const ref = { node, offset: node.uniform ? HERE : moved(from, offset) };
    const key = `${node.id}@${ref.offset}`;
    if (found.has(key)) return;
    found.set(key, ref);
    if (!stop(node)) for (const arg of node.args) visit(arg, ref.offset);
  };
  for (const root of roots) visit(root, HERE);
  return [...found.values()];
}

/** The values used at several offsets and dear enough to keep, arguments first. */
function chooseStored(results: Ref[], isInput: IsInput): Set<Node> {
  const nodes = [...new Set(uses(results, isInput).map(({ node }) => node))]
    .filter((node) => !isInput(node))
    .sort((a, b) => a.id - b.id);

  const offsets = new Map(nodes.map((node) => [node, new Map<string, Offset>()]));
  const use = ({ node, offset }: Ref, from: Offset): void => {
    offsets.get(node)?.set(String(moved(from, offset)), moved(from, offset));
  };
  for (const result of results) use(result, HERE);
  const shared = new Set<Node>();
  for (const node of nodes.toReversed()) {
    const [only, ...others] = offsets.get(node)?.values() ?? [];
    if (others.length > 0) shared.add(node);
    for (const arg of node.args) use(arg, others.length > 0 ? HERE : only);
  }

  const costs = new Map<Node, number>();
  const stored = new Set<Node>();
  for (const node of nodes) {
    const own = isSlow(node) ? CHEAP : 1;
    const cost = node.args.reduce((sum, arg) => sum + (costs.get(arg.node) ?? +!arg.node.uniform), own);
    if (shared.has(node) && cost > CHEAP) stored.add(node);
    else costs.set(node, cost);
  }
  return stored;
}

/** Puts values that share work into one loop, unless one needs the other's neighbours. */
function fuse(stored: Set<Node>, isInput: IsInput): Node[][] {
  const levels = new Map<Node, number>();
  let groups: { level: number; stores: Node[]; work: Set<Node> }[] = [];
  for (const node of stored) {
    const used = uses(node.args, (other) => isInput(other) || stored.has(other));
    const level = Math.max(0, ...used.map((ref) => (levels.get(ref.node) ?? -1) + +!isHere(ref.offset)));
    levels.set(node, level);
    const work = used
      .map((ref) => ref.node)
      .filter((other) => !isInput(other) && (levels.get(other) ?? level) === level);
    const kin = groups.filter((group) => group.level === level && work.some((it) => group.work.has(it)));
    groups = groups.filter((group) => !kin.includes(group));
    groups.push({
      level,
      stores: [...kin.flatMap((group) => group.stores), node],
      work: new Set([...kin.flatMap((group) => [...group.work]), ...work, node]),
    });
  }
  return groups.sort((a, b) => a.level - b.level).map(({ stores }) => stores);
}

export function schedule(results: Ref[], isInput: IsInput): Schedule {
  const stored = chooseStored(results, isInput);
  const loops: Loop[] = [...fuse(stored, isInput), []].map((stores) => ({ stores, low: HERE, high: HERE }));
  const depths = new Map<Node, number>();
  const readers = new Map([...stored].map((node) => [node, [] as Omit<Loop, "stores">[]]));

  // From the results backwards, each loop covers all that the later ones read of it.
  for (const loop of loops.toReversed()) {
    const ranges = loop.stores.flatMap((node) => readers.get(node) ?? []);
    if (ranges.length > 0) {
      loop.low = ranges.map(({ low }) => low).reduce(byAxis(Math.min));
      loop.high = ranges.map(({ high }) => high).reduce(byAxis(Math.max));
    }
    for (const node of loop.stores) {
      const lags = readers.get(node)?.map(({ high }) => loop.high[2] - high[2]) ?? [];
      depths.set(node, 1 + Math.max(0, ...lags));
    }
    const roots = loop.stores.length > 0 ? loop.stores.flatMap((node) => node.args) : results;
    for (const { node, offset } of uses(roots, (other) => isInput(other) || stored.has(other))) {
      if (loop.stores.includes(node)) continue;
      readers.get(node)?.push({ low: moved(loop.low, offset), high: moved(loop.high, offset) });
    }
  }
  return { loops, depths };
}

function byAxis(pick: (a: number, b: number) => number): (a: Offset, b: Offset) => Offset {
  return (a, b) => [pick(a[0], b[0]), pick(a[1], b[1]), pick(a[2], b[2])];
}
