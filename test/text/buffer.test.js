import { expect, test } from "vitest";
import { safe, TextBuffer } from "../../generated/text/text-buffer.ts";

function written(texts) {
  const parts = [];
  const buffer = new TextBuffer((bytes) => parts.push(Buffer.from(bytes)));
  for (const text of texts) buffer.putRecorded(text);
  buffer.flush();
  return Buffer.concat(parts).toString();
}

test("every code point is written in its safe form, the first time and the second", () => {
  const all = Array.from({ length: 0x110000 }, (_, code) => `${String.fromCodePoint(code)} `);
  const text = all.join("");
  expect(written([text, text]) === safe(text).repeat(2)).toBe(true);
});

test("a text of nothing but the longest spellings is not cut", () => {
  expect(written(["a", "\u202e".repeat(20_000)])).toBe(`a${"<U+202E>".repeat(20_000)}`);
});
