// <<file: cli/commands/replay-settings.ts>> from appendices/cli/commands/replay.lit.md. Generated: do not edit.
import * as fs from "node:fs";
import { textOf } from "../../formats/lines.js";
import { timingForm } from "../../formats/script/timing.js";
import { parseMoment } from "../../format/moment.js";
import { toBytes } from "../../format/text.js";
import type { Playback } from "../../replay/player.js";
import { type Arguments, UsageError } from "../options.js";

interface ReplayFiles {
  readonly path: string;
  readonly timing: string | undefined;
  readonly inputLog: string | undefined;
  readonly divisor: string | undefined;
}

// <<Sorting out the operands>>
export function filesOf(args: Arguments): ReplayFiles {
  const words = [...args.expect(0, 3)];
  const input = args.text("log-in");
  const output = args.text("log-io") ?? args.text("log-out");
  let [path, timing] = [output ?? input, args.text("log-timing")];
  const hasTiming = path || words.length > 1 || formOf(words[0]) === "classic";
  if (timing === undefined && hasTiming) {
    const swapped = !path && !formOf(words[0]) && formOf(words[1]);
    [timing] = words.splice(swapped ? 1 : 0, 1);
  }
  path ??= words.shift();
  if (timing !== undefined) path ??= formOf(timing) === "advanced" ? timing : "typescript";
  // <<Refuse files that cannot be played>>
  if (path === undefined) throw new UsageError("an argument is missing");
  if (words.length > 1) throw new UsageError(`unexpected argument '${words[1]}'`);
  if (timing !== undefined && args.flag("follow")) {
    throw new UsageError("--follow watches one file, so it cannot take a timing file");
  }
  return { path, timing, inputLog: input ?? args.text("log-io"), divisor: words[0] };
}

// <<Recognising a timing file>>
function formOf(path = "-"): ReturnType<typeof timingForm> {
  try {
    if (path === "-" || !fs.statSync(toBytes(path)).isFile()) return undefined;
    const [fd, head] = [fs.openSync(toBytes(path), "r"), Buffer.alloc(1024)];
    const size = fs.readSync(fd, head);
    fs.closeSync(fd);
    const [line] = textOf(head.subarray(0, size)).trimStart().split(/[\r\n]/, 1);
    return timingForm(Buffer.from(`${line}\n`));
  } catch {
    return undefined;
  }
}

// <<The settings of a playback>>
export function playbackOf(args: Arguments, divisor = "1", onlyInput = false): Playback {
  const isStream = (value: string): boolean => value === "in" || value === "out";
  const speedText = args.all("speed").findLast((value) => !isStream(value)) ?? divisor;
  const speed = Number(speedText);
  if (!(speed > 0 && speed < Infinity)) {
    throw new UsageError(`the speed must be a number above 0, not '${speedText}'`);
  }
  const stream = args.text("stream") ?? args.all("speed").findLast(isStream);
  const isInput = stream === undefined ? onlyInput : stream === "in";
  const [raw, from] = [args.flag("raw"), args.text("from")];
  const moment = from === undefined ? undefined : parseMoment(from);
  if (from !== undefined && !moment) {
    throw new UsageError(`--from takes seconds, h:m:s, or a date and time; not '${from}'`);
  }
  const returns = args.text("cr-mode") ?? "auto";
  return {
    stream: isInput ? "input" : "output",
    raw, speed,
    longest: args.flag("follow") ? 0 : (args.number("idle") ?? Infinity) * 1000,
    from: moment,
    breakLines: returns === "always" || (returns === "auto" && isInput && !raw),
  };
}
