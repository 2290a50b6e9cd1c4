// <<file: convert/asciicast-v1.ts>> from appendices/asciicast.lit.md. Generated: do not edit.
import { fromBytes, toBytes } from "../format/text.js";
import { castHeader } from "./asciicast.js";
import { type Importer, Unreadable, type Work } from "./importer.js";
import type { Input } from "./inputs.js";
import { type Json, JSON_LIMIT, objectOf, parseJson } from "./json.js";
import { asUtf8, inSlices } from "./lines.js";

interface Item {
  /** A `stump` is the item that the file ends in; `extra` is what follows the object. */
  readonly kind: "member" | "frame" | "stump" | "extra";
  readonly text: string;
  readonly offset: number;
}

export async function* readAsciicastV1(out: Importer, input: Input): Work {
  const header = await membersOf(input);
  out.begin(castHeader(header));
  out.ending = { status: null };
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
      }
      if (kind === "stump") out.damage("cut", `the JSON is cut off after offset ${offset}`);
      if (kind === "extra") out.damage("malformed", `text follows the JSON, at offset ${offset}`);
    }
    yield;
  }
  const duration = typeof header.duration === "number" ? header.duration : 0;
  if (out.ending) out.moveTo(Math.max(out.time, Math.round(duration * 1e9)));
}

// <<Finding the header of a version 1 asciicast>>
async function membersOf(input: Input): Promise<Json> {
  const members = new Map<string, unknown>();
  const usual = ["version", "width", "height", "duration", "env"];
  const known = [...usual, "command", "title", "timestamp"];
  try {
    for await (const items of itemsOf(input.head, input.preview())) {
      for (const { text } of items.filter(({ kind }) => kind === "member")) {
        const member = objectOf(parseJson(`{${text}}`)) ?? {};
        for (const key of known) if (key in member) members.set(key, member[key]);
      }
      const inFrames = items.at(-1)?.kind === "frame";
      if (inFrames && usual.every((key) => members.has(key))) break;
    }
  } catch (error) {
    if (!(error instanceof Unreadable) || members.size === 0) throw error;
  }
  return Object.fromEntries(members);
}

// <<Cutting JSON into items>>
async function* itemsOf(
  head: Buffer, blocks: AsyncIterable<Buffer>,
): AsyncGenerator<Item[], void, void> {
  let [depth, inString, isEscaped, inFrames, isDone] = [0, false, false, false, false];
  let [held, start, base] = [[] as Buffer[], 0, 0];
  for await (const block of inSlices(asUtf8(head, blocks))) {
    const items: Item[] = [];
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
        inString = isEscaped || byte !== 0x22;
        isEscaped = !isEscaped && byte === 0x5c;
      } else if (byte > 0x20) {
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
