/** The call or its input is wrong. The message names the cause and the fix. */
export class InputError extends Error {
  override name = "InputError";
}

/** A valid run could not finish, as when it blows up. */
export class RunError extends Error {
  override name = "RunError";
}
