// <<file: format/events.ts>> from forscript.lit.md. Generated: do not edit.
export type Nanoseconds = number;
export const SECOND: Nanoseconds = 1e9;

export interface Place {
  /** Counted from 1. */
  readonly session: number;
  readonly offset: number;
  /** Since the session began. */
  readonly time: Nanoseconds;
}

/** What protects the bytes of an event. A reader that checks the seals fills it in. */
export type Cover = "signed" | "sealed" | "none";

export type Event = Place & Happening & {
  readonly cover?: Cover;
  /** The fingerprint of a signing key that no list of allowed signers vouches for. */
  readonly signer?: string;
};
export type EventOf<T extends Event["type"]> = Extract<Event, { type: T }>;
/** A recording: batches of events, in order. Their bytes are safe to keep. */
export type Events = AsyncIterable<readonly Event[]>;

export type Happening =
  // <<What passed through the terminal>>
  | { readonly type: "output"; readonly data: Buffer; readonly own?: true }
  | { readonly type: "input"; readonly data: Buffer }
  | { readonly type: "resize"; readonly columns: number; readonly rows: number }
  // <<What frames a session>>
  | {
      readonly type: "begin";
      readonly start: Instant | null;
      readonly zone: number | null;
    }
  | { readonly type: "environment"; readonly entries: readonly string[] }
  | { readonly type: "locale"; readonly entries: readonly string[] }
  | { readonly type: "end"; readonly status: number | null }
  // <<What the recorder observed and did>>
  | { readonly type: "details"; readonly fields: Fields }
  | { readonly type: "import"; readonly fields: Fields }
  | { readonly type: "listener"; readonly fields: Fields }
  | { readonly type: "act"; readonly fields: Fields }
  | { readonly type: "ending"; readonly fields: Fields }
  | { readonly type: "certificate"; readonly fields: Fields }
  | { readonly type: "checkpoint"; readonly fields: Fields }
  | { readonly type: "seal"; readonly fields: Fields }
  | { readonly type: "process"; readonly fields: Fields }
  | { readonly type: "schedule"; readonly fields: Fields }
  | { readonly type: "redaction"; readonly fields: Fields }
  // <<What a reader could not interpret>>
  | { readonly type: "unknown"; readonly code: number; readonly data: Buffer }
  | {
      readonly type: "damage";
      readonly kind: "cut" | "interrupted" | "malformed";
      /** Names the cause, and the byte offset or line. */
      readonly message: string;
      readonly data?: Buffer;
    };

// <<The parts of an event>>
export type Fields = Readonly<Record<string, string | undefined>>;

export interface Instant {
  /** Since 1970-01-01 00:00 UTC. */
  readonly seconds: number;
  readonly nanoseconds: number | null;
}
