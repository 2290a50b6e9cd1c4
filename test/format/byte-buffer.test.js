import fc from "fast-check";
import { expect, test } from "vitest";
import { ByteBuffer } from "../../generated/format/byte-buffer.ts";

const WAYS = {
  put: (text) => [Buffer.from(text), Buffer.from(text)],
  putText: (text) => [text, Buffer.from(text)],
  putLatin1: (text) => [text, Buffer.from(text, "latin1")],
  putByte: (text) => [text.length % 256, Buffer.of(text.length % 256)],
};
const part = fc.tuple(
  fc.constantFrom(...Object.keys(WAYS)),
  fc.constantFrom("a", "é", "日"),
  fc.constantFrom(0, 1, 12, 13, 5000, 16384, 16385, 70000),
);

test.each([true, false])("all that is put in comes out, in order (sink: %s)", (hasSink) => {
  const property = fc.property(fc.array(part, { maxLength: 12 }), (parts) => {
    const [wanted, got] = [[], []];
    const buffer = new ByteBuffer(hasSink ? (bytes) => got.push(Buffer.from(bytes)) : undefined);
    for (const [way, character, count] of parts) {
      const [given, bytes] = WAYS[way](character.repeat(count));
      buffer[way](given);
      wanted.push(bytes);
    }
    buffer.flush();
    if (!hasSink) got.push(buffer.take());
    expect(Buffer.concat(got).equals(Buffer.concat(wanted))).toBe(true);
  });
  fc.assert(property, { numRuns: 60 });
});
