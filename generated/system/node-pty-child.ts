// <<file: system/node-pty-child.ts>> from appendices/system/node-pty.lit.md. Generated: do not edit.
import { constants, openSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { PassThrough } from "node:stream";
import { ReadStream } from "node:tty";
import { exitOf, signalGroups } from "./child.js";
import type { Program, RunningChild, WindowSize } from "./route.js";
import type { StreamPort } from "./stream-port.js";
import { IS_WINDOWS, writeSome } from "./write.js";

type Starter = (
  program: Program, size: WindowSize, master: StreamPort, exited: () => void,
) => RunningChild & { resize(size: WindowSize): void };

interface Compiled {
  fork(...args: unknown[]): { pid: number; fd: number; pty: string };
  resize(fd: number, columns: number, rows: number, width: 0, height: 0): void;
}

const load = createRequire(import.meta.filename);

/** Loads node-pty, so that a broken installation shows before anything is written. */
export const starterOf = (): Starter => (IS_WINDOWS ? consoleStarter() : forkStarter());

// <<Starting a child with node-pty's fork>>
function forkStarter(): Starter {
  const utilities = load("node-pty/lib/utils.js") as {
    loadNativeModule(name: string): { dir: string; module: Compiled };
  };
  const { dir, module } = utilities.loadNativeModule("pty");
  const helper = resolve(load.resolve("node-pty"), "..", dir, "spawn-helper");
  return ({ path, argv, environment }, { columns, rows }, master, exited) => {
    let exit: RunningChild["exit"];
    const [directory, user, group, isUtf8] = ["", -1, -1, true];
    const { pid, fd, pty } = module.fork(
      path, argv.slice(1), environment, directory, columns, rows, user, group, isUtf8,
      helper, (code: number, signal: number) => ((exit = exitOf(code, signal)), exited()),
    );
    openSync(pty, constants.O_RDWR | constants.O_NOCTTY);
    const source = new ReadStream(fd);
    master.attach({ fd, source, write: (bytes) => writeSome(fd, bytes) });
    return {
      pid,
      get exit() { return exit; },
      signal: (name) => signalGroups(exit ? [] : [pid], name),
      resize: (size) => module.resize(fd, size.columns, size.rows, 0, 0),
    };
  };
}

// <<Starting a child on a Windows console>>
function consoleStarter(): Starter {
  const { spawn } = load("node-pty") as typeof import("node-pty");
  return ({ path, argv }, { columns, rows }, master, exited) => {
    let exit: RunningChild["exit"];
    const child = spawn(path, argv.slice(1), { cols: columns || 80, rows: rows || 24 });
    const source = new PassThrough({ highWaterMark: 2 ** 20 });
    child.onData((text) => source.write(text));
    child.onExit(({ exitCode }) => {
      exit = { status: exitCode >= 0 && exitCode < 255 ? exitCode : 254 };
      exited();
    });
    const write = (bytes: Buffer): number => (child.write(bytes), bytes.length);
    master.attach({ source, write });
    return {
      pid: child.pid,
      get exit() { return exit; },
      signal: () => exit ?? child.kill(),
      resize: (size) => exit ?? child.resize(size.columns || 80, size.rows || 24),
    };
  };
}
