// <<file: system/foreground.ts>> from appendices/host.lit.md. Generated: do not edit.
import { closeSync, openSync, readSync } from "node:fs";
import { splitStrings } from "../format/text.js";
import { attempt, linkTarget } from "./host.js";

export interface Foreground {
  readonly pid?: string;
  readonly program?: string;
  readonly exe?: string;
  readonly cwd?: string;
  readonly argv: readonly string[];
}

let known: Foreground = { argv: [] };

export function foreground(group: number): Foreground {
  if (group <= 0) return { argv: [] };
  const pid = `${group}`;
  const argv = attempt(() => stringsOf(`/proc/${pid}/cmdline`)) ?? [];
  if (pid !== known.pid || argv.join("\0") !== known.argv.join("\0")) {
    const program = attempt(() => stringsOf(`/proc/${pid}/comm`)[0]?.replace(/\n$/, ""));
    known = { pid, program, exe: linkTarget(`/proc/${pid}/exe`), argv };
  }
  return { ...known, cwd: linkTarget(`/proc/${pid}/cwd`) };
}

const buffer = Buffer.allocUnsafe(4096);

function stringsOf(path: string): string[] {
  const fd = openSync(path, "r");
  try {
    return splitStrings(buffer.subarray(0, readSync(fd, buffer)));
  } finally {
    closeSync(fd);
  }
}
