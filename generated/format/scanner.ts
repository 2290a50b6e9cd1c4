// <<file: format/scanner.ts>> from forscript.lit.md. Generated: do not edit.
import { DLE, FIXED_SIZE, MAX_CHUNK, SI, SO, TYPE, unescaped } from "./chunks.js";

export interface Piece {
  readonly kind:
    | "output"
    | "input"
    | "meta"
    | "broken" // another SO came before the chunk's SI
    | "mended" // a crash cut the chunk, and a later recorder closed it
    | "cut" // the file ends inside the chunk
    | "oversize"; // the chunk passes MAX_CHUNK; nothing after it is read
  readonly offset: number;
  readonly raw: Buffer;
}

export function payloadOf({ kind, raw }: Piece): Buffer {
  return unescaped(raw.subarray(kind === "input" ? 1 : 3, -1));
}

// <<The scanner>>
const LONGEST_OUTPUT = 65536;

export class Scanner {
  private held: Buffer[] = [];
  private heldSize = 0;
  private lookAgainAt = 0;
  private offset = 0;
  /** Set once an oversize chunk has been met. */
  stopped = false;

  /** The bytes that are in no piece yet. */
  get rest(): Buffer {
    const [first, ...more] = this.held.filter((part) => part.length > 0);
    return first && more.length === 0 ? first : Buffer.concat(this.held);
  }

  push(block: Buffer): Piece[] {
    this.held.push(block);
    this.heldSize += block.length;
    return this.heldSize < this.lookAgainAt ? [] : this.scan("more");
  }

  /** Gives up held output too, for a reader that follows a growing file. */
  pause(): Piece[] {
    return this.scan("pause");
  }

  end(): Piece[] {
    return this.scan("end");
  }

  private scan(next: Next): Piece[] {
    // <<Cut the held bytes into pieces, and hold the rest>>
    const bytes = this.rest;
    const pieces: Piece[] = [];
    let from = 0;
    while (from < bytes.length && !this.stopped) {
      const found = (bytes[from] === SO ? chunkAt : outputAt)(bytes, from, next);
      if (!found) break;
      const [kind, to] = found;
      pieces.push({ kind, offset: this.offset + from, raw: bytes.subarray(from, to) });
      this.stopped = kind === "oversize";
      from = to;
    }
    this.offset += from;
    this.held = [bytes.subarray(from)];
    this.heldSize = bytes.length - from;
    this.lookAgainAt = this.heldSize > LONGEST_OUTPUT ? 2 * this.heldSize : 0;
    return pieces;
  }
}

// <<Finding where a piece ends>>
type Next = "more" | "pause" | "end";
type Found = [Piece["kind"], number] | undefined;

function outputAt(bytes: Buffer, from: number, next: Next): Found {
  const opening = bytes.indexOf(SO, from);
  const to = Math.min(opening < 0 ? Infinity : opening, from + LONGEST_OUTPUT);
  if (to <= bytes.length) return ["output", to];
  return next === "more" ? undefined : ["output", bytes.length];
}

function chunkAt(bytes: Buffer, from: number, next: Next): Found {
  const isMeta = bytes[from + 1] === SO;
  if (isMeta && bytes[from + 2] === SO) return ["broken", from + 1];
  const limit = Math.min(bytes.length, from + MAX_CHUNK);
  let kind: Piece["kind"] = isMeta ? "meta" : "input";
  for (let at = from + (isMeta ? 2 : 1); at < limit; at++) {
    const byte = bytes[at];
    if (byte === SI) return [isMeta && at === from + 2 ? "broken" : kind, at + 1];
    if (byte === SO) return ["broken", at];
    if (byte === DLE && bytes[++at] === 0 && bytes[at + 1] === SI) kind = "mended";
  }
  if (bytes.length > limit) return ["oversize", limit];
  return next === "end" ? ["cut", bytes.length] : undefined;
}

// <<Closing a chunk that a crash cut>>
export function mending(stump: Buffer): Buffer {
  const mark = [DLE, 0];
  if (stump.length <= 2 && stump.every((byte) => byte === SO)) {
    return Buffer.of(...[SO, SO, TYPE.filler].slice(stump.length), ...mark, SI);
  }
  let escapes = 0;
  while (stump[stump.length - 1 - escapes] === DLE) escapes++;
  const bytes = escapes % 2 === 1 ? [0] : [];
  const size = stump[1] === SO ? FIXED_SIZE[stump[2] ?? 0] : undefined;
  if (size === undefined) return Buffer.of(...(bytes.length > 0 ? bytes : mark), SI);
  for (let have = unescaped(stump.subarray(3)).length; have < size; have++) {
    bytes.push(...mark);
  }
  return Buffer.of(...bytes, SI);
}
