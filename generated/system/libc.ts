// <<file: system/libc.ts>> from appendices/system/index.lit.md. Generated: do not edit.
import { fstatSync, readdirSync, type Stats } from "node:fs";
import { isSameFile } from "./files.js";
import { attempt } from "./host.js";
import { loadKoffi } from "./koffi.js";
import { HAS_NATIVE_ROUTE } from "./route.js";

let loaded: ReturnType<typeof loadKoffi> | undefined;

export function koffi(): ReturnType<typeof loadKoffi> {
  if (!HAS_NATIVE_ROUTE) throw new Error("this needs Linux on x86-64 or ARM64");
  return (loaded ??= loadKoffi());
}

type Argument = number | string | Buffer | null | readonly (Buffer | null)[];

export function bind<Result = number>(prototype: string): (...args: Argument[]) => Result {
  let bound: ((...args: Argument[]) => Result) | undefined;
  return (...args) => {
    bound ??= koffi().load(null).func(prototype);
    return bound(...args);
  };
}

// <<Errors of the C library>>
export const EAGAIN = 11;
export const errno = (): number => koffi().errno();

const strerror = bind<string>("const char *strerror(int number)");

export function systemError(subject: string, number = errno()): Error {
  return new Error(`${subject}: ${strerror(number).toLowerCase()}`);
}

export function checked(result: number, subject: string): number {
  if (result < 0) throw systemError(subject);
  return result;
}

// <<Locking a file>>
const flock = bind("int flock(int fd, int operation)");
const [LOCK_EX, LOCK_NB] = [2, 4];

export function tryLock(fd: number): boolean {
  return !HAS_NATIVE_ROUTE || flock(fd, LOCK_EX | LOCK_NB) === 0 || errno() !== EAGAIN;
}

const fcntl = bind("int fcntl(int fd, int command, ...)");
const [F_SETFD, FD_CLOEXEC] = [2, 1];

export function keepFromChildren(file: Stats): void {
  if (!HAS_NATIVE_ROUTE || file.isCharacterDevice()) return;
  for (const fd of (attempt(() => readdirSync("/proc/self/fd")) ?? []).map(Number)) {
    const isSame = isSameFile(file, attempt(() => fstatSync(fd)));
    if (fd > 2 && isSame) fcntl(fd, F_SETFD, "int", FD_CLOEXEC);
  }
}
