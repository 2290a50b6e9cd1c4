// <<file: cli/messages.ts>> from appendices/command-line.lit.md. Generated: do not edit.
import { harmless } from "../format/text.js";
import { writeAll } from "../system/write.js";

export function warn(message: string): void {
  try {
    writeAll(2, Buffer.from(`forscript: ${harmless(message)}\n`));
  } catch {
    // There is nowhere left to say so; the exit code still tells.
  }
}

/** Writes to standard output. Recorded text in `text` must be harmless already. */
export function print(text: string): void {
  writeAll(1, Buffer.from(text));
}
