// <<file: format/decoder.ts>> from appendices/format/index.lit.md. Generated: do not edit.
import { FIXED_SIZE, MAX_CHUNK, SO, TYPE } from "./chunks.js";
import type { Covered } from "./cover.js";
import { type Event, type Fields, type Happening, type Place, SECOND } from "./events.js";
import { payloadOf, type Piece } from "./scanner.js";
import { splitStrings } from "./text.js";

export type Framing =
  | { readonly type: "version"; readonly version: number }
  | { readonly type: "delay"; readonly delay: number }
  | { readonly type: "message"; readonly length: number };
export type Decoded = Event | (Place & Framing & Covered);

export function isEvent(decoded: Decoded): decoded is Event {
  const { type } = decoded;
  return type !== "delay" && type !== "version" && type !== "message";
}

export class Decoder {
  session = 0;
  time = 0;
  private state = new SessionState();

  decode(piece: Piece, emit: (decoded: Decoded) => void): void {
    // <<Emit the meaning of one piece>>
    let { offset } = piece;
    let meaning = this.meaningOf(piece);
    if (meaning.type === "begin") {
      this.finish(offset, "interrupted", emit);
      this.session++;
      this.time = 0;
      this.state = new SessionState();
    }
    const { session, time, state } = this;
    state.inHeader &&= session === 0 || HEADER.has(meaning.type);
    if (meaning.type !== "resize") state.afterDelay = meaning.type === "delay";
    if (meaning.type === "output" && state.ownBytes > 0) {
      const data = meaning.data.subarray(0, state.ownBytes);
      emit({ session, offset, time, type: "output", data, own: true });
      state.ownBytes -= data.length;
      if (data.length === meaning.data.length) return;
      offset += data.length;
      meaning = { type: "output", data: meaning.data.subarray(data.length) };
    }
    emit({ session: session || 1, offset, time, ...meaning });
  }

  // <<Report a session that stops early>>
  finish(offset: number, kind: "cut" | "interrupted", emit: (e: Event) => void): void {
    const { session, time, state } = this;
    if (!state.awaitsEnd && !state.awaitsSeal) return;
    if (session === 0 && kind === "interrupted") return;
    const missing = state.awaitsEnd ? "its end" : "its final seal";
    const stop = `session ${session || 1} stops at offset ${offset}, before ${missing}`;
    const message = offset === 0 ? "the file is empty" : stop;
    emit({ session: session || 1, offset, time, type: "damage", kind, message });
  }

  // <<The meaning of a piece>>
  private meaningOf(piece: Piece): Happening | Framing {
    const { kind, raw, offset } = piece;
    const { exact, afterDelay } = this.state;
    if (kind === "output") return { type: "output", data: raw };
    if (kind === "input" && (exact || afterDelay)) {
      return { type: "input", data: payloadOf(piece) };
    }
    const meaning = kind === "meta" ? this.meta(raw[2] ?? 0, payloadOf(piece)) : undefined;
    if (meaning) return meaning;
    // <<Describe a chunk that the file ends in, or that has no end>>
    const damage = (kind: "cut" | "interrupted" | "malformed", why: string): Happening => {
      const message = `the chunk at offset ${offset} ${why}`;
      return { type: "damage", kind, message, data: raw };
    };
    if (kind === "cut" || kind === "oversize") {
      this.state.awaitsEnd = this.state.awaitsSeal = false;
      if (kind === "cut") return damage("cut", "is cut off by the end of the file");
      const limit = `${MAX_CHUNK / 2 ** 20} MiB`;
      return damage("malformed", `passes the limit of ${limit}; nothing after it is read`);
    }
    if (kind === "mended") return damage("interrupted", "was cut short by a crash");
    return exact ? damage("malformed", "is malformed") : { type: "output", data: raw };
  }

  // <<The meaning of a meta chunk>>
  private meta(code: number, data: Buffer): Happening | Framing | undefined {
    const { state } = this;
    const known = code <= TYPE.literal || state.exact;
    if (known && data.length !== (FIXED_SIZE[code] ?? data.length)) return undefined;
    switch (code) {
      case TYPE.delay: {
        const delay = data.readUInt32BE(0) * SECOND + data.readUInt32BE(4);
        this.time += delay;
        return { type: "delay", delay };
      }
      // <<Decode the other types of 2010>>
      case TYPE.version:
        return this.session === 0 ? { type: "version", version: data.readUInt8() } : undefined;
      case TYPE.begin:
        return beginning(data);
      case TYPE.end:
        state.awaitsEnd = false;
        return { type: "end", status: state.statusUnknown ? null : data.readUInt8() };
      case TYPE.resize:
        return { type: "resize", columns: data.readUInt16BE(0), rows: data.readUInt16BE(2) };
      case TYPE.environment:
      case TYPE.locale: {
        const type = code === TYPE.locale ? "locale" : "environment";
        return state.exact || state.inHeader ? { type, entries: splitStrings(data) } : undefined;
      }
      case TYPE.literal:
        return state.exact || data.every((byte) => byte === SO)
          ? { type: "output", data }
          : undefined;
    }
    // <<Decode our own types, where output cannot have forged them>>
    const type = WITH_FIELDS.find((name) => TYPE[name] === code);
    if (type === "details" || type === "import") state.exact ||= state.inHeader;
    if (state.exact && code === TYPE.message) {
      state.ownBytes = data.readUInt32BE();
      return { type: "message", length: state.ownBytes };
    }
    if (!state.exact || !type) return { type: "unknown", code, data };
    const fields = fieldsOf(data);
    if (type === "details") state.awaitsSeal = fields.seal !== undefined;
    if (type === "seal") state.awaitsSeal = false;
    if (type === "ending") state.statusUnknown = fields.status === "unknown";
    return { type, fields };
  }
}

// <<What a decoder remembers of a session>>
class SessionState {
  inHeader = true;
  /** Its output was escaped, so every chunk in it is real. */
  exact = false;
  afterDelay = false;
  ownBytes = 0;
  statusUnknown = false;
  awaitsEnd = true;
  awaitsSeal = false;
}

/** The types that a session's header is made of. */
export const HEADER: ReadonlySet<string> =
  new Set(["begin", "environment", "locale", "resize", "details", "import"]);

// <<Decoding payloads>>
const WITH_FIELDS = [
  "details", "import", "listener", "act", "ending", "certificate", "checkpoint", "seal",
  "process", "schedule", "redaction",
] as const;

export function fieldsOf(data: Buffer): Fields {
  return Object.fromEntries(
    splitStrings(data).map((field) => {
      const equals = field.includes("=") ? field.indexOf("=") : field.length;
      return [field.slice(0, equals), field.slice(equals + 1)];
    }),
  );
}

function beginning(data: Buffer): Happening {
  const seconds = data.readUInt32BE(0);
  const nanoseconds = data.readUInt32BE(4) < SECOND ? data.readUInt32BE(4) : null;
  const zone = data.readInt16BE(8);
  const start = seconds === 0 && nanoseconds === null ? null : { seconds, nanoseconds };
  return { type: "begin", start, zone: zone === -1 ? null : zone };
}
