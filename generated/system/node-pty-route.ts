// <<file: system/node-pty-route.ts>> from appendices/system/node-pty.lit.md. Generated: do not edit.
import { spawnSync } from "node:child_process";
import { isatty } from "node:tty";
import { listFields } from "../format/summary.js";
import { variable } from "./host.js";
import { starterOf } from "./node-pty-child.js";
import { HAS_NATIVE_ROUTE, type HostClock, type Program, type Route } from "./route.js";
import { type UserTerminal, windowOf } from "./route.js";
import { StreamPort } from "./stream-port.js";
import { IS_WINDOWS, writeSome } from "./write.js";

// <<What does not hold through node-pty>>
const LIMITS = [
  "Which program received each key, and whether the terminal echoed it, is not recorded.",
  "The child's terminal began with node-pty's settings, not those of the user's terminal.",
  "The start is known to the millisecond, and the locale is the one that was asked for.",
  "While the screen took no output, the recorder could not answer a signal.",
  ...(IS_WINDOWS
    ? [
        "The output is as the Windows console redrew it, not as the child wrote it.",
        "Output that the console held for over a second after the child's end is missing.",
        "The end of piped input was not passed on, and exit codes over 254 read 254.",
      ]
    : ["The child's own name was its full path, and it got no descriptor beyond three."]),
  ...(HAS_NATIVE_ROUTE ? [] : ["The transcript was not locked while it was written."]),
];

export function nodePtyRoute({ path, argv, environment }: Program): Route {
  const bad = [path, ...argv, ...environment].find((text) => !text.isWellFormed());
  if (bad !== undefined) {
    throw new Error(`node-pty cannot pass on '${bad.split("=")[0]}': it is not UTF-8`);
  }
  const start = starterOf();
  const fd = [0, 1, 2].find((standard) => isatty(standard));
  const outer = fd === undefined ? undefined : userTerminal(fd);
  const master = new StreamPort("the child's terminal");
  let child: ReturnType<typeof start> | undefined;
  const route: Route = {
    outer, probe: undefined, clock: clockOf(environment),
    size: outer?.size() ?? windowOf(80, 24),
    fields: { route: "node-pty", ...listFields("limit", LIMITS) },
    // <<Connect Node's streams to the relay>>
    connect(ready) {
      const keyboard = new StreamPort("standard input");
      const screen = new StreamPort("standard output");
      for (const port of [keyboard, screen, master]) port.ready = ready;
      keyboard.attach({ source: process.stdin });
      screen.attach({ write: (bytes) => writeSome(1, bytes) });
      return { keyboard, screen, master };
    },
    start: (program, exited) => (child = start(program, route.size, master, exited)),
    resize: (size) => child?.resize(size),
    stopOutput: () => (master.isDraining = true),
  };
  return route;
}

// <<The user's terminal, by Node's means>>
function userTerminal(fd: number): UserTerminal {
  const window = [process.stdout, process.stderr].find((stream) => stream.isTTY);
  const isGone = (): boolean => !isatty(fd);
  const restore = (): void => {
    if (fd === 0 && !isGone()) process.stdin.setRawMode(false);
  };
  return {
    fd, isGone, restore,
    size: () => window && windowOf(window.columns, window.rows),
    makeRaw() {
      if (fd !== 0 || isGone()) return;
      restore();
      process.stdin.setRawMode(true);
      if (IS_WINDOWS) return;
      const { status } = spawnSync("/bin/stty", ["-opost"], { stdio: [0] });
      if (status !== 0) throw new Error("setting the terminal: /bin/stty failed");
    },
  };
}

// <<The clock and locale, by Node's means>>
function clockOf(environment: readonly string[]): HostClock {
  const parts = ["ALL", "COLLATE", "CTYPE", "MESSAGES", "MONETARY", "NUMERIC", "TIME"];
  const isNamed = /^:?[A-Za-z_/-]*$/.test(variable(environment, "TZ") ?? "");
  const asked = (part: string): string | undefined =>
    ["LC_ALL", `LC_${part}`, "LANG"].map((one) => variable(environment, one)).find(Boolean);
  return {
    wallTime() {
      const now = Date.now();
      return { seconds: Math.floor(now / 1000), nanoseconds: (now % 1000) * 1e6 };
    },
    zoneAt: (seconds) => (isNamed ? -new Date(1000 * seconds).getTimezoneOffset() : null),
    localDate: (seconds) => Buffer.from(new Date(1000 * seconds).toString()),
    localeNames: () => parts.map((part) => (IS_WINDOWS ? "C.UTF-8" : (asked(part) ?? "C"))),
  };
}
