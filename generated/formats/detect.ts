// <<file: formats/detect.ts>> from appendices/formats/index.lit.md. Generated: do not edit.
import { VERSION_CHUNK } from "../format/chunks.js";
import { isTranscript } from "../format/reader.js";
import { textOf } from "./lines.js";
import { startsWithHeader } from "./script/frames.js";
import { hasDelay } from "./script/plus-reader.js";
import { timingForm } from "./script/timing.js";
import { isTtyrec, refusalOf } from "./ttyrec/reader.js";

export function formatOf(head: Buffer): string | undefined {
  if (isTranscript(head)) return "forscript";
  if (VERSION_CHUNK.filter((byte, at) => head[at] === byte).length >= 4) return undefined;
  if (isTtyrec(head)) return "ttyrec";
  const text = textOf(head);
  const json = jsonFormatOf(text);
  if (json) return json;
  if (startsWithHeader(text)) return hasDelay(text) ? "script++" : "script";
  if (/^\s*H\s+[\d.,]+\s+[A-Z_]+ /.test(text)) return "script-advanced";
  return hasDelay(head.toString("latin1").split("\0", 1)[0] ?? "") ? "script++" : undefined;
}

// <<Telling the JSON formats apart>>
function jsonFormatOf(text: string): string | undefined {
  const opening = text.split("\n").find((line) => !/^\s*(#|$)/.test(line));
  if (!opening?.trimStart().startsWith("{")) return undefined;
  const has = (key: string, value: string): boolean =>
    new RegExp(String.raw`[{,]\s*"(${key})"\s*:\s*(${value})`).test(text);
  if (has("timing", '"') && has("pos", String.raw`\d`)) return "tlog";
  if (has("stdout", String.raw`\[\s*\[\s*[-\d]`)) return "asciicast-v1";
  const version = /[{,]\s*"version"\s*:\s*(\d+)/.exec(text)?.[1];
  const hasEvent = /^\[ ?[\d.]+, ?"[a-z]", ?"/m.test(text);
  if (!version || !(hasEvent || has("width|cols", String.raw`\d|null`))) return undefined;
  return version === "1" || version === "2" ? `asciicast-v${version}` : "asciicast";
}

// <<Explaining a refusal>>
export function unrecognised(head: Buffer): string {
  if (timingForm(head)) {
    return "this looks like a timing file; name its typescript, and give this with -T";
  }
  const asTtyrec = refusalOf(head);
  return (
    "not a forscript transcript, nor a recording in another known format" +
    (asTtyrec ? ` (if it is ttyrec, its first frame ${asTtyrec})` : "") +
    "; --input-format names a format, and -T a typescript's timing file"
  );
}
