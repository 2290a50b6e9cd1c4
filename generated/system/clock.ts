// <<file: system/clock.ts>> from appendices/system/host.lit.md. Generated: do not edit.
import type { Instant } from "../format/events.js";
import { bind } from "./libc.js";

const clockGettime = bind("int clock_gettime(int clock, void *time)");
const CLOCK_REALTIME = 0;

export function wallTime(): Instant {
  const time = Buffer.alloc(16);
  clockGettime(CLOCK_REALTIME, time);
  return { seconds: Number(time.readBigInt64LE(0)), nanoseconds: time.readUInt32LE(8) };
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
