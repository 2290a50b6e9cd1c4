// <<file: system/process.ts>> from appendices/system/process.lit.md. Generated: do not edit.
import {
  closeSync, existsSync, fstatSync, openSync, readFileSync, writeSync,
} from "node:fs";
import { concerning } from "../format/errors.js";
import { splitStrings } from "../format/text.js";

export function commandLine(): string[] {
  const words = process.argv.slice(2);
  const exact = "/proc/self/cmdline";
  if (!words.some((word) => word.includes("\ufffd")) || !existsSync(exact)) return words;
  return splitStrings(readFileSync(exact)).slice(-words.length);
}

export function releaseStandardDescriptors(): void {
  if (process.platform === "win32") return;
  for (const fd of [0, 1, 2]) {
    try {
      const status = fstatSync(fd);
      const isMemory = status.rdev >> 8 === 1; // /dev/null and its like
      if (status.isCharacterDevice() && !isMemory) writeSync(fd, "");
      if (!status.isFile() || fd !== 1) continue;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EIO") continue;
    }
    closeSync(fd);
    if (existsSync("/dev/null")) openSync("/dev/null", "r+");
  }
}

/** The arguments of the process that started our terminal's first one. */
export function starterOfTerminal(): string[] | undefined {
  const read = (path: string): Buffer => concerning(path, () => readFileSync(path));
  const recordOf = (pid: string): Record<string, string | undefined> => {
    const text = read(`/proc/${pid}/stat`).toString("latin1");
    const [, parent, , leader, terminal] = text.slice(text.lastIndexOf(")") + 2).split(" ");
    return { parent, leader, terminal };
  };
  const { leader = "0", terminal } = recordOf("self");
  const { parent = "0" } = terminal === "0" || leader === "0" ? {} : recordOf(leader);
  return parent === "0" ? undefined : splitStrings(read(`/proc/${parent}/cmdline`));
}
