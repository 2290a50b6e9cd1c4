// <<file: system/process.ts>> from appendices/system/process.lit.md. Generated: do not edit.
import {
  closeSync, existsSync, fstatSync, openSync, readFileSync, writeSync,
} from "node:fs";
import { splitStrings } from "../format/text.js";

export function commandLine(): string[] {
  const words = process.argv.slice(2);
  const exact = "/proc/self/cmdline";
  if (!words.some((word) => word.includes("\ufffd")) || !existsSync(exact)) return words;
  return splitStrings(readFileSync(exact)).slice(-words.length);
}

export function releaseStandardDescriptors(): void {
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
