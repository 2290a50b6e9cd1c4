// <<file: cli/replay-settings.ts>> from appendices/replay.lit.md. Generated: do not edit.
import * as fs from "node:fs";
import { parseMoment } from "../format/moment.js";
import { toBytes } from "../format/text.js";
import type { Playback } from "../replay/player.js";
import { type Arguments, UsageError } from "./options.js";

interface Files {
  readonly path: string;
  readonly timing: string | undefined;
  readonly inputLog: string | undefined;
  readonly divisor: string | undefined;
}

export function filesOf(args: Arguments): Files {
  const words = [...args.expect(0, 3)];
  const [input, output] = [args.text("log-in"), args.text("log-io") ?? args.text("log-out")];
  let [path, timing] = [output ?? input, args.text("log-timing")];
  if (timing === undefined && (path || words.length > 1 || isTiming(words[0]))) {
    const swapped = !path && !isTiming(words[0]) && isTiming(words[1]);
    [timing] = words.splice(swapped ? 1 : 0, 1);
  }
  path ??= words.shift() ?? (timing === undefined ? undefined : "typescript");
  // <<Refuse files that cannot be played>>
  if (path === undefined) throw new UsageError("an argument is missing");
  if (words.length > 1) throw new UsageError(`unexpected argument '${words[1]}'`);
  if (timing !== undefined && args.flag("follow")) {
    throw new UsageError("--follow watches one file, so it cannot take a timing file");
  }
  return { path, timing, inputLog: input ?? args.text("log-io"), divisor: words[0] };
}

// <<Recognising a timing file>>
function isTiming(path = "-"): boolean {
  try {
    if (path === "-" || !fs.statSync(toBytes(path)).isFile()) return false;
    const [fd, head] = [fs.openSync(toBytes(path), "r"), Buffer.alloc(64)];
    const text = head.toString("utf8", 0, fs.readSync(fd, head));
    fs.closeSync(fd);
    return /^\s*([IO] )?\d+[.,]\d+ \d+\r?\n|^\s*H 0[.,]0+ [A-Z]/.test(text);
  } catch {
    return false;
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
  const returns = args.text("cr-mode") ?? "auto";
  return {
    stream: isInput ? "input" : "output",
    raw, speed,
    longest: args.flag("follow") ? 0 : (args.number("idle") ?? Infinity) * 1000,
    from: from === undefined ? undefined : parseMoment(from),
    breakLines: returns === "always" || (returns === "auto" && isInput && !raw),
  };
}
