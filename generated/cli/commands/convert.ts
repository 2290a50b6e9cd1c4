// <<file: cli/commands/convert.ts>> from appendices/cli/commands/convert.lit.md. Generated: do not edit.
import { basename, resolve } from "node:path";
import { isatty } from "node:tty";
import { Exporter } from "../../formats/exporter.js";
import { type CanWrite, findFormat, formatNamed } from "../../formats/registry.js";
import { warn } from "../messages.js";
import { type Arguments, UsageError } from "../options.js";
import { Progress } from "../progress.js";
import { read } from "../reading.js";
import { withSink } from "./convert-sinks.js";
import { ConvertedFiles } from "./convert-sources.js";

export async function run(args: Arguments): Promise<number> {
  const [from, to] = args.expect(2);
  const timingOut = args.text("timing-out");
  const format = args.text("to") ?? formatByName(to, timingOut !== undefined);
  const can: Partial<CanWrite> = formatNamed(format).writes ?? {};
  const [withInput, timestamps, overwritten] =
    [args.flag("with-input"), args.flag("timestamps"), args.flag("overwritten")];
  // <<Refuse a conversion that cannot be meant>>
  if (can.timingFile === "required" && timingOut === undefined) {
    throw new UsageError(`${format} needs --timing-out FILE`);
  }
  if (timingOut !== undefined && !can.timingFile) {
    throw new UsageError(`--timing-out is for script and script-advanced, not ${format}`);
  }
  if (timingOut !== undefined && resolve(timingOut) === resolve(to)) {
    throw new UsageError("OUT and --timing-out must be different files");
  }
  if (to === "-" && isatty(1) && !can.isPrintable) {
    throw new UsageError(`${format} is not safe to print on a terminal; redirect it`);
  }
  if (can.isEmulated && withInput) throw new UsageError("text holds no input, only its echo");
  if (!can.isEmulated && (timestamps || overwritten)) {
    throw new UsageError(`--timestamps and --overwritten are for text, not ${format}`);
  }
  const progress = new Progress(to !== "-" || !isatty(1));
  const sources = new ConvertedFiles(progress, can.namesSource ?? false);
  const reading = await read(from, args, {
    from: args.text("from"), open: sources.open,
    use: can.isEmulated ? "screen" : "playback",
  });
  const rules = { force: args.flag("force"), inputs: reading.files };
  const losses = await withSink(to, rules, (data) =>
    withSink(timingOut, rules, async (timing) => {
      // <<Convert into the output files>>
      const provenance = await sources.provenance(reading);
      const verdict = await sources.verdict(reading, args);
      const origin = { ...provenance, ...verdict, session: args.text("session") };
      const names = { data: logName(to), timing: logName(timingOut) };
      const destination = { data, timing, names, withInput, timestamps };
      const exporter = new Exporter(format, destination, origin);
      if (can.isEmulated) {
        const { writeText } = await import("../../text/plain-text.js");
        const lose = (what: string): void => exporter.losses.add(what);
        const expectsSeals = (): boolean => reading.expectsSeals;
        const options = { timestamps, overwritten, lose, expectsSeals };
        await writeText(exporter.watch(reading.events), data, options);
      } else {
        // <<Export the events, and mark where the cover ends>>
        let marked = 0;
        for await (const batch of reading.events) {
          for (const event of batch) {
            const { session, offset, time, type, cover } = event;
            const isData = type === "output" || type === "input";
            if (isData && cover === "none" && session !== marked && reading.expectsSeals) {
              exporter.write({ session, offset, time, type: "act", fields: { act: "uncovered" } });
              marked = session;
            }
            exporter.write(event);
          }
        }
        exporter.finish();
      }
      sources.checkUnchanged();
      return exporter.losses.sentences(format);
    }),
  ).finally(() => progress.clear());
  for (const sentence of losses) warn(`${to}: ${sentence}`);
  return reading.exitCode;
}

// <<The format that a name suggests>>
function formatByName(path: string, hasTiming: boolean): string {
  const name = basename(path).toLowerCase().replace(/\.gz$/, "");
  const found = findFormat(({ writes }) => writes?.extension?.test(name));
  return found ?? (hasTiming ? "script" : "forscript");
}

/** As a timing file states it. */
function logName(path = "-"): string {
  return path === "-" ? "standard-output" : basename(path);
}
