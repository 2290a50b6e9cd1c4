// <<file: format/encoder.ts>> from forscript.lit.md. Generated: do not edit.
import { frame, SO, TYPE } from "./chunks.js";
import { type Happening, type Nanoseconds, SECOND } from "./events.js";
import { toBytes } from "./text.js";

export class Encoder {
  private time: Nanoseconds = 0;

  encode(event: Happening, time: Nanoseconds): Buffer[] {
    if (event.type === "begin") this.time = time = 0;
    return [...this.advance(time, event.type === "input"), ...chunksOf(event)];
  }

  /** The delay chunk that leads to this time, if one is needed. */
  advance(time: Nanoseconds, always = false): Buffer[] {
    const delay = Math.max(0, Math.round(time) - this.time);
    this.time += delay;
    if (delay === 0 && !always) return [];
    return [meta(TYPE.delay, words(Math.floor(delay / SECOND), delay % SECOND))];
  }
}

function chunksOf(event: Happening): Buffer[] {
  switch (event.type) {
    // <<Encode what passed through the terminal>>
    case "input":
      return [frame([SO], event.data)];
    case "output":
      if (!event.own) return outputChunks(event.data);
      return [meta(TYPE.message, words(event.data.length)), ...outputChunks(event.data)];
    case "resize":
      return [meta(TYPE.resize, words(event.columns * 0x10000 + event.rows))];
    // <<Encode what frames a session>>
    case "begin": {
      const { seconds = 0, nanoseconds = null } = event.start ?? {};
      const payload = words(seconds, nanoseconds ?? 0xffffffff, 0).subarray(0, 10);
      payload.writeInt16BE(event.zone ?? -1, 8);
      return [meta(TYPE.begin, payload)];
    }
    case "environment":
    case "locale":
      return [meta(TYPE[event.type], strings(event.entries))];
    case "end":
      return [meta(TYPE.end, Buffer.of(event.status ?? 0xff))];
    // <<Encode the other events>>
    case "unknown":
      return [meta(event.code, event.data)];
    case "damage":
      return [];
    default: {
      const fields = Object.entries(event.fields).flatMap(([name, value]) =>
        value === undefined ? [] : [`${name}=${value}`],
      );
      return [meta(TYPE[event.type], strings(fields))];
    }
  }
}

// <<Output that cannot pass for anything else>>
const LONGEST_RUN = 65536;

function outputChunks(data: Buffer): Buffer[] {
  const chunks: Buffer[] = [];
  let from = 0;
  for (let run; (run = data.indexOf(SO, from)) >= 0; ) {
    chunks.push(data.subarray(from, run));
    for (from = run; data[from] === SO && from - run < LONGEST_RUN; ) from++;
    chunks.push(meta(TYPE.literal, data.subarray(run, from)));
  }
  chunks.push(data.subarray(from));
  return chunks;
}

// <<Payloads of integers and strings>>
function meta(type: number, payload: Uint8Array): Buffer {
  return frame([SO, SO, type], payload);
}

function words(...values: number[]): Buffer {
  const payload = Buffer.allocUnsafe(4 * values.length);
  values.forEach((value, index) => payload.writeUInt32BE(value, 4 * index));
  return payload;
}

function strings(entries: readonly string[]): Buffer {
  return toBytes(entries.map((entry) => `${entry.replaceAll("\0", "\\x00")}\0`).join(""));
}
