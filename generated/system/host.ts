// <<file: system/host.ts>> from appendices/system/host.lit.md. Generated: do not edit.
import { readlinkSync } from "node:fs";
import { hostname, machine, release, type, userInfo, version } from "node:os";
import type { Fields, Instant } from "../format/events.js";
import { fromBytes } from "../format/text.js";
import { bind } from "./libc.js";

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
    uid: `${process.getuid?.()}`,
    cwd: linkTarget("/proc/self/cwd") ?? attempt(() => process.cwd()),
  };
}

const getrandom = bind("long getrandom(void *bytes, size_t count, unsigned int flags)");

export function randomId(): string | undefined {
  const bytes = Buffer.alloc(16);
  return getrandom(bytes, 16, 0) === 16 ? bytes.toString("hex") : undefined;
}

// <<The clocks>>
const clockGettime = bind("int clock_gettime(int clock, void *time)");
const CLOCK_REALTIME = 0;

export function wallTime(): Instant {
  const time = Buffer.alloc(16);
  clockGettime(CLOCK_REALTIME, time);
  return { seconds: Number(time.readBigInt64LE(0)), nanoseconds: time.readUInt32LE(8) };
}

export function monotonicTime(): bigint {
  return process.hrtime.bigint();
}

// <<The locale>>
const setlocale = bind<string | null>("const char *setlocale(int, const char *)");
const LC = { ALL: 6, COLLATE: 3, CTYPE: 0, MESSAGES: 5, MONETARY: 4, NUMERIC: 1, TIME: 2 };

function inUsersLocale<T>(question: () => T): T {
  setlocale(LC.ALL, "");
  try {
    return question();
  } finally {
    setlocale(LC.ALL, "C");
  }
}

export function localeNames(): string[] {
  const nameOf = (part: number): string => setlocale(part, null) ?? "C";
  return inUsersLocale(() => Object.values(LC).map(nameOf));
}

const localtime = bind("void *localtime_r(void *seconds, void *parts)");
const strftime = bind("size_t strftime(void *text, size_t, const char *, void *parts)");
/** Where `struct tm` has the seconds east of UTC. */
const UTC_OFFSET = 40;

const timeOf = (seconds: number): Buffer =>
  Buffer.from(BigInt64Array.of(BigInt(seconds)).buffer);

function localParts(seconds: number): Buffer {
  const parts = Buffer.alloc(128);
  localtime(timeOf(seconds), parts);
  return parts;
}

export function zoneAt(seconds: number): number {
  return Math.round(localParts(seconds).readInt32LE(UTC_OFFSET) / 60);
}

export function localDate(seconds: number): Buffer {
  const text = Buffer.alloc(256);
  const parts = localParts(seconds);
  const size = inUsersLocale(() => strftime(text, text.length, "%c", parts));
  return text.subarray(0, size);
}

const gmtime = bind("void *gmtime_r(void *seconds, void *parts)");

export function isoNow(): string {
  const now = Date.now();
  const seconds = Math.floor(now / 1000);
  const [text, parts] = [Buffer.alloc(64), Buffer.alloc(128)];
  gmtime(timeOf(seconds), parts);
  const size = strftime(text, text.length, "%Y-%m-%dT%H:%M:%S", parts);
  const fraction = `${now - 1000 * seconds}`.padStart(3, "0");
  return `${text.toString("latin1", 0, size)}.${fraction}Z`;
}
