import { expect, test } from "vitest";
import { ByteBuffer } from "../../generated/format/byte-buffer.ts";
import { putRecorded, safe } from "../../generated/text/safe-text.ts";

function written(texts) {
  const parts = [];
  const buffer = new ByteBuffer((bytes) => parts.push(Buffer.from(bytes)));
  for (const text of texts) putRecorded(buffer, text);
  buffer.flush();
  return Buffer.concat(parts).toString();
}

test("each code point of two planes is written in its safe form, the first time and the second", () => {
  const all = Array.from({ length: 0x20000 }, (_, code) => `${String.fromCodePoint(code)} `);
  const text = all.join("");
  expect(written([text, text]) === safe(text).repeat(2)).toBe(true);
});

test("a text of nothing but the longest spellings is not cut", () => {
  expect(written(["a", "\u202e".repeat(20_000)])).toBe(`a${"<U+202E>".repeat(20_000)}`);
});
