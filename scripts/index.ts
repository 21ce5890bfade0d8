// The public library. Whatever is exported here must keep working in every later release.
export { InputError, RunError } from "../solver/errors.ts";
export { runStudy } from "../verification/studies/run-study.ts";
export type { Measure, RunResult, Study, StudyOptions, StudyResult } from "../verification/studies/study.ts";
