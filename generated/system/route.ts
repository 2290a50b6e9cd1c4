// <<file: system/route.ts>> from appendices/system/routes.lit.md. Generated: do not edit.
import type { Fields, Instant } from "../format/events.js";

export const HAS_NATIVE_ROUTE =
  process.platform === "linux" && ["x64", "arm64"].includes(process.arch);

export interface Route {
  readonly outer: UserTerminal | undefined;
  size: WindowSize;
  /** What the session's details must say of the child's terminal. */
  readonly fields: Fields;
  readonly clock: HostClock;
  /** Absent where the kernel cannot be asked about the child's terminal. */
  readonly probe: Probe | undefined;
  /** `ready` is called whenever one of the three can go on. */
  connect(ready: () => void): Record<"keyboard" | "screen" | "master", Port>;
  start(program: Program, exited: () => void): RunningChild;
  resize(size: WindowSize): void;
  /** The child has gone. From now on, reading the master gives what is left. */
  stopOutput(): void;
}

// <<The parts of a route>>
export interface Port {
  readonly failure: Error | undefined;
  /** A read may find something. */
  readonly mayHold: boolean;
  /** How many bytes are queued. */
  readonly pending: number;
  read(buffer: Buffer): Buffer | "end";
  send(bytes: Buffer): void;
  flush(): void;
  /** Calls back when bytes can be read (if asked for) or queued ones written. */
  wait(readable: boolean): void;
  close(): void;
}

export interface UserTerminal {
  /** It is our standard input if this is 0. Otherwise it only lends its size. */
  readonly fd: number;
  makeRaw(): void;
  restore(): void;
  size(): WindowSize | undefined;
  isGone(): boolean;
}

export interface Program {
  path: string;
  argv: readonly string[];
  environment: readonly string[];
}

export interface RunningChild {
  readonly pid: number;
  readonly exit: { readonly status: number; readonly signal?: string } | undefined;
  signal(name: NodeJS.Signals, foregroundGroup?: number): void;
}

// <<What a route can be asked>>
export interface WindowSize {
  readonly columns: number;
  readonly rows: number;
  readonly raw: Buffer;
}

export function windowOf(columns: number, rows: number): WindowSize {
  return { columns, rows, raw: Buffer.from(Uint16Array.of(rows, columns, 0, 0).buffer) };
}

export interface Probe {
  mode(): TerminalMode;
  foregroundGroup(): number;
  hasUnreadInput(): boolean;
}

export interface TerminalMode {
  readonly echo: boolean;
  readonly canonical: boolean;
  readonly raw: boolean;
  readonly utf8: boolean;
  readonly endKey: number;
}

export interface HostClock {
  wallTime(): Instant;
  /** Minutes east of UTC. */
  zoneAt(seconds: number): number | null;
  localDate(seconds: number): Buffer;
  localeNames(): string[];
}
