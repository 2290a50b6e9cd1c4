// <<file: system/libc.ts>> from appendices/system/index.lit.md. Generated: do not edit.
import { loadKoffi } from "./koffi.js";

if (process.platform !== "linux" || !["x64", "arm64"].includes(process.arch)) {
  throw new Error("recording needs Linux on x86-64 or ARM64");
}
export const koffi = loadKoffi();
const library = koffi.load(null);
type Argument = number | string | Buffer | null | readonly (Buffer | null)[];

export function bind<Result = number>(prototype: string): (...args: Argument[]) => Result {
  let bound: ((...args: Argument[]) => Result) | undefined;
  return (...args) => {
    bound ??= library.func(prototype);
    return bound(...args);
  };
}

// <<Errors of the C library>>
export const EAGAIN = 11;
export const errno = (): number => koffi.errno();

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
  return flock(fd, LOCK_EX | LOCK_NB) === 0 || errno() !== EAGAIN;
}
