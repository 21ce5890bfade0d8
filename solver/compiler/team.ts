// Threads that share a lattice's memory and split each sweep's layers.
import { MessageChannel, type MessagePort, Worker } from "node:worker_threads";
import { RunError } from "../errors.ts";
import type { Lattice } from "../stencil/lattice.ts";
import type { Program, RunSweep } from "./backend.ts";

/** The slots of the mailbox that the main thread shares with one other. RANK is that thread's place in finishing. */
const [STATE, SWEEP, SCRATCH, FIRST, LAST, RANK] = [0, 1, 2, 3, 4, 5];
/** What STATE can be. */
const [STARTING, IDLE, BUSY, FAILED] = [0, 1, 2, 3];
/**
 * Waking a thread is slow, so before it sleeps it checks its mailbox once for each point, within these limits.
 * That takes no longer than about a sweep, which bounds the waste where threads outnumber cores.
 */
const [FEWEST_SPINS, MOST_SPINS] = [20_000, 400_000];
/** A thread runs a few lines of JavaScript. The default would reserve addresses enough to matter under `ulimit -v`. */
const THREAD_CODE_MEGABYTES = 16;
/** Starting takes a fraction of a second even on a busy machine. */
const START_TIMEOUT_MILLISECONDS = 60_000;

// The code of each thread is text, so that it needs no file of its own in a bundle.
const THREAD = `
const { workerData, receiveMessageOnPort } = require("node:worker_threads");
const { memory, mailbox, finished, port, spins } = workerData;
const sweeps = [];
const report = (state) => (Atomics.store(mailbox, ${STATE}, state), Atomics.notify(mailbox, ${STATE}));
try {
  for (;;) {
    report(${IDLE});
    for (let spin = 0; Atomics.load(mailbox, ${STATE}) === ${IDLE}; spin++) {
      if (spin > spins) Atomics.wait(mailbox, ${STATE}, ${IDLE});
    }
    if (mailbox[${SWEEP}] === sweeps.length) {
      const { link, image } = receiveMessageOnPort(port).message;
      sweeps.push(new Function("return " + link)()(image, memory));
    }
    sweeps[mailbox[${SWEEP}]](mailbox[${SCRATCH}], mailbox[${FIRST}], mailbox[${LAST}]);
    mailbox[${RANK}] = Atomics.add(finished, 0, 1);
  }
} catch {
  report(${FAILED});
}`;

class Thread {
  private readonly mailbox = new Int32Array(new SharedArrayBuffer(64));
  private readonly known: Program[] = [];
  private readonly port: MessagePort;
  private readonly worker: Worker;
  private readonly spins: number;

  constructor({ memory, points }: Lattice, finished: Int32Array) {
    this.spins = Math.min(Math.max(points, FEWEST_SPINS), MOST_SPINS);
    const { port1, port2 } = new MessageChannel();
    const workerData = { memory, mailbox: this.mailbox, finished, port: port2, spins: this.spins };
    this.port = port1;
    this.worker = new Worker(THREAD, {
      eval: true,
      execArgv: [],
      resourceLimits: { codeRangeSizeMb: THREAD_CODE_MEGABYTES },
      workerData,
      transferList: [port2],
    });
    this.worker.unref();
    if (Atomics.wait(this.mailbox, STATE, STARTING, START_TIMEOUT_MILLISECONDS) === "timed-out") {
      throw new RunError("A solver thread did not start. Run with one thread.");
    }
  }

  begin(program: Program, scratch: number, first: number, last: number): void {
    if (!this.known.includes(program)) {
      this.known.push(program);
      this.port.postMessage({ link: String(program.link), image: program.image });
    }
    this.mailbox.set([this.known.indexOf(program), scratch, first, last], SWEEP);
    Atomics.store(this.mailbox, STATE, BUSY);
    Atomics.notify(this.mailbox, STATE);
  }

  /** Waits for the sweep to end, and returns how many threads finished before this one. */
  join(): number {
    for (let spin = 0; Atomics.load(this.mailbox, STATE) === BUSY; spin++) {
      if (spin > this.spins) Atomics.wait(this.mailbox, STATE, BUSY);
    }
    if (this.mailbox[STATE] === FAILED) throw new RunError("A solver thread failed. Run with one thread.");
    return this.mailbox[RANK];
  }

  stop(): void {
    this.port.close();
    void this.worker.terminate();
  }
}

export class Team {
  private readonly others: Thread[] = [];
  private readonly linked = new Map<Program, RunSweep>();
  /** Each thread's room for rings, which all its sweeps share. */
  private readonly scratch: { address: number; bytes: number }[] = [];
  /** For each sweep, the layer at which each thread starts, and then the end. */
  private readonly splits = new Map<Program, number[]>();
  private readonly finished = new Int32Array(new SharedArrayBuffer(4));

  constructor(private readonly lattice: Lattice) {}

  /** Sets the number of threads, this one included. Each needs at least one layer. */
  resize(threads: number): void {
    const others = Math.min(threads, this.lattice.extent[2]) - 1;
    for (const thread of this.others.splice(others)) thread.stop();
    while (this.others.length < others) this.others.push(new Thread(this.lattice, this.finished));
    this.splits.clear();
  }

  run(program: Program, first: number, last: number): void {
    const { scratchBytes } = program;
    const { others, lattice } = this;
    const count = others.length + 1;
    const starts =
      this.splits.get(program) ??
      Array.from({ length: count + 1 }, (_, k) => first + Math.round((k * (last - first)) / count));
    this.splits.set(program, starts);
    this.finished[0] = 0;
    for (let thread = 0; thread < count; thread++) {
      if (this.scratch[thread]?.bytes >= scratchBytes) continue;
      this.scratch[thread] = { address: lattice.allocate(scratchBytes), bytes: scratchBytes };
    }
    for (const [i, thread] of others.entries()) {
      thread.begin(program, this.scratch[i + 1].address, starts[i + 1], starts[i + 2]);
    }
    this.link(program)(this.scratch[0].address, first, starts[1]);
    const ranks = [Atomics.add(this.finished, 0, 1), ...others.map((thread) => thread.join())];
    // Cores differ in speed, so the slower of two neighbours hands a layer to the faster.
    for (let k = 1; k < count; k++) {
      const start = starts[k] + Math.sign(ranks[k] - ranks[k - 1]);
      if (starts[k - 1] < start && start < starts[k + 1]) starts[k] = start;
    }
  }

  private link(program: Program): RunSweep {
    const sweep = this.linked.get(program) ?? program.link(program.image, this.lattice.memory);
    this.linked.set(program, sweep);
    return sweep;
  }
}
