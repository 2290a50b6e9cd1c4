// <<file: text/safe-text.ts>> from appendices/text/plain-text.lit.md. Generated: do not edit.
import type { ByteBuffer } from "../format/byte-buffer.js";
import { harmless } from "../format/text.js";

export function safe(text: string): string {
  return harmless(text).replaceAll("⟦", "<U+27E6>").replaceAll("⟧", "<U+27E7>");
}

const spellings = new Map<number, Buffer>();

export function putRecorded(out: ByteBuffer, text: string): void {
  for (let at = 0; at < text.length; at++) {
    const code = text.codePointAt(at) ?? 0;
    if (code > 0xffff) at++;
    if (code >= 0x20 && code < 0x7f) out.putByte(code);
    else out.put(spellings.get(code) ?? learnSpelling(code));
  }
}

function learnSpelling(code: number): Buffer {
  if (spellings.size >= 65536) spellings.clear();
  const spelling = Buffer.from(safe(String.fromCodePoint(code)));
  spellings.set(code, spelling);
  return spelling;
}
