// <<file: system/foreground.ts>> from appendices/system/host.lit.md. Generated: do not edit.
import { closeSync, openSync, readFileSync } from "node:fs";
import { fromBytes, splitStrings } from "../format/text.js";
import { attempt, linkTarget } from "./host.js";
import { bind } from "./libc.js";

export interface Foreground {
  readonly pid?: string;
  readonly program?: string;
  readonly exe?: string;
  readonly cwd?: string;
  readonly argv: readonly string[];
}

// <<What is known of the foreground process>>
const pread = bind("long pread(int fd, void *bytes, size_t count, long offset)");
const readlink = bind("long readlink(const char *path, void *bytes, size_t count)");
const buffer = Buffer.alloc(2 * 4096);
let known: { trace: string; answer: Foreground } = { trace: "", answer: { argv: [] } };
let cmdline: { group: number; fd: number | undefined } | undefined;

export function foreground(group: number): Foreground {
  // <<Read the leader's arguments and directory>>
  let argvSize = cmdline?.group === group ? pread(cmdline.fd ?? -1, buffer, 4096, 0) : -1;
  if (argvSize < 0) {
    if (cmdline?.fd !== undefined) closeSync(cmdline.fd);
    cmdline = { group, fd: attempt(() => openSync(`/proc/${group}/cmdline`, "r")) };
    argvSize = Math.max(0, pread(cmdline.fd ?? -1, buffer, 4096, 0));
  }
  const rest = buffer.subarray(argvSize);
  const cwdSize = Math.max(0, readlink(`/proc/${group}/cwd`, rest, 4096));
  const trace = `${group} ${argvSize} ${buffer.toString("latin1", 0, argvSize + cwdSize)}`;
  if (trace === known.trace) return known.answer;
  const comm = attempt(() => fromBytes(readFileSync(`/proc/${group}/comm`)));
  const answer = {
    pid: group > 0 ? `${group}` : undefined,
    program: comm?.replace(/\n$/, ""),
    exe: linkTarget(`/proc/${group}/exe`),
    cwd: fromBytes(buffer.subarray(argvSize, argvSize + cwdSize)) || undefined,
    argv: splitStrings(buffer.subarray(0, argvSize)),
  };
  known = { trace, answer };
  return answer;
}
