// <<file: cli/commands/record-logs.ts>> from appendices/cli/commands/record.lit.md. Generated: do not edit.
import { resolve } from "node:path";
import { isEnvelope } from "../../encryption/envelope.js";
import { ScriptWriter, type Sink } from "../../formats/script/writer.js";
import { failure } from "../../format/errors.js";
import { isTranscript } from "../../format/reader.js";
import type { Session } from "../../record/session.js";
import { Target } from "../../record/target.js";
import { writeAll } from "../../system/write.js";
import { warn } from "../messages.js";
import { type Arguments, UsageError } from "../options.js";

export function attachLogs(session: Session, args: Arguments): void {
  const { file: transcript, append } = session.settings;
  // <<Work out which logs are wanted>>
  const timing = args.text("log-timing") ?? args.all("timing").findLast((name) => name);
  const input = args.text("log-in") ?? args.text("log-io");
  const named = args.text("log-out") ?? args.text("log-io");
  const timesNothing = timing !== undefined && (named ?? input) === undefined;
  const implied = timesNothing ? "typescript" : undefined;
  const output = named ?? implied;
  const keys = args.text("key-log");
  const both = input !== undefined && output !== undefined;
  const advanced = (args.text("logging-format") ?? (both ? "advanced" : "")) === "advanced";
  if (both && !advanced && timing !== undefined) {
    throw new UsageError("a classic timing log cannot time both input and output");
  }
  // <<Refuse two uses of one file>>
  const files = [...new Set([output, input]), timing, keys].filter((f) => f !== undefined);
  const paths = [transcript, ...files].map((file) => resolve(file));
  const twice = paths.find((path, at) => path !== "/dev/null" && paths.indexOf(path) < at);
  if (twice !== undefined) {
    const hint = implied ? "; name the output log with -O" : "";
    throw new UsageError(`${twice} would be written twice${hint}`);
  }
  const targets = files.map((file) => ({
    file, target: new Target({ file, append, refuseLinks: file === implied }),
  }));
  // <<Refuse to append a log to a transcript>>
  for (const { file, target } of targets) {
    const [head] = target.hasHistory ? target.history() : [];
    if (head && head.length > 4 && (isTranscript(head) || isEnvelope(head))) {
      throw failure(file, "is a transcript; a log cannot be appended to it");
    }
  }
  const sinks = new Map<string | undefined, Sink>(
    targets.map(({ file, target }) => [file, sinkOf(target.create(warn), file, session)]),
  );
  const writer = new ScriptWriter({
    output: sinks.get(output), input: sinks.get(input), timing: sinks.get(timing),
    advanced, names: { output, input, timing },
  });
  session.journal.observers.push((event, time) => {
    writer.write(event, time);
    if (event.type === "input") sinks.get(keys)?.(event.data);
  });
}

// <<A log that cannot be written ends the session>>
function sinkOf(fd: number, file: string, session: Session): Sink {
  let [broken, ending] = [false, false];
  session.onEnding.push(() => (ending = true));
  return (bytes) => {
    try {
      if (!broken) writeAll(fd, bytes);
    } catch (error) {
      broken = true;
      if (!ending) throw failure(file, error);
      session.fail(failure(file, error));
    }
  };
}
