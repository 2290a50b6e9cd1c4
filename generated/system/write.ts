// <<file: system/write.ts>> from appendices/system/files.lit.md. Generated: do not edit.
import { writeSync } from "node:fs";

export const IS_WINDOWS = process.platform === "win32";

export function writeSome(fd: number, bytes: Uint8Array): number {
  if (IS_WINDOWS && fd <= 2 && process.getBuiltinModule("node:tty").isatty(fd)) {
    (fd === 1 ? process.stdout : process.stderr).write(Buffer.from(bytes));
    return bytes.length;
  }
  try {
    return writeSync(fd, bytes);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "EAGAIN") return 0;
    throw error;
  }
}

export function writeAll(fd: number, bytes: Uint8Array): void {
  for (let done = 0; done < bytes.length; ) {
    const count = writeSome(fd, bytes.subarray(done));
    if (count === 0) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    done += count;
  }
}
