// <<file: system/terminal.ts>> from appendices/system/index.lit.md. Generated: do not edit.
import { constants, openSync } from "node:fs";
import { bind, checked } from "./libc.js";
import type { TerminalMode, WindowSize } from "./route.js";

// <<The C library's terminal calls>>
const tcgetattr = bind("int tcgetattr(int fd, void *settings)");
const tcsetattr = bind("int tcsetattr(int fd, int when, void *settings)");
const cfmakeraw = bind<void>("void cfmakeraw(void *settings)");
const tcgetpgrp = bind("int tcgetpgrp(int fd)");
const tcflow = bind("int tcflow(int fd, int action)");
const ioctl = bind("int ioctl(int fd, unsigned long request, ...)");
const poll = bind("int poll(void *entries, unsigned long count, int timeout)");
const ttyname = bind<string | null>("const char *ttyname(int fd)");
const ptsname = bind<string>("const char *ptsname(int fd)");
const unlockpt = bind("int unlockpt(int fd)");

const [TCSANOW, TCOOFF, TIOCGWINSZ, TIOCSWINSZ, POLLIN] = [0, 0, 0x5413, 0x5414, 1];
/** Offsets into `struct termios`, and some bits of its flags. */
const [INPUT_FLAGS, OUTPUT_FLAGS, LOCAL_FLAGS, END_KEY] = [0, 4, 12, 21];
const [IXON, IUTF8, OPOST, ICANON, ECHO] = [0x400, 0x4000, 0x1, 0x2, 0x8];

// <<The user's terminal>>
export class OuterTerminal {
  readonly settings: Buffer | undefined;
  readonly name: string | undefined;

  constructor(readonly fd: number) {
    this.settings = settingsOf(fd);
    this.name = ttyname(fd) ?? undefined;
  }

  makeRaw(): void {
    if (this.fd !== 0 || !this.settings || this.isGone()) return;
    const raw = Buffer.from(this.settings);
    cfmakeraw(raw);
    checked(tcsetattr(this.fd, TCSANOW, raw), "setting the terminal");
  }

  restore(): void {
    if (this.fd === 0 && this.settings) tcsetattr(this.fd, TCSANOW, this.settings);
  }

  size(): WindowSize | undefined {
    const raw = Buffer.alloc(8);
    return ioctl(this.fd, TIOCGWINSZ, "void *", raw) === 0 ? sizeFrom(raw) : undefined;
  }

  isGone(): boolean {
    return !settingsOf(this.fd);
  }
}

// <<The child's terminal>>
export class Pseudoterminal {
  readonly master = openSync("/dev/ptmx", constants.O_RDWR | constants.O_NOCTTY);
  readonly name = ptsname(this.master);
  readonly slave: number;
  private readonly pollEntry: Buffer;
  private readonly settings = Buffer.alloc(128);
  private lastMode: TerminalMode | undefined;

  constructor() {
    checked(unlockpt(this.master), this.name);
    this.slave = openSync(this.name, constants.O_RDWR | constants.O_NOCTTY);
    this.pollEntry = Buffer.from(Int32Array.of(this.slave, POLLIN).buffer);
  }

  configure(like: Buffer | undefined, echo: boolean | undefined): void {
    const settings = Buffer.from(like ?? settingsOf(this.slave) ?? []);
    const flags = settings.readUInt32LE(LOCAL_FLAGS);
    if (echo !== undefined) {
      settings.writeUInt32LE(echo ? flags | ECHO : flags & ~ECHO, LOCAL_FLAGS);
    }
    const input = settings.readUInt32LE(INPUT_FLAGS);
    if (!like) settings.writeUInt32LE(input & ~IXON, INPUT_FLAGS);
    checked(tcsetattr(this.slave, TCSANOW, settings), this.name);
  }

  resize({ raw }: WindowSize): void {
    checked(ioctl(this.master, TIOCSWINSZ, "void *", raw), this.name);
  }

  stopOutput(): void {
    tcflow(this.slave, TCOOFF);
  }

  // <<Ask the kernel about the child's terminal>>
  /** Gives the same object for as long as the answer is the same. */
  mode(): TerminalMode {
    const { settings, lastMode: last } = this;
    checked(tcgetattr(this.master, settings), this.name);
    const flags = settings[LOCAL_FLAGS] ?? 0;
    const [echo, canonical] = [(flags & ECHO) !== 0, (flags & ICANON) !== 0];
    const raw = ((settings[OUTPUT_FLAGS] ?? 0) & OPOST) === 0;
    const utf8 = (settings.readUInt32LE(INPUT_FLAGS) & IUTF8) !== 0;
    const endKey = settings[END_KEY] || 4;
    const same = last?.echo === echo && last.canonical === canonical && last.raw === raw;
    if (same && last.utf8 === utf8 && last.endKey === endKey) return last;
    return (this.lastMode = { echo, canonical, raw, utf8, endKey });
  }

  foregroundGroup(): number {
    return tcgetpgrp(this.master);
  }

  hasUnreadInput(): boolean {
    return poll(this.pollEntry, 1, 0) > 0;
  }
}

// <<Settings and sizes>>
function sizeFrom(raw: Buffer): WindowSize {
  return { rows: raw.readUInt16LE(0), columns: raw.readUInt16LE(2), raw };
}

export function settingsOf(fd: number): Buffer | undefined {
  const settings = Buffer.alloc(128);
  return tcgetattr(fd, settings) === 0 ? settings : undefined;
}
