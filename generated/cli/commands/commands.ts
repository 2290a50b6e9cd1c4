// <<file: cli/commands/commands.ts>> from appendices/cli/commands/commands.lit.md. Generated: do not edit.
import type { Entry } from "../../finder/entry.js";
import { Finder } from "../../finder/finder.js";
import { Secrets } from "../../secrets/learn.js";
import { describeError } from "../../format/errors.js";
import { AMBIGUITY, Summary } from "../../format/summary.js";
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
        .then((reading) => list(reading, !args.flag("show-secrets"), print))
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
const MOST_HELD = { entries: 50_000, text: 1 << 25 };

async function list(
  reading: Reading, masks: boolean, print: (entry: Listed) => void,
): Promise<number> {
  const { path: file, format } = reading;
  const secrets = new Secrets();
  let [held, size, summary] = [[] as Entry[], 0, new Summary(0)];
  const release = (): void => {
    for (const entry of held) print({ file, ...(masks ? secrets.hide(entry) : entry) });
    [held, size] = [[], 0];
  };
  const finder = new Finder({
    entry(entry) {
      secrets.learn(entry);
      held.push(entry);
      size += entry.text?.length ?? 0;
      if (held.length >= MOST_HELD.entries || size > MOST_HELD.text) release();
    },
    gap: (session, reason) => warn(`${file}: session ${session}: ${reason}`),
  });
  // <<Learn the secrets of the sessions that are not listed>>
  let others: Finder | undefined;
  if (masks) {
    reading.overhear = (event) => {
      others ??= new Finder({ entry: (entry) => secrets.learn(entry) });
      others.see(event);
      secrets.see(event);
    };
  }
  // <<Feed the finder, and list what it found even if reading fails>>
  const endSession = (): void => {
    finder.end();
    if (summary.isAmbiguous(format) && summary.inputBytes > 0) {
      warn(`${file}: session ${summary.session} was ${AMBIGUITY}`);
    }
  };
  try {
    for await (const batch of reading.events) {
      for (const event of batch) {
        if (event.session !== summary.session) {
          endSession();
          summary = new Summary(event.session);
        }
        summary.see(event);
        secrets.see(event);
        finder.see(event);
      }
    }
  } finally {
    endSession();
    others?.end();
    release();
  }
  return reading.exitCode;
}
