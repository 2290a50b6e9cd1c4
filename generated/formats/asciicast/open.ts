// <<file: formats/asciicast/open.ts>> from appendices/formats/asciicast/reader.lit.md. Generated: do not edit.
import { type ImportJob, oneFile } from "../importer.js";
import type { InputFile } from "../inputs.js";
import { memberIn } from "../json.js";
import { textOf } from "../lines.js";
import { readAsciicastV1 } from "./reader-v1.js";
import { readAsciicast } from "./reader.js";

export function castFormatOf(head: Buffer): string | undefined {
  if (memberIn(head, "stdout", String.raw`\[\s*\[\s*[-\d]`)) return "asciicast-v1";
  const version = memberIn(head, "version", "[0-9]+");
  const hasEvent = /^\[ ?[\d.]+, ?"[a-z]", ?"/m.test(textOf(head));
  if (!version || !(hasEvent || memberIn(head, "width|cols", "[0-9]|null"))) return;
  return version === "1" || version === "2" ? `asciicast-v${version}` : "asciicast";
}

export function openAsciicast(file: InputFile, wish: { from: string }): ImportJob {
  const from = castFormatOf(file.head) ?? wish.from.replace(/-v3$/, "");
  return oneFile(from.endsWith("-v1") ? readAsciicastV1 : readAsciicast)(file, { from });
}
