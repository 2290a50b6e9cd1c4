// <<file: cli/commands/commands.ts>> from appendices/cli/commands/commands.lit.md. Generated: do not edit.
import type { Entry } from "../../finder/entry.js";
import { describeError } from "../../format/errors.js";
import { AMBIGUITY } from "../../format/summary.js";
import { secretsFor } from "../../secrets/learn.js";
import { maskEntry } from "../../secrets/mask.js";
import { coverMarks } from "../../timeline/cover-marks.js";
import { FirstPass } from "../../timeline/first-pass.js";
import { Store } from "../../timeline/store.js";
import { entriesBySession, mergeByTime, timeOfEntry } from "../../timeline/windows.js";
import { warn } from "../messages.js";
import { type Arguments, layoutOf } from "../options.js";
import { withOutput } from "../output.js";
import { type Reading, sessionOption } from "../reading.js";
import { filesIn, isCaseFile, openFound } from "../walking.js";
import { LAYOUTS, type Listed } from "./commands-layouts.js";

export function run(args: Arguments): Promise<number> {
  const paths = args.expect(1, Infinity);
  const layout = LAYOUTS[layoutOf(args) as keyof typeof LAYOUTS]();
  sessionOption(args);
  secretsFor(args);
  return withOutput("-", { inputs: paths }, async (output) => {
    output.write(layout.head ?? "");
    // <<List each file, whatever becomes of the others>>
    const codes = new Set<number>();
    for (const path of paths) {
      const store = new Store();
      try {
        const entries = await list(path, args, store, codes);
        for (const entry of entries) output.write(layout.line(entry));
      } finally {
        store.close();
      }
      output.flush();
    }
    return codes.has(1) ? 1 : codes.has(3) ? 3 : 0;
  });
}

// <<Listing a file or a folder>>
async function list(
  path: string, args: Arguments, store: Store, codes: Set<number>,
): Promise<Iterable<Listed>> {
  const files = await filesIn(path, args);
  const isFolder = !files[0]?.isNamed;
  const streams: Iterable<Listed>[] = [];
  // <<Read each file that was found, and add its sessions to the streams>>
  let secrets = secretsFor(args);
  const companions = new Set<string>();
  for (const found of files) {
    if (companions.has(found.path)) continue;
    const reading = await openFound(found, args);
    if ("message" in reading) {
      if (reading.isError || !isCaseFile(found)) warn(reading.message);
      if (reading.isError) codes.add(1);
      continue;
    }
    for (const file of reading.files) companions.add(file);
    secrets = secrets.forNextFile();
    const firstPass = new FirstPass(store, { secrets, entriesOnly: true });
    codes.add(await readEntries(reading, firstPass));
    const markOf = coverMarks(firstPass, (marked) => reading.markOf(marked));
    const [file, name] = [found.path, found.path.slice(path.length).replace(/^\//, "")];
    const listed = function* (entries: Iterable<Entry>): Generator<Listed> {
      for (const entry of entries) {
        if (entry.kind === "keys" && !args.flag("all")) continue;
        const window = entry.session > 1 ? `${name}#${entry.session}` : name;
        const [masked] = maskEntry(entry, firstPass.secrets);
        yield { file, window: isFolder ? window : undefined, mark: markOf(entry), ...masked };
      }
    };
    for (const entries of entriesBySession(firstPass)) streams.push(listed(entries));
  }
  if (isFolder && streams.length === 0) {
    warn(`${path}: the folder holds no recording that could be read`);
    codes.add(1);
  }
  return mergeByTime(streams, isFolder ? timeOfEntry : () => 0);
}

// <<Reading the entries of one recording>>
async function readEntries(reading: Reading, firstPass: FirstPass): Promise<number> {
  reading.overhear = firstPass.overhear;
  await firstPass.read(reading.events, reading.format).catch((error: unknown) => {
    warn(describeError(error));
    reading.exitCode = 1;
  });
  for (const { session, gaps, ambiguous, inputBytes } of firstPass.sessions) {
    const name = `${reading.path}: session ${session}`;
    for (const reason of gaps) warn(`${name}: ${reason}`);
    if (ambiguous && inputBytes > 0) warn(`${name} was ${AMBIGUITY}`);
  }
  return reading.exitCode;
}
