// <<file: format/text.ts>> from appendices/format/text.lit.md. Generated: do not edit.
import { isUtf8 } from "node:buffer";

export function fromBytes(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  const units = Buffer.allocUnsafe(2 * bytes.length);
  let end = 0;
  for (let at = 0; at < bytes.length; ) {
    const first = bytes[at] ?? 0;
    const size = first < 0xc0 ? 1 : first < 0xe0 ? 2 : first < 0xf0 ? 3 : 4;
    const continues = size > 1 && (bytes[at + 1] ?? 0) >> 6 === 2;
    const valid = continues && isUtf8(bytes.subarray(at, at + size));
    if (valid) end += units.write(bytes.toString("utf8", at, at + size), end, "utf16le");
    else end = units.writeUInt16LE(first < 0x80 ? first : 0xdc00 + first, end);
    at += valid ? size : 1;
  }
  return units.toString("utf16le", 0, end);
}

export function toBytes(text: string): Buffer {
  if (text.isWellFormed()) return Buffer.from(text);
  const bytes = Buffer.allocUnsafe(Buffer.byteLength(text));
  let [from, end] = [0, 0];
  for (const { index } of text.matchAll(/[\udc80-\udcff]/gu)) {
    if (index > from) end += bytes.write(text.slice(from, index), end);
    bytes[end++] = text.charCodeAt(index) - 0xdc00;
    from = index + 1;
  }
  return bytes.subarray(0, end + bytes.write(text.slice(from), end));
}

export function splitStrings(bytes: Buffer): string[] {
  const strings = fromBytes(bytes).split("\0");
  if (strings.at(-1) === "") strings.pop();
  return strings;
}

const INVISIBLE = String.raw`[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}\p{DI}]`;
let invisible: RegExp | undefined;

export function harmless(text: string): string {
  if (!/[^ -~]/.test(text)) return text;
  return text.replace((invisible ??= new RegExp(INVISIBLE, "gu")), (character) => {
    const code = character.codePointAt(0) ?? 0;
    const isByte = code < 0x80 || (code >= 0xdc80 && code <= 0xdcff);
    if (isByte) return `\\x${(code & 0xff).toString(16).padStart(2, "0")}`;
    return `<U+${code.toString(16).toUpperCase().padStart(4, "0")}>`;
  });
}

export function harmlessJson(value: unknown, indent?: number): string {
  const wellFormed = (_: string, item: unknown): unknown =>
    typeof item === "string" && !item.isWellFormed()
      ? item.replace(/[\ud800-\udfff]/gu, harmless)
      : item;
  const escape = (unit: string): string =>
    `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return JSON.stringify(value, wellFormed, indent).replace(/[^\n -~]/gu, (character) =>
    harmless(character) === character ? character : character.replace(/[^]/g, escape),
  );
}

export function shellQuote(word: string): string {
  if (/^[\w@%+=:,./-]+$/.test(word)) return word;
  if (harmless(word) === word) return `'${word.replaceAll("'", "'\\''")}'`;
  const octal = [...toBytes(word)].map((byte) =>
    /[\w ./]/.test(String.fromCharCode(byte))
      ? String.fromCharCode(byte)
      : `\\${byte.toString(8).padStart(3, "0")}`,
  );
  return `"$(printf '${octal.join("")}')"`;
}
