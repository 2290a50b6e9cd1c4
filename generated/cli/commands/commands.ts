// <<file: cli/commands/commands.ts>> from appendices/cli/commands/commands.lit.md. Generated: do not edit.
import type { Entry } from "../../finder/entry.js";
import { AMBIGUITY } from "../../format/summary.js";
import { maskEntry } from "../../secrets/mask.js";
import { coverMarks } from "../../timeline/cover-marks.js";
import { entriesBySession, mergeByTime, timeOfEntry } from "../../timeline/windows.js";
import { listAll, type ReadFile } from "../listing.js";
import { warn } from "../messages.js";
import { type Arguments, layoutOf } from "../options.js";
import { LAYOUTS, type Listed } from "./commands-layouts.js";

export function run(args: Arguments): Promise<number> {
  const layout = LAYOUTS[layoutOf(args) as keyof typeof LAYOUTS]();
  return listAll(args, layout.head ?? "", function* (files, folder) {
    files.forEach(warnOfGaps);
    const streams = files.flatMap((file) => streamsOf(file, folder, args.flag("all")));
    const timeOf = folder === undefined ? (): number => 0 : timeOfEntry;
    for (const entry of mergeByTime(streams, timeOf)) yield layout.line(entry);
  });
}

// <<The entries of one recording, by session>>
function streamsOf(
  [reading, firstPass]: ReadFile, folder: string | undefined, withKeys: boolean,
): Iterable<Listed>[] {
  const markOf = coverMarks(firstPass, (marked) => reading.markOf(marked));
  const { path: file } = reading;
  const name = folder && file.slice(folder.length).replace(/^\//, "");
  return entriesBySession(firstPass).map(function* (entries: Iterable<Entry>) {
    for (const entry of entries) {
      if (entry.kind === "keys" && !withKeys) continue;
      const window = name && entry.session > 1 ? `${name}#${entry.session}` : name;
      const [masked] = maskEntry(entry, firstPass.secrets);
      yield { file, window, mark: markOf(entry), ...masked };
    }
  });
}

// <<Say where entries may be missing or forged>>
function warnOfGaps([{ path }, { sessions }]: ReadFile): void {
  for (const { session, gaps, ambiguous, inputBytes } of sessions) {
    const name = `${path}: session ${session}`;
    for (const reason of gaps) warn(`${name}: ${reason}`);
    if (ambiguous && inputBytes > 0) warn(`${name} was ${AMBIGUITY}`);
  }
}
