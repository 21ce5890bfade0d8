// The public library. Whatever is exported here must keep working in every later release.
export { InputError, RunError } from "../solver/errors.ts";
