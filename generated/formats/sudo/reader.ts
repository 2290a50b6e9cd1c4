// <<file: formats/sudo/reader.ts>> from appendices/formats/sudo/reader.lit.md. Generated: do not edit.
import { basename, dirname } from "node:path";
import { DataLog, type DataReceiver } from "../data-log.js";
import { type EventMaker, type ImportJob, sizeOf, type Importing } from "../importer.js";
import type { InputFile, InputFiles } from "../inputs.js";
import { reportLine } from "../json.js";
import { companion, NO_TIMING, statusOf } from "../source.js";
import { stepOf, timingLines } from "../timing.js";
import { GZIP } from "../wrappers.js";
import { beginSudo } from "./facts.js";

const STREAMS = ["stdin", "stdout", "stderr", "ttyin", "ttyout"];
const FILES = ["timing", "log", "log.json", ...STREAMS];

interface SudoStream {
  readonly name: string;
  readonly type: "input" | "output";
  readonly log: DataLog | undefined;
  readonly isPiped: boolean;
  isShort: boolean;
  to: DataReceiver;
}

// <<Finding a sudo folder>>
export function sudoFolder(
  path: string, { from, timing }: { from?: string; timing?: string },
): string | undefined {
  if (from !== undefined && from !== "sudo") return undefined;
  if (path !== "-" && statusOf(path)?.isDirectory()) return path;
  if (from && path === "-") throw new Error("a sudo log is a folder, and cannot be piped");
  const has = (name: string): boolean => companion(dirname(path), name) !== undefined;
  const isPart = FILES.includes(basename(path, ".gz")) && has("timing") && has("ttyout");
  const isSudo = isPart && (timing === undefined || has("log") || has("log.json"));
  return (from ?? isSudo) && statusOf(path) ? dirname(path) : undefined;
}

// <<Opening a sudo folder>>
export async function openSudo(folder: string, inputs: InputFiles): Promise<ImportJob> {
  const files = new Map<string, InputFile>();
  for (const name of FILES) {
    const path = companion(folder, name);
    if (path !== undefined) files.set(name, await inputs.addCompanion(path, [[GZIP]]));
  }
  const timing = files.get("timing");
  if (!timing) throw new Error(NO_TIMING);
  if (files.size === 1) throw new Error("has a timing file, but none of sudo's logs");
  const read = (out: EventMaker): Importing => readSudo(out, timing, files);
  return { format: "sudo", source: timing.path, read };
}

// <<Reading a sudo log>>
async function* readSudo(
  out: EventMaker, timing: InputFile, files: ReadonlyMap<string, InputFile>,
): Importing {
  const { duration, fault } = await beginSudo(out, files.get("log.json"), files.get("log"));
  const streams: SudoStream[] = STREAMS.map((name) => {
    const file = files.get(name);
    const type = name.endsWith("in") ? "input" : "output";
    const log = file && new DataLog(file);
    const isPiped = /^std(out|err)$/.test(name) && Boolean(file?.head.length);
    return { name, type, log, isPiped, isShort: false, to: out };
  });
  // <<Give piped output the line ends of a terminal>>
  for (const stream of streams) {
    if (!stream.isPiped || (out.wish.use ?? "bytes") === "bytes") continue;
    stream.to = addingReturns(out);
    out.assume("line-ends", "stdout or stderr went to a pipe or a file, and is shown as a " +
      "terminal would show it, with CR added before LF");
  }
  if (fault) out.damage("malformed", fault);
  for await (const lines of timingLines(timing)) {
    for (const line of lines) {
      // <<Follow a line of sudo's timing file>>
      const step = stepOf(line.text);
      const stream = streams[Number(step?.letter)];
      const [rows, columns] = step?.letter === "5" ? step.rest.split(/\s+/) : [];
      const size = sizeOf(columns, rows, 0);
      if (!step || !(size || step.letter === "7" || (stream && step.count >= 0))) {
        reportLine(out, line, "a step", `${timing.path}: `);
        continue;
      }
      out.offset = stream?.log?.offset ?? line.offset;
      out.wait(step.seconds);
      if (size) {
        out.resize(size);
      } else if (!stream) {
        const signal = step.rest.replace(/^(SIG)?/, "SIG");
        out.emit({ type: "act", fields: { act: "signal", signal } });
      } else if (stream.log && stream.log.ready >= step.count) {
        stream.to.data(stream.type, stream.log.take(step.count));
      } else if (!stream.isShort) {
        const { log, to, type } = stream;
        const count = log ? yield* log.pour(to, type, step.count) : 0;
        stream.isShort = count < step.count;
        const where = `${stream.log ? "past the end of" : "in the missing"} ${stream.name}`;
        const message = `line ${line.number} of the timing file counts bytes ${where}`;
        if (stream.isShort) out.damage("cut", message);
      }
    }
    yield;
  }
  for (const { name, type, log, to } of streams) {
    const count = log ? yield* log.pour(to, type) : 0;
    const bytes = count === 1 ? `byte of ${name} is` : `${count} bytes of ${name} are`;
    const rest = `the last ${bytes} given at its last time`;
    if (count > 0) out.damage("cut", `the timing file ends early: ${rest}`);
  }
  out.moveTo(Math.max(out.time, duration));
}

// <<Adding carriage returns>>
function addingReturns(out: EventMaker): DataReceiver {
  let last = "";
  return {
    set offset(offset: number) {
      out.offset = offset;
    },
    data(type, bytes) {
      const text = last + bytes.toString("latin1");
      const shown = text.replace(/\r?\n/g, "\r\n").slice(last.length);
      last = text.endsWith("\r") ? "\r" : "";
      out.data(type, Buffer.from(shown, "latin1"));
    },
  };
}
