// <<file: cli/commands/convert.ts>> from appendices/cli/commands/convert.lit.md. Generated: do not edit.
import { basename, resolve } from "node:path";
import { isatty } from "node:tty";
import { Exporter } from "../../formats/exporter.js";
import { Evidence } from "./convert-sources.js";
import { withSink } from "./convert-sinks.js";
import { warn } from "../messages.js";
import { type Arguments, UsageError } from "../options.js";
import { Progress } from "../progress.js";
import { read } from "../reading.js";

export async function run(args: Arguments): Promise<number> {
  const [from, to] = args.expect(2);
  const timingOut = args.text("timing-out");
  const format = args.text("to") ?? formatByName(to, timingOut !== undefined);
  // <<Refuse a conversion that cannot be meant>>
  if (format === "script-advanced" && timingOut === undefined) {
    throw new UsageError("script-advanced needs --timing-out FILE");
  }
  if (timingOut !== undefined && format !== "script" && format !== "script-advanced") {
    throw new UsageError(`--timing-out is for script and script-advanced, not ${format}`);
  }
  if (timingOut !== undefined && resolve(timingOut) === resolve(to)) {
    throw new UsageError("OUT and --timing-out must be different files");
  }
  if (to === "-" && isatty(1) && !/^(asciicast|text)/.test(format)) {
    throw new UsageError(`${format} is not safe to print on a terminal; redirect it`);
  }
  const progress = new Progress(to !== "-" || !isatty(1));
  const evidence = new Evidence(progress, format === "forscript");
  // <<Leave plain text to its own writer>>
  const options = {
    timestamps: args.flag("timestamps"), overwritten: args.flag("overwritten"),
  };
  if (format === "text") {
    if (args.flag("with-input")) throw new UsageError("text holds no input, only its echo");
    const { writeText } = await import("../../text/plain-text.js");
    const source = await read(from, args, { from: args.text("from"), open: evidence.open });
    const rules = { force: args.flag("force"), inputs: source.files };
    const losses = await withSink(to, rules, async (data) => {
      const exporter = new Exporter(format, { data, withInput: false, ...options }, {});
      const lose = (what: string): void => exporter.losses.add(what);
      await writeText(exporter.watch(source.events), data, { ...options, lose });
      return exporter.losses.sentences(format);
    }).finally(() => progress.clear());
    for (const sentence of losses) warn(`${to}: ${sentence}`);
    return source.exitCode;
  }
  if (options.timestamps || options.overwritten) {
    throw new UsageError(`--timestamps and --overwritten are for text, not ${format}`);
  }
  const reading = await read(from, args, { from: args.text("from"), open: evidence.open });
  const rules = { force: args.flag("force"), inputs: reading.files };
  // <<Convert into the output files>>
  const losses = await withSink(to, rules, (data) =>
    withSink(timingOut, rules, async (timing) => {
      const session = args.text("session");
      const provenance = { ...(await evidence.provenance(reading)), session };
      const nameOf = (path?: string): string | undefined =>
        path === undefined || path === "-" ? "standard-output" : basename(path);
      const names = { data: nameOf(to), timing: nameOf(timingOut) };
      const withInput = args.flag("with-input");
      const exporter = new Exporter(format, { data, timing, names, withInput }, provenance);
      for await (const batch of reading.events) {
        for (const event of batch) exporter.write(event);
      }
      exporter.finish();
      evidence.checkUnchanged();
      return exporter.losses.sentences(format);
    }),
  ).finally(() => progress.clear());
  for (const sentence of losses) warn(`${to}: ${sentence}`);
  return reading.exitCode;
}

// <<The format that a name suggests>>
const EXTENSIONS: [RegExp, string][] = [
  [/\.(ascii)?cast$/, "asciicast"],
  [/\.(ttyrec|tty)$/, "ttyrec"],
  [/\.te?xt$/, "text"],
  [/(^|\.)(type)?script\+\+$/, "script++"],
  [/(^|\.)(type)?script$/, "script"],
];

function formatByName(path: string, hasTiming: boolean): string {
  const name = basename(path).toLowerCase().replace(/\.gz$/, "");
  const found = EXTENSIONS.find(([extension]) => extension.test(name))?.[1];
  return found ?? (hasTiming ? "script" : "forscript");
}
