// <<file: cli/listing.ts>> from appendices/cli/listing.lit.md. Generated: do not edit.
import { describeError } from "../format/errors.js";
import { secretsFor } from "../secrets/learn.js";
import { FirstPass } from "../timeline/first-pass.js";
import { Store } from "../timeline/store.js";
import { warn } from "./messages.js";
import type { Arguments } from "./options.js";
import { withOutput } from "./output.js";
import { type Reading, sessionOption } from "./reading.js";
import { filesIn, isCaseFile, openFound } from "./walking.js";

export type ReadFile = readonly [Reading, FirstPass];
/** Is given the recordings of one file or folder that the user named. */
type Lister = (files: readonly ReadFile[], folder: string | undefined) => Iterable<string>;

export function listAll(args: Arguments, head: string, list: Lister): Promise<number> {
  const paths = args.expect(1, Infinity);
  sessionOption(args);
  secretsFor(args);
  return withOutput("-", { inputs: paths }, async (output) => {
    output.write(head);
    const codes = new Set<number>();
    for (const path of paths) {
      const store = new Store();
      try {
        const [files, isFolder] = await readAll(path, args, store, codes);
        for (const text of list(files, isFolder ? path : undefined)) output.write(text);
      } finally {
        store.close();
      }
      output.flush();
    }
    return codes.has(1) ? 1 : codes.has(3) ? 3 : 0;
  });
}

// <<Make the first pass over a file or a folder>>
async function readAll(
  path: string, args: Arguments, store: Store, codes: Set<number>,
): Promise<[files: ReadFile[], isFolder: boolean]> {
  const complain = (message: string): void => {
    warn(message);
    codes.add(1);
  };
  const all = await filesIn(path, args);
  const [files, companions] = [[] as ReadFile[], new Set<string>()];
  let secrets = secretsFor(args);
  for (const found of all) {
    if (companions.has(found.path)) continue;
    const reading = await openFound(found, args);
    if ("message" in reading) {
      if (reading.isError) complain(reading.message);
      else if (!isCaseFile(found)) warn(reading.message);
      continue;
    }
    for (const file of reading.files) companions.add(file);
    secrets = secrets.forNextFile();
    const firstPass = new FirstPass(store, { secrets, entriesOnly: true });
    reading.overhear = firstPass.overhear;
    await firstPass.read(reading.events, reading.format)
      .catch((error: unknown) => complain(describeError(error)));
    codes.add(reading.exitCode);
    files.push([reading, firstPass]);
  }
  const isFolder = !all[0]?.isNamed;
  if (isFolder && files.length === 0) {
    complain(`${path}: the folder holds no recording that could be read`);
  }
  return [files, isFolder];
}
