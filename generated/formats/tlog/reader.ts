// <<file: formats/tlog/reader.ts>> from appendices/formats/tlog/reader.lit.md. Generated: do not edit.
import { toBytes } from "../../format/text.js";
import {
  type EventMaker, type Importing, instantOf, integerOf, sizeOf,
} from "../importer.js";
import type { InputFile } from "../inputs.js";
import { type Json, reportLine, stringOf } from "../json.js";
import { beginWith, JsonMembers } from "../members.js";
import { byRecording } from "./grouping.js";
import { messagesIn } from "./messages.js";

export async function* readTlog(out: EventMaker, input: InputFile): Importing {
  let [current, lastId] = [undefined as string | undefined, 0];
  for await (const entries of byRecording(messagesIn(input))) {
    for (const { line, message, key, position, expected } of entries) {
      out.offset = line.offset;
      if (!message) {
        reportLine(out, line, expected ?? "a tlog message");
        continue;
      }
      // <<Begin a session if the recording has changed>>
      const [host, recording, user, term, audit] =
        ["host", "rec", "user", "term", "session"].map((key) => stringOf(message[key]));
      const id = integerOf(message.id, 0, Infinity);
      if (key !== current || (id === 1 && recording === undefined)) {
        const now = typeof message.time === "number" ? Math.round(message.time * 1000) : NaN;
        const start = instantOf((now - position) / 1000, true);
        const fields = { host, user, recording, "audit-session": audit };
        const left = new JsonMembers(message);
        left.drop("ver", "host", "rec", "user", "term", "session", "id", "pos", "time");
        left.drop("timing", "in_txt", "in_bin", "out_txt", "out_bin");
        beginWith(out, { start, environment: term ? [`TERM=${term}`] : [], fields }, left);
        out.ending = { status: null };
        [current, lastId] = [key, 0];
      }
      // <<Report a gap in tlog's ids>>
      const next = lastId + 1;
      if (id !== null && id !== next) {
        const lost = id === next + 1 ? `${next} is` : `${next} to ${id - 1} are`;
        const what = id > next ? `a gap in the ids: ${lost} missing` : `id ${id} is out of order`;
        out.damage("malformed", `line ${line.number}: ${what}`);
      }
      lastId = Math.max(id ?? next, lastId);
      const fits = yield* dealOut(out, message, message.timing, position);
      const misfit = `line ${line.number}: its timing does not fit its text`;
      if (!fits) out.damage("malformed", misfit);
      if (out.isFull) yield;
    }
    yield;
  }
}

// <<Dealing out a tlog message>>
function* dealOut(
  out: EventMaker, message: Json, timing: string, position: number,
): Generator<void, boolean> {
  const input = new TlogStream(message.in_txt, message.in_bin);
  const output = new TlogStream(message.out_txt, message.out_bin);
  const record = /([+<>])(\d+)|([[\]])(\d+)\/(\d+)|=(\d+)x(\d+)/y;
  let [end, fits] = [0, true];
  out.moveTo(position * 1e6);
  for (let found; (found = record.exec(timing)); end = record.lastIndex) {
    const [, sign, count, bracket, skipped, bytes, columns, rows] = found;
    const type = sign === "<" || bracket === "[" ? "input" : "output";
    const stream = type === "input" ? input : output;
    const size = sizeOf(columns, rows, 0);
    if (sign === "+") out.moveTo((position += Number(count)) * 1e6);
    else if (sign) out.data(type, stream.text(Number(count)));
    else if (bracket) out.data(type, stream.binary(Number(skipped), Number(bytes)));
    else if (size) out.resize(size);
    else fits = false;
    if (out.isFull) yield;
  }
  fits &&= end === timing.length && input.isExact && output.isExact;
  out.data("input", input.rest());
  out.data("output", output.rest());
  return fits;
}

// <<One stream of a tlog message>>
class TlogStream {
  private readonly characters: string;
  private readonly bytes: Buffer;
  private at = 0;
  private byteAt = 0;
  private isSound: boolean;

  constructor(text: unknown, bytes: unknown) {
    const list: unknown[] = Array.isArray(bytes) ? bytes : [];
    this.characters = typeof text === "string" ? text : "";
    this.isSound = list.every((byte) => integerOf(byte, 0, 255) !== null);
    this.bytes = Buffer.from(this.isSound ? (list as number[]) : []);
  }

  /** Whether all was taken, and no more was asked for. */
  get isExact(): boolean {
    const { at, byteAt, characters, bytes } = this;
    return this.isSound && at === characters.length && byteAt === bytes.length;
  }

  // <<Take from a stream of a tlog message>>
  text(count: number): Buffer {
    const { characters, at: from } = this;
    for (; count > 0 && this.at < characters.length; count--) {
      this.at += (characters.codePointAt(this.at) ?? 0) > 0xffff ? 2 : 1;
    }
    this.isSound &&= count === 0;
    return toBytes(characters.slice(from, this.at));
  }

  binary(skipped: number, count: number): Buffer {
    this.text(skipped);
    this.byteAt += count;
    return this.bytes.subarray(this.byteAt - count, this.byteAt);
  }

  rest(): Buffer {
    const text = toBytes(this.characters.slice(this.at));
    return Buffer.concat([text, this.bytes.subarray(this.byteAt)]);
  }
}
