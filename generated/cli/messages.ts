// <<file: cli/messages.ts>> from appendices/cli/input-output.lit.md. Generated: do not edit.
import { harmless } from "../format/text.js";
import { writeAll } from "../system/write.js";

let status = "";

export function warn(message: string): void {
  showStatus("");
  tell(`forscript: ${harmless(message)}\n`);
}

/** Shows a passing line, such as a progress bar, in place of the last one. */
export function showStatus(line: string): void {
  if (line || status) tell(`\r${line.padEnd(status.length)}\r`);
  status = line;
}

function tell(text: string): void {
  try {
    writeAll(2, Buffer.from(text));
  } catch {
    // There is nowhere left to say so; the exit code still tells.
  }
}

/** Writes to standard output. Recorded text in `text` must be harmless already. */
export function print(text: string): void {
  writeAll(1, Buffer.from(text));
}
