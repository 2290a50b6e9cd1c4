// <<file: finder/input/run.ts>> from appendices/finder/input/router.lit.md. Generated: do not edit.
import { isoTime } from "../../format/clock.js";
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
  const { stamp, listener, bytes } = first;
  return { stamp, listener, bytes: bytes + second.bytes, keys };
}

// <<When a key was pressed>>
export interface Stamp {
  /** `wall` is the clock's reading, in milliseconds. */
  readonly when: Omit<Dated, "time"> & { readonly wall: number | null };
  readonly output: OutputPlace;
}

type Dated = Pick<
  Entry,
  "session" | "time" | "elapsed" | "offset" | "cover" | "signer" | "pane" | "redacted"
>;

export function dated({ when }: Stamp): Dated {
  const { session, wall, elapsed, offset, cover, signer, pane, redacted } = when;
  return { session, time: isoTime(wall), elapsed, offset, cover, signer, pane, redacted };
}
