// JSON files that carry a `formatVersion`, so that an older gridproof refuses what it would misread.
import { readFileSync } from "node:fs";
import { InputError } from "../solver/errors.ts";
import { writeAtomically } from "./atomic-write.ts";
import { decodeText } from "./text/decode.ts";

const FORMAT_VERSION = 1;

export function writeVersioned(path: string, content: object): void {
  writeAtomically(path, `${JSON.stringify({ formatVersion: FORMAT_VERSION, ...content }, null, 2)}\n`);
}

/** The file's content, or undefined if it is not versioned JSON. Its shape is the caller's to check. */
export function readVersioned(path: string): unknown {
  let content: { formatVersion?: unknown } | null;
  try {
    content = JSON.parse(decodeText(readFileSync(path)));
  } catch {
    return undefined;
  }
  const version = content?.formatVersion;
  if (typeof version === "number" && version > FORMAT_VERSION) {
    throw new InputError(
      `${path} has format version ${version}, and this gridproof reads up to ${FORMAT_VERSION}. Update gridproof.`,
    );
  }
  return typeof version === "number" ? content : undefined;
}
