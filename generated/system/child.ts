// <<file: system/child.ts>> from appendices/system/index.lit.md. Generated: do not edit.
import { accessSync, constants, statSync } from "node:fs";
import { constants as os } from "node:os";
import { delimiter, extname, sep } from "node:path";
import { concerning, failure } from "../format/errors.js";
import { toBytes } from "../format/text.js";
import { bind, systemError } from "./libc.js";
import type { Program, RunningChild } from "./route.js";
import { IS_WINDOWS } from "./write.js";

export const SIGNALS = os.signals;

// <<The C library's process calls>>
const initAttributes = bind("int posix_spawnattr_init(void *)");
const setFlags = bind("int posix_spawnattr_setflags(void *, short flags)");
const setDefaults = bind("int posix_spawnattr_setsigdefault(void *, void *signals)");
const initActions = bind("int posix_spawn_file_actions_init(void *)");
const addOpen = bind("int posix_spawn_file_actions_addopen(void *, int, void *, int, int)");
const addCopy = bind("int posix_spawn_file_actions_adddup2(void *, int from, int to)");
const spawn = bind("int posix_spawn(void *, void *, void *, void *, void **, void **)");
const waitpid = bind("int waitpid(int pid, void *status, int options)");
const [SETSIGDEF, SETSIGMASK, SETSID, WNOHANG] = [0x04, 0x08, 0x80, 1];

const cString = (text: string): Buffer => toBytes(`${text}\0`);

export class Child {
  readonly pid: number;
  exit: RunningChild["exit"];

  constructor({ path, argv, environment }: Program, terminal: string) {
    // <<Describe a clean start on the new terminal>>
    const [attributes, actions] = [Buffer.alloc(1024), Buffer.alloc(1024)];
    const name = cString(terminal);
    const failed =
      initAttributes(attributes) ||
      setDefaults(attributes, Buffer.alloc(128, 0xff)) ||
      setFlags(attributes, SETSIGDEF | SETSIGMASK | SETSID) ||
      initActions(actions) ||
      addOpen(actions, 0, name, constants.O_RDWR, 0) ||
      addCopy(actions, 0, 1) ||
      addCopy(actions, 0, 2);
    // <<Start the program>>
    const pid = Buffer.alloc(4);
    const list = (items: readonly string[]): (Buffer | null)[] => [...items.map(cString), null];
    const error =
      failed || spawn(pid, cString(path), actions, attributes, list(argv), list(environment));
    if (error !== 0) throw systemError(`cannot run ${path}`, error);
    this.pid = pid.readInt32LE();
  }

  // <<Collect the child's status, if it has one>>
  reap(): boolean {
    const word = Buffer.alloc(4);
    if (this.exit || waitpid(this.pid, word, WNOHANG) !== this.pid) return false;
    this.exit = exitOf(word.readUInt8(1), word.readUInt8(0) & 0x7f);
    return true;
  }

  signal(name: NodeJS.Signals, foreground = this.pid): void {
    signalGroups(this.exit ? [] : [this.pid, foreground], name);
  }
}

// <<Signals, sent and received>>
export function exitOf(code: number, signal: number): RunningChild["exit"] {
  if (signal === 0) return { status: code };
  const name = Object.entries(SIGNALS).find(([, number]) => number === signal)?.[0];
  return { status: 128 + signal, signal: name ?? `${signal}` };
}

export function signalGroups(groups: readonly number[], name: NodeJS.Signals): void {
  for (const group of new Set(groups)) {
    try {
      if (group > 1) for (const each of [name, "SIGCONT"]) process.kill(-group, each);
    } catch {
      // The group has gone already, or belongs to another user.
    }
  }
}

// <<Finding a program>>
export function findProgram(name: string, searchPath = "/usr/bin:/bin"): string {
  const check = (path: string): string => {
    accessSync(toBytes(path), constants.X_OK);
    if (!statSync(toBytes(path)).isFile()) throw new Error("not a file");
    return path;
  };
  const file = IS_WINDOWS && extname(name) === "" ? `${name}.exe` : name;
  if (name.includes("/") || name.includes(sep)) {
    return concerning(`cannot run ${name}`, () => check(file));
  }
  for (const folder of searchPath.split(delimiter)) {
    try {
      return check(`${folder || "."}${sep}${file}`);
    } catch {
      continue;
    }
  }
  throw failure(`cannot run ${name}`, "not found on PATH");
}
