// <<file: cli/commands/commands.ts>> from appendices/cli/commands/commands.lit.md. Generated: do not edit.
import { describeError } from "../../format/errors.js";
import { AMBIGUITY } from "../../format/summary.js";
import { secretsFor } from "../../secrets/learn.js";
import { maskEntry } from "../../secrets/mask.js";
import { coverMarks } from "../../timeline/cover-marks.js";
import { FirstPass } from "../../timeline/first-pass.js";
import { Store } from "../../timeline/store.js";
import { LAYOUTS, type Listed } from "./commands-layouts.js";
import { warn } from "../messages.js";
import { type Arguments, UsageError } from "../options.js";
import { withOutput } from "../output.js";
import { read, type Reading, sessionOption } from "../reading.js";

export function run(args: Arguments): Promise<number> {
  const paths = args.expect(1, Infinity);
  const format = args.text("format") ?? (args.flag("json") ? "json" : "text");
  if (args.flag("json") && format !== "json") {
    throw new UsageError("give --json or --format, not both");
  }
  const layout = LAYOUTS[format as keyof typeof LAYOUTS]();
  sessionOption(args);
  return withOutput("-", { inputs: paths }, async (output) => {
    output.write(layout.head ?? "");
    // <<List each file, whatever becomes of the others>>
    const print = (entry: Listed): void => output.write(layout.line(entry));
    let code = 0;
    for (const path of paths) {
      const own = await read(path, args)
        .then((reading) => list(reading, args, print))
        .catch((error: NodeJS.ErrnoException) => {
          if (error.code === "EPIPE") throw error;
          warn(describeError(error));
          return 1;
        });
      code = code === 1 || own === 1 ? 1 : Math.max(code, own);
      output.flush();
    }
    return code;
  });
}

// <<Listing one recording>>
async function list(
  reading: Reading, args: Arguments, print: (entry: Listed) => void,
): Promise<number> {
  const { path: file } = reading;
  const [store, secrets] = [new Store(), secretsFor(args)];
  const firstPass = new FirstPass(store, { secrets, entriesOnly: true });
  reading.overhear = firstPass.overhear;
  try {
    await firstPass.read(reading.events, reading.format);
  } finally {
    // <<Warn of sessions whose commands are unknown, or may be forged>>
    for (const { session, gaps, ambiguous, inputBytes } of firstPass.sessions) {
      for (const reason of gaps) warn(`${file}: session ${session}: ${reason}`);
      if (ambiguous && inputBytes > 0) warn(`${file}: session ${session} was ${AMBIGUITY}`);
    }
    const markOf = coverMarks(firstPass, (marked) => reading.markOf(marked));
    for (const entry of firstPass.entries) {
      if (entry.kind === "keys" && !args.flag("all")) continue;
      print({ file, mark: markOf(entry), ...maskEntry(entry, secrets)[0] });
    }
    store.close();
  }
  return reading.exitCode;
}
