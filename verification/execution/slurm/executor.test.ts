// These run against real Slurm: `.ci/slurm npx vitest run slurm` starts a private node for them.

import { execFile } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { afterAll, describe, test, vi } from "vitest";
import { readArchive, writeArchive } from "../../io/archive.ts";
import { runStudies } from "../../studies/run-studies.ts";
import { runStudy } from "../../studies/run-study.ts";
import type { Study, StudyResult } from "../../studies/study.ts";
import { mustRunAll, startGridproof } from "../../testing/harness.ts";
import { SECOND_ORDER, scriptStudy, wordsIn } from "../../testing/studies.ts";

const hasNode = process.env.GRIDPROOF_TEST_SLURM === "1";
const hasAccounting = process.env.GRIDPROOF_TEST_SLURM_ACCOUNTING === "1";
const run = async (program: string, ...args: string[]) => (await promisify(execFile)(program, args)).stdout;
const until = (condition: () => unknown) => vi.waitUntil(condition, { timeout: 90_000, interval: 200 });
const statuses = ({ runs }: StudyResult) => runs.map(({ status }) => status);

/** Shell code that leaves the task's number in a file named after n. */
const SIGN_IN = 'echo "$SLURM_ARRAY_JOB_ID"_$SLURM_ARRAY_TASK_ID >> task$1';

test.runIf(mustRunAll)("CI runs the tests inside .ci/slurm", ({ expect }) => {
  expect(hasNode).toBe(true);
});

/** A step that answers SIGTERM by printing what it has, in a script that then exits with 0 at once. */
const graceful = (notices = "") =>
  `[ -e again ] && { echo l2 = 1; exit; }; ${SIGN_IN}; trap '' TERM
   srun sh -c 'trap "echo l2 = 99; exit 0" TERM; echo up >> steps; sleep 300 & wait' ${notices}; exit 0`;

const root = hasNode ? mkdtempSync(join(tmpdir(), "gridproof %j 'slurm-")) : "";
const newFolder = () => mkdtempSync(join(root, "test-"));
afterAll(() => rmSync(root, { recursive: true, force: true }));
// The cluster's one file system has no delay.
vi.stubEnv("GRIDPROOF_FILE_DELAY", "1");

describe.skipIf(!hasNode).concurrent("on Slurm", () => {
  test("results equal the local ones, in as many arrays as MaxArraySize needs", async ({ expect }) => {
    const studies: Study[] = [
      scriptStudy(SECOND_ORDER),
      { name: "drop", case: "advection", refine: { n: [16, 24] }, measure: { l1: {} }, snapshots: true },
    ];
    const notes: string[] = [];
    const remote = await runStudies(studies, {
      executor: "slurm",
      out: newFolder(),
      backend: "native",
      onNote: (note) => notes.push(note),
    });
    expect(remote[1].runs.map(({ backend }) => backend)).toEqual(["native", "native"]);
    const essence = (results: StudyResult[]) =>
      results.map(({ series, runs }) => [series, runs.map(({ snapshots }) => snapshots)]);
    expect(remote.flatMap(statuses)).toEqual(Array(5).fill("ok"));
    expect(essence(remote)).toEqual(essence(await runStudies(studies)));
    expect(notes).toEqual([expect.stringContaining("with 4 runs"), expect.stringContaining("with 1 run")]);
  });

  test("partition, account, time, CPUs and --sbatch are passed on, and a refusal is explained", async ({
    expect,
  }) => {
    const directory = newFolder();
    const script = `squeue -h -j $SLURM_JOB_ID -o %P,%a,%l,%c > job; srun echo rank >> job; ${SECOND_ORDER}`;
    const study = scriptStudy(script, { directory, refine: { n: [8] }, measure: { l2: {} } });
    const options = {
      executor: "slurm",
      out: directory,
      partition: "other",
      account: "cfd",
      time: "7",
      cpus: 2,
      sbatch: ["--ntasks=2"],
    } as const;
    await expect(runStudy(study, { ...options, partition: "none" })).rejects.toThrow(/Invalid partition/);
    await runStudy(study, options);
    expect(wordsIn(directory, "job")).toEqual(["other,cfd,7:00,2", "rank", "rank"]);
  });

  test.skipIf(!hasAccounting)(
    "runs go in waves under MaxSubmitJobs, beside a job that is not ours",
    async ({ expect }) => {
      const other = await run(
        "sbatch",
        "--parsable",
        "--account=limited",
        "--hold",
        "--output=/dev/null",
        "--wrap=true",
      );
      const notes = [];
      const options = {
        executor: "slurm",
        out: newFolder(),
        account: "limited",
        onNote: (note) => notes.push(note),
      } as const;
      expect((await runStudy(scriptStudy(SECOND_ORDER), options)).passed).toBe(true);
      await run("scancel", other.trim());
      expect(notes.filter((note) => note.startsWith("Submitted"))).toEqual(
        Array(3).fill(expect.stringContaining("with 1 run")),
      );
    },
  );

  test("tasks that fail, time out or are cancelled are named", async ({ expect }) => {
    const directory = newFolder();
    const script = `${SIGN_IN}; case $1 in 1) echo oops; exit 3;; 2|3) sleep 300;; esac; ${SECOND_ORDER}`;
    const study = scriptStudy(script, { directory, refine: { n: [1, 2, 3, 4] } });
    const pending = runStudy(study, { executor: "slurm", out: directory, time: "10" });
    const task = (n: number) => wordsIn(directory, `task${n}`)[0];
    await until(() => task(2) && task(3));
    await run("scontrol", "update", `JobId=${task(2)}`, "EndTime=now+1");
    await run("scancel", task(3));
    const result = await pending;
    expect(statuses(result)).toEqual(["failed", "timeout", "cancelled", "ok"]);
    for (const n of [1, 2, 3]) expect(result.runs[n - 1].error).toContain(`Slurm task ${task(n)}`);
    expect(result.runs[0].log).toBe("oops");
  });

  test("runs that Slurm cut short are not kept, though gridproof was not there to see it", async ({
    expect,
  }) => {
    const directory = newFolder();
    const file = join(directory, "s.json");
    writeFileSync(file, JSON.stringify(scriptStudy(graceful(), { measure: { l2: {} } })));
    const driver = startGridproof(
      ["study", file, "--out", ".", "--executor", "slurm", "--time", "10"],
      directory,
    );
    await until(() => wordsIn(directory, "steps").length === 3);
    driver.kill("SIGKILL");
    const [timedOut, cancelled, signalled] = [8, 16, 32].map((n) => wordsIn(directory, `task${n}`)[0]);
    await run("scontrol", "update", `JobId=${timedOut}`, "EndTime=now+1");
    await run("scancel", cancelled);
    await run("scancel", "--signal=TERM", signalled);
    await until(
      async () => !(await run("squeue", "-h", "-o", "%F")).split("\n").includes(timedOut.split("_")[0]),
    );

    writeFileSync(join(directory, "again"), "");
    const { runs } = await runStudy(file, { executor: "slurm", out: directory, resume: true });
    expect(runs.map(({ measures }) => measures.l2)).toEqual([1, 1, 1]);
  });

  test("after the driver is killed, --resume attaches, and submits only what is missing", async ({
    expect,
  }) => {
    const directory = newFolder();
    const script = `${SIGN_IN}; [ $1 = 32 ] || until [ -e go ]; do sleep 0.2; done; ${SECOND_ORDER}`;
    const file = join(directory, "s.json");
    writeFileSync(file, JSON.stringify(scriptStudy(script)));
    const driver = startGridproof(["study", file, "--out", ".", "--executor", "slurm"], directory);
    const tasks = (n: number) => wordsIn(directory, `task${n}`);
    await until(() => [8, 16, 32].every((n) => tasks(n).length > 0));
    driver.kill("SIGKILL");
    await run("scancel", tasks(8)[0]);
    await until(
      async () =>
        (await run("squeue", "-h", "-j", tasks(16)[0].split("_")[0], "-o", "%i")).trim() === tasks(16)[0],
    );

    await expect(runStudy(file, { out: directory })).rejects.toThrow("Slurm is still working");
    const notes: string[] = [];
    const onNote = (note: string) => {
      notes.push(note);
      if (note.startsWith("Submitted")) writeFileSync(join(directory, "go"), "");
    };
    expect((await runStudy(file, { executor: "slurm", out: directory, resume: true, onNote })).passed).toBe(
      true,
    );
    expect([8, 16, 32].map((n) => tasks(n).length)).toEqual([2, 1, 1]);
    expect(notes[1]).toContain("Attached");
  });

  test("tasks that have left the queue are still accounted for", async ({ expect }) => {
    const directory = newFolder();
    const script = `${SIGN_IN}; [ $1 = 32 ] || sleep 300; ${SECOND_ORDER}`;
    writeFileSync(join(directory, "s.json"), JSON.stringify(scriptStudy(script)));
    const driver = startGridproof(
      ["study", "s.json", "--out", ".", "--executor", "slurm", "--jobs", "1"],
      directory,
    );
    await until(() => wordsIn(directory, "task16").length > 0);
    const job = wordsIn(directory, "task16")[0].split("_")[0];
    driver.kill("SIGSTOP");
    await run("scancel", job);
    await until(async () => !(await run("squeue", "-h", "-t", "all", "-o", "%F")).split("\n").includes(job));
    driver.kill("SIGCONT");
    expect(await driver.status).toBe(1);
    const { runs } = JSON.parse(readFileSync(join(directory, "summary.json"), "utf8"));
    expect(runs).toMatchObject([{ status: "cancelled" }, { status: "cancelled" }, { status: "ok" }]);
  });

  test("a requeued case goes on from its checkpoint", async ({ expect }) => {
    const out = newFolder();
    const study: Study = {
      name: "long",
      case: "advection",
      parameters: { end: 10 },
      refine: { n: [64] },
      measure: { l1: {} },
    };
    const onNote = vi.fn();
    const pending = runStudy(study, { executor: "slurm", out, onNote });
    await until(() => onNote.mock.lastCall);
    const [job] = onNote.mock.calls[0][0].match(/\d+/);
    const folder = join(out, "runs", readdirSync(join(out, "runs")).filter((name) => name !== "slurm")[0]);
    await until(() => existsSync(join(folder, "progress.txt")));
    await run("scontrol", "requeuehold", job);
    await until(async () => (await run("squeue", "-h", "-j", job, "-o", "%T")).trim() === "PENDING");

    // A mark in the checkpoint shows in the result only if the task did not start again.
    const path = join(folder, "checkpoint.bin");
    const archive = readArchive<{ scalarNames: string[] }>(path, "checkpoint", "");
    archive.arrays[0][archive.header.scalarNames.indexOf("overshoot")] = 0.5;
    writeArchive(path, "checkpoint", archive);
    await until(() => /is waiting: .*held/i.test(onNote.mock.lastCall?.[0]));
    // This shortens Slurm's own two minutes. A node refuses a job in the second in which it killed it.
    await run("scontrol", "update", `JobId=${job}`, "StartTime=now+2");
    await run("scontrol", "release", job);
    expect((await pending).runs[0]).toMatchObject({ status: "ok", measures: { overshoot: 0.5 } });
  });
});

// This needs the whole node, so it runs after the others.
test.skipIf(!hasNode)("a run that exits in the GraceTime of a preemption is not kept", async ({ expect }) => {
  const directory = newFolder();
  const file = join(directory, "s.json");
  // With srun's notice hidden, and gridproof gone, only the node's question to the controller can tell.
  const study = scriptStudy(graceful("2>/dev/null"), { refine: { n: [8] }, measure: { l2: {} } });
  writeFileSync(file, JSON.stringify(study));
  const flags = ["--out", ".", "--executor", "slurm", "--partition", "preemptible"];
  const driver = startGridproof(["study", file, ...flags], directory);
  const watched = newFolder();
  const pending = runStudy(
    { ...study, directory: watched },
    { executor: "slurm", out: watched, partition: "preemptible" },
  );
  await until(() => [directory, watched].every((folder) => wordsIn(folder, "steps").length > 0));
  driver.kill("SIGKILL");
  await run("srun", "--partition=main", "--cpus-per-task=12", "true");
  expect((await pending).runs[0]).toMatchObject({
    status: "cancelled",
    error: expect.stringContaining("preempted"),
  });

  writeFileSync(join(directory, "again"), "");
  expect((await runStudy(file, { out: directory, resume: true })).runs[0].measures.l2).toBe(1);
});
