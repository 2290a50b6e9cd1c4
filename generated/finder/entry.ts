// <<file: finder/entry.ts>> from appendices/finder/index.lit.md. Generated: do not edit.
import type { Cover, Nanoseconds } from "../format/events.js";

export interface Entry {
  readonly session: number;
  /** When the line was submitted: ISO 8601 in UTC, if the session's start is known. */
  readonly time: string | null;
  /** The same moment, since the session began. */
  readonly elapsed: Nanoseconds;
  /** Of the input event that holds the submitting key. */
  readonly offset: number;
  /** Not masked. A secret that the recorder withheld has none. */
  readonly text?: string;
  readonly status: "submitted" | "cancelled";
  readonly kind: "command" | "input" | "note" | "secret" | "keys";
  readonly basis: "hook" | "screen" | "keys" | "argv";
  /** The name of the rule that decided. */
  readonly rule: string;
  readonly certain: boolean;
  readonly doubt?: string;
  readonly program?: string;
  readonly cwd?: string;
  readonly exitStatus?: number;
  /** The weakest of the events that it rests on, and their signer if they name one. */
  readonly cover: Cover;
  readonly signer?: string;
  /** Where its output begins. It never goes back from one entry to the next. */
  readonly output: OutputPlace;
  // <<How an entry came about>>
  /** What stood before the line: a shell's prompt, or a program's question. */
  readonly prompt?: string;
  /** Those of a session's entries, the `keys` too, add up to its input. */
  readonly inputBytes: number;
  readonly via?: readonly Hop[];
  /** The shell's user, where the kernel told it. */
  readonly user?: string;
  readonly pane?: string;
  /** It was typed before its reader was ready, and the screen showed when it was taken. */
  readonly typedAhead?: true;
  readonly taken?: { readonly time: string | null; readonly elapsed: Nanoseconds };
  /** Why a redacted copy holds a stand-in for its keys. */
  readonly redacted?: string;
  /** For `keys`: why they are no line; what they did is not known; they must be masked. */
  readonly reason?: string;
  readonly unexplained?: true;
  readonly mayBeSecret?: true;
}

export interface OutputPlace {
  /** Of the output event in which the place lies, or of an event just before it. */
  readonly offset: number;
  /** How many bytes of the session's output come before it, the recorder's own too. */
  readonly bytes: number;
  readonly elapsed?: Nanoseconds;
}

export interface Hop {
  readonly program: string;
  readonly user?: string;
  readonly host?: string;
  readonly known: "kernel" | "command";
}

export interface Findings {
  /** Called in order, but often many events after the line was submitted. */
  entry(entry: Entry): void;
  /** Called for input that is no line, in order with the others. */
  keys?(entry: Entry): void;
  /** Called at the end of a session whose commands cannot be established. */
  gap?(session: number, reason: string): void;
}
