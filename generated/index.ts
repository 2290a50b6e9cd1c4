// <<file: index.ts>> from appendices/library.lit.md. Generated: do not edit.
/// <reference types="node" preserve="true" />
export type {
  Cover, Event, EventOf, Events, Fields, Happening, Instant, Nanoseconds, Place,
} from "./format/events.js";
export { SECOND } from "./format/events.js";
export { MAX_CHUNK, VERSION_CHUNK } from "./format/chunks.js";
export { Encoder } from "./format/encoder.js";
export { type Blocks, readTranscript } from "./format/reader.js";
export { type ClockStep, WallClock } from "./format/clock.js";
export { listOf, Summary } from "./format/summary.js";
export { fromBytes, harmless, toBytes } from "./format/text.js";
export { type OpenOptions, openRecording, type Recording } from "./formats/open.js";
export type {
  Demands, Judgement, Point, Reason, SessionVerdict, Signer, Verdict, Verification,
} from "./seal/verdict.js";
export { Verifier } from "./seal/verifier.js";
