// <<file: system/host.ts>> from appendices/system/host.lit.md. Generated: do not edit.
import { randomBytes } from "node:crypto";
import { readlinkSync } from "node:fs";
import { hostname, machine, release, type, userInfo, version } from "node:os";
import type { Fields } from "../format/events.js";
import { fromBytes } from "../format/text.js";

export function attempt<T>(question: () => T): T | undefined {
  try {
    return question();
  } catch {
    return undefined;
  }
}

export function linkTarget(path: string): string | undefined {
  return attempt(() => fromBytes(readlinkSync(path, "buffer")));
}

// <<Who and where>>
export function variable(entries: readonly string[], name: string): string | undefined {
  return entries.find((entry) => entry.startsWith(`${name}=`))?.slice(name.length + 1);
}

export function identity(): Fields {
  return {
    host: hostname(),
    kernel: `${type()} ${release()} ${version()} ${machine()}`,
    user: attempt(() => fromBytes(userInfo({ encoding: "buffer" }).username)),
    uid: process.getuid?.().toString(),
    cwd: linkTarget("/proc/self/cwd") ?? attempt(() => process.cwd()),
  };
}

export const randomId = (): string => randomBytes(16).toString("hex");
