// <<file: system/files.ts>> from appendices/system/files.lit.md. Generated: do not edit.
import type { Stats } from "node:fs";

export function isSameFile(one: Stats, other: Stats | undefined): boolean {
  return one.ino === other?.ino && one.dev === other.dev;
}
