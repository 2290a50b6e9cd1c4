// <<file: formats/json.ts>> from appendices/formats/text.lit.md. Generated: do not edit.
import { type EventMaker, LONGEST_EVENT } from "./importer.js";
import type { InputFile } from "./inputs.js";
import { type TextLine, readLines, textOf } from "./lines.js";

/** The most mebibytes in one JSON value. */
export const JSON_LIMIT = 16;

export async function* readJsonLines(input: InputFile): AsyncGenerator<TextLine[]> {
  let spread: { first: TextLine; text: string; depth: number } | undefined;
  for await (const batch of readLines(input.head, input.read(), JSON_LIMIT)) {
    const lines: TextLine[] = [];
    for (const line of batch) {
      // <<Give up on a spread object if a whole value follows>>
      if (spread && /^[[{]./.test(line.text)) {
        lines.push(spread.first);
        spread = undefined;
      }
      if (!spread && line.text === "{") spread = { first: line, text: "", depth: 0 };
      if (spread) {
        // <<Gather a line of an object that is spread out>>
        spread.text += line.text;
        spread.depth += Number(line.text.endsWith("{")) - Number(line.text.startsWith("}"));
        const isTooLong =
          spread.text.length > JSON_LIMIT * 2 ** 20 ||
          line.number - spread.first.number > MOST_PARTS;
        if (spread.depth === 0 || isTooLong) {
          lines.push({ ...spread.first, text: spread.text });
          spread = undefined;
        }
      } else if (!line.text.startsWith("#")) {
        lines.push(line);
      }
    }
    yield lines;
  }
  if (spread) yield [{ ...spread.first, text: spread.text, isLast: true }];
}

// <<Parsing hostile JSON>>
const MOST_PARTS = 100_000;

/** Gives `undefined` for what is not JSON, or has too many parts. */
export function parseJson(text: string): unknown {
  if (text.length > MOST_PARTS && partsIn(text) > MOST_PARTS) return undefined;
  try {
    return /^[[{]/.test(text) ? JSON.parse(text) : undefined;
  } catch {
    return undefined;
  }
}

function partsIn(text: string): number {
  let parts = 0;
  for (let at = 0, inString = false; at < text.length; at++) {
    const character = text.charAt(at);
    if (character === '"') inString = !inString;
    else if (character === "\\") at++;
    else if (!inString && "[{:".includes(character)) parts++;
  }
  return parts;
}

// <<Taking values out of JSON>>
export type Json = Readonly<Record<string, unknown>>;

export function objectOf(value: unknown): Json | undefined {
  const isObject = typeof value === "object" && value !== null && !Array.isArray(value);
  return isObject ? (value as Json) : undefined;
}

export function stringOf(value: unknown): string | undefined {
  if (typeof value === "number") return `${value}`;
  return typeof value === "string" ? value : undefined;
}

export function stringsOf(value: unknown): string[] {
  return Array.isArray(value) ? value.flatMap((item) => stringOf(item) ?? []) : [];
}

export function reportLine(
  out: EventMaker, line: TextLine, expected: string, subject = "",
): void {
  const where = `${subject}line ${line.number}`;
  if (line.isLast) out.damage("cut", `${where} is cut off by the end of the file`);
  else out.damage("malformed", `${where} is not ${expected}, and is skipped`);
}

// <<Looking for a member in the head>>
/** `key` and `value` are patterns; the result is the start of the value. */
export function memberIn(head: Buffer, key: string, value: string): string | undefined {
  const text = textOf(head);
  const opening = text.split("\n").find((line) => !/^\s*(#|$)/.test(line));
  if (!opening?.trimStart().startsWith("{")) return undefined;
  return new RegExp(String.raw`[{,]\s*"(?:${key})"\s*:\s*(${value})`).exec(text)?.[1];
}

// <<Spelling JSON that has no other place>>
export function keepForeign(out: EventMaker, code: string, value: unknown): void {
  const text = typeof value === "string" ? value : spelled(value);
  if (text === undefined || code.length + text.length > LONGEST_EVENT) {
    out.damage("malformed", `a value at offset ${out.offset} is too large, and is skipped`);
  } else {
    out.emit({ type: "act", fields: { act: "foreign", code, text } });
  }
}

export function spelled(value: unknown): string | undefined {
  try {
    return JSON.stringify(value);
  } catch {
    return undefined;
  }
}
