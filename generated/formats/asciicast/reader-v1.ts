// <<file: formats/asciicast/reader-v1.ts>> from appendices/formats/asciicast/reader.lit.md. Generated: do not edit.
import { fromBytes, toBytes } from "../../format/text.js";
import { beginCast } from "./reader.js";
import { type EventMaker, Unreadable, type Importing } from "../importer.js";
import type { InputFile } from "../inputs.js";
import { JSON_LIMIT, keepForeign, objectOf, parseJson, stringOf } from "../json.js";
import { asUtf8, inSlices } from "../lines.js";
import { JsonMembers } from "../members.js";

interface JsonItem {
  /** A `stump` is the item that the file ends in; `extra` is what follows the object. */
  readonly kind: "member" | "frame" | "stump" | "extra";
  readonly text: string;
  readonly offset: number;
}

export async function* readAsciicastV1(out: EventMaker, input: InputFile): Importing {
  const { members, offsets } = await findHeader(input);
  const duration =
    members.take("duration", (n) => (Number(stringOf(n)) >= 0 ? Number(n) : null)) ?? 0;
  beginCast(out, members);
  for await (const items of itemsOf(input.head, input.read())) {
    for (const { kind, text, offset } of items) {
      // <<Read one item of a version 1 asciicast>>
      out.offset = offset;
      const value = parseJson(kind === "member" ? `{${text}}` : text);
      const [delay, data] = Array.isArray(value) ? (value as unknown[]) : [];
      if (kind !== "extra" && typeof delay === "number" && typeof (data ?? "") === "string") {
        out.wait(delay);
        out.data("output", toBytes((data ?? "") as string));
      } else if (kind === "frame" || (kind === "member" && value === undefined)) {
        out.damage("malformed", `the ${kind} at offset ${offset} is malformed, and is skipped`);
      } else if (kind === "member" && !offsets.has(offset)) {
        for (const [key, late] of Object.entries(objectOf(value) ?? {})) {
          if (late !== null) keepForeign(out, key, late);
        }
      }
      if (kind === "stump") out.damage("cut", `the JSON is cut off after offset ${offset}`);
      if (kind === "extra") out.damage("malformed", `text follows the JSON, at offset ${offset}`);
    }
    yield;
  }
  if (out.ending) out.moveTo(Math.max(out.time, Math.round(duration * 1e9)));
}

// <<Finding the header of a version 1 asciicast>>
const USUAL = ["version", "width", "height", "duration", "env"];
const KNOWN = [...USUAL, "command", "title", "timestamp"];

async function findHeader(
  input: InputFile,
): Promise<{ members: JsonMembers; offsets: Set<number> }> {
  const [found, offsets] = [new Map<string, unknown>(), new Set<number>()];
  let room = 2 ** 20;
  try {
    for await (const items of itemsOf(input.head, input.preview())) {
      for (const { text, offset } of items.filter(({ kind }) => kind === "member")) {
        const [member] = Object.entries(objectOf(parseJson(`{${text}}`)) ?? {});
        if (!member || found.has(member[0])) continue;
        if (!KNOWN.includes(member[0])) room -= text.length + 1;
        if (!KNOWN.includes(member[0]) && room <= 0) continue;
        found.set(...member);
        offsets.add(offset);
      }
      const inFrames = items.at(-1)?.kind === "frame";
      if (inFrames && USUAL.every((key) => found.has(key))) break;
    }
  } catch (error) {
    if (!(error instanceof Unreadable) || found.size === 0) throw error;
  }
  return { members: new JsonMembers(Object.fromEntries(found)), offsets };
}

// <<Cutting JSON into items>>
const [SPACE, QUOTE, BACKSLASH] = [0x20, 0x22, 0x5c];

async function* itemsOf(
  head: Buffer, blocks: AsyncIterable<Buffer>,
): AsyncGenerator<JsonItem[], void, void> {
  let [depth, inString, isEscaped, inFrames, isDone] = [0, false, false, false, false];
  let [held, start, base] = [[] as Buffer[], 0, 0];
  for await (const block of inSlices(asUtf8(head, blocks))) {
    const items: JsonItem[] = [];
    // <<Define how an item is cut off>>
    const textUntil = (at: number): string => {
      const last = block.subarray(Math.max(0, start - base), at);
      return fromBytes(held.length > 0 ? Buffer.concat([...held, last]) : last).trim();
    };
    const cut = (at: number, keep: boolean): void => {
      const text = keep ? textUntil(at) : "";
      if (text) items.push({ kind: inFrames ? "frame" : "member", text, offset: start });
      [held, start] = [[], base + at + 1];
    };
    for (let at = 0; at < block.length; at++) {
      const byte = block[at] ?? 0;
      if (inString) {
        inString = isEscaped || byte !== QUOTE;
        isEscaped = !isEscaped && byte === BACKSLASH;
      } else if (byte > SPACE) {
        // <<Follow the structure of the JSON>>
        if (isDone) return yield [...items, { kind: "extra", text: "", offset: base + at }];
        const isBetweenItems = depth === (inFrames ? 2 : 1);
        const character = String.fromCharCode(byte);
        if (character === '"') {
          inString = true;
        } else if (character === "[" || character === "{") {
          const isShort = depth === 1 && character === "[" && base + at - start < 1000;
          const opensFrames = isShort && /^"stdout"\s*:$/.test(textUntil(at));
          if (depth++ === 0 || opensFrames) cut(at, false);
          inFrames ||= opensFrames;
        } else if (character === "]" || character === "}") {
          if (isBetweenItems) cut(at, true);
          inFrames &&= !isBetweenItems;
          isDone = --depth <= 0;
        } else if (character === "," && isBetweenItems) {
          cut(at, true);
        }
      }
    }
    yield items;
    // <<Hold the start of an unfinished item>>
    if (!isDone) held.push(block.subarray(Math.max(0, start - base)));
    base += block.length;
    if (!isDone && base - start > JSON_LIMIT * 2 ** 20) {
      const limit = `the limit of ${JSON_LIMIT} MiB`;
      throw new Unreadable(`the value at offset ${start} passes ${limit}`);
    }
  }
  const text = fromBytes(Buffer.concat(held)).trim();
  if (!isDone) yield [{ kind: "stump", text, offset: start }];
}
