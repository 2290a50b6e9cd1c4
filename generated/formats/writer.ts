// <<file: formats/writer.ts>> from appendices/formats/exporting.lit.md. Generated: do not edit.
import type { Happening, Nanoseconds } from "../format/events.js";
import type { Opening } from "./opening.js";

export type Sink = (bytes: Buffer) => void;

export interface Destination {
  readonly data: Sink;
  readonly timing?: Sink;
  readonly withInput: boolean;
  readonly timestamps?: boolean;
  readonly names?: { readonly data?: string; readonly timing?: string };
  readonly lose: (what: string) => void;
}

export interface FormatWriter {
  open(opening: Opening): void;
  write(event: Happening, time: Nanoseconds): void;
  finish?(): void;
}

export interface ExportTarget {
  readonly writer: FormatWriter;
  /** The kinds of fact that it holds besides output. */
  readonly holds: readonly Holdable[];
  /** The finest time that it holds, if it holds times. */
  readonly unit?: Nanoseconds;
  /** Otherwise, the words for their loss. */
  readonly timeless?: string;
  /** Each session is opened on its own; otherwise they are joined into one. */
  readonly reopens?: boolean;
}

// <<What a format may hold>>
export type Holdable =
  | "everything" | "sessions" | "start" | "fraction" | "zone" | "duration" | "size"
  | "resize" | "input" | "environment" | `$${string}` | "command" | "marker" | "status"
  | "terminal" | "title" | "idle-limit" | "theme" | "tags" | "emulator" | "assumed";
