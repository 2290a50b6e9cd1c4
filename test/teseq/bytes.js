import fc from "fast-check";
import "../support/seed.js";
import { Translator } from "../../generated/teseq/teseq.ts";

export const latin1 = (text) => Buffer.from(text, "latin1");

const piece = fc.oneof(
  fc.constantFrom("\x1b", "\x1b[", "\x1b[", "\x1b[?", "\x1b]", "\x1b\\", "\x1bP", "\x1b(", "\x07"),
  fc.constantFrom(..."\n\n\r;;;:<? $|-.mmHh~\x7f", "Esc", "Spc"),
  fc.nat(300).map(String),
  fc.nat(255).map((byte) => String.fromCharCode(byte)),
  fc.tuple(fc.constantFrom("a", "1;", " ", "\x80", "\b"), fc.nat(90)).map(([s, n]) => s.repeat(n)),
);

/** Bytes that are rich in sequences, whole and broken, and in lines that must wrap. */
export const terminalBytes = fc
  .array(piece, { maxLength: 60, size: "max" })
  .map((pieces) => latin1(pieces.join("")));

export const NOISE = Buffer.concat([
  ...fc.sample(terminalBytes, 1500),
  ...fc.sample(fc.uint8Array({ minLength: 100_000, maxLength: 100_000 }), 1),
]);

export function translate(pieces, style = {}) {
  const all = { escapes: true, labels: true, descriptions: true, controlKeys: true };
  let text = "";
  const translator = new Translator(
    { ...all, likeGnu: false, colours: new Map(), ...style },
    (bytes) => (text += bytes.toString("latin1")),
  );
  for (const each of pieces) translator.push(each);
  translator.settle();
  translator.flush();
  return text;
}
