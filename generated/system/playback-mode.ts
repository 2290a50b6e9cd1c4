// <<file: system/playback-mode.ts>> from appendices/system/playback-terminal.lit.md. Generated: do not edit.
import { bind } from "./libc.js";

const tcgetattr = bind("int tcgetattr(int fd, void *settings)");
const tcsetattr = bind("int tcsetattr(int fd, int when, void *settings)");
const tcgetpgrp = bind("int tcgetpgrp(int fd)");
const getpgrp = bind("int getpgrp()");
const [TCSANOW, TCSAFLUSH] = [0, 2];
/** Offsets into `struct termios`, and bits of its flags. */
const [OUTPUT_FLAGS, LOCAL_FLAGS, READ_TIME, READ_LEAST] = [4, 12, 22, 23];
const [OPOST, ICANON, ECHO] = [0x1, 0x2, 0x8];

export interface PlaybackMode {
  readonly echo: boolean;
  readonly processOutput: boolean;
}

/** Makes keys readable one by one. Gives the way back, unless we are in the background. */
export function enterMode(fd: number, mode: PlaybackMode): (() => void) | undefined {
  const [before, owner] = [Buffer.alloc(128), tcgetpgrp(fd)];
  if ((owner > 0 && owner !== getpgrp()) || tcgetattr(fd, before) !== 0) return undefined;
  const after = Buffer.from(before);
  const clear = (at: number, bits: number): number =>
    after.writeInt32LE(after.readInt32LE(at) & ~bits, at);
  clear(LOCAL_FLAGS, mode.echo ? ICANON : ICANON | ECHO);
  clear(OUTPUT_FLAGS, mode.processOutput ? 0 : OPOST);
  [after[READ_TIME], after[READ_LEAST]] = [0, 1];
  tcsetattr(fd, TCSANOW, after);
  return () => void tcsetattr(fd, TCSAFLUSH, before);
}
