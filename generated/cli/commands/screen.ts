// <<file: cli/commands/screen.ts>> from appendices/cli/commands/screen.lit.md. Generated: do not edit.
import { statSync } from "node:fs";
import { extname } from "node:path";
import { openSource } from "../../formats/open.js";
import { failure } from "../../format/errors.js";
import { toBytes } from "../../format/text.js";
import { isDump, readDump } from "../../screen/dump-reader.js";
import { asNcurses, asXpg4 } from "../../screen/dump-writer.js";
import { parseMoment } from "../../format/moment.js";
import { screenAt } from "../../screen/moment.js";
import type { Remark, Screen } from "../../screen/screen.js";
import { asAnsi, asHtml, asSvg, asText } from "../../screen/views.js";
import { warn } from "../messages.js";
import { type Arguments, UsageError } from "../options.js";
import { withOutput } from "../output.js";
import { read, sessionOption } from "../reading.js";

// <<The formats of a screen>>
const VIEWS: Record<string, (screen: Screen, remark: Remark) => string | Buffer> = {
  text: asText, ansi: asAnsi, html: asHtml, svg: asSvg, scr_dump: asNcurses, xpg4: asXpg4,
};

const EXTENSIONS: Record<string, string> = {
  ".ans": "ansi", ".html": "html", ".htm": "html", ".svg": "svg",
  ".dump": "scr_dump", ".xpg4": "xpg4",
};

export async function run(args: Arguments): Promise<number> {
  const [path] = args.expect(1);
  const out = args.text("output") ?? "-";
  const format = args.text("format") ?? EXTENSIONS[extname(out).toLowerCase()] ?? "text";
  const remark: Remark = (message) => warn(`${path}: ${message}`);
  const { screen, files, exitCode } = await load(path, args, remark);
  await withOutput(out, { force: args.flag("force"), inputs: files }, (output) => {
    for (const note of screen.notes) remark(note);
    output.write((VIEWS[format] ?? asText)(screen, remark));
  });
  return exitCode;
}

// <<Loading a screen from a recording or a dump>>
interface Loaded {
  readonly screen: Screen;
  readonly files: readonly string[];
  readonly exitCode: number;
}

async function load(path: string, args: Arguments, remark: Remark): Promise<Loaded> {
  const at = args.text("at");
  const moment = at === undefined ? undefined : parseMoment(at);
  if (at !== undefined && !moment) {
    throw new UsageError(`--at takes seconds, h:m:s, or a date and time; not '${at}'`);
  }
  const session = sessionOption(args) ?? 1;
  let source;
  try {
    // <<Return the screen if the file is a dump>>
    const isFolder = path !== "-" && statSync(toBytes(path)).isDirectory();
    const isRecording = isFolder || args.flag("input-format") || args.flag("log-timing");
    source = isRecording ? undefined : await openSource(path);
    if (source && isDump(source.head)) {
      if (moment || session > 1) throw new Error("a screen dump has no times or sessions");
      const { screen, cut } = await readDump(source.blocks);
      if (cut) remark(cut);
      return { screen, files: [path], exitCode: cut ? 3 : 0 };
    }
  } catch (error) {
    throw failure(path, error);
  }
  const reading = await read(path, args, source && { source });
  const screen = await screenAt(reading.events, moment, remark, () => reading.expectsSeals);
  if (typeof screen === "string") throw failure(path, screen);
  return { screen, files: reading.files, exitCode: reading.exitCode };
}
