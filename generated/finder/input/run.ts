// <<file: finder/input/run.ts>> from appendices/finder/input/router.lit.md. Generated: do not edit.
import type { Entry, OutputPlace } from "../entry.js";
import type { Listener } from "../listener.js";

export interface KeyRun {
  /** Of its first key. */
  readonly stamp: Stamp;
  readonly listener: Listener;
  readonly bytes: number;
  /** Its first keys, as they came. */
  readonly keys: string;
}

export type KeysRule =
  | "terminal-reply" | "upload" | "multiplexer-key" | "multiplexer-command"
  | "unknown-key" | "full-screen" | "no-line";

export function joinRuns(first: KeyRun | undefined, second: KeyRun): KeyRun {
  if (!first) return second;
  const keys = (first.keys + second.keys.slice(0, 1024)).slice(0, 1024);
  return { ...first, bytes: first.bytes + second.bytes, keys };
}

// <<When a key was pressed>>
export interface Stamp {
  readonly when: Pick<
    Entry,
    "session" | "time" | "elapsed" | "offset" | "cover" | "signer" | "pane" | "redacted"
  >;
  readonly output: OutputPlace;
}
