// <<file: format/text.ts>> from appendices/text.lit.md. Generated: do not edit.
import { isUtf8 } from "node:buffer";

export function fromBytes(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  let text = "";
  for (let at = 0; at < bytes.length; ) {
    const first = bytes[at] ?? 0;
    const size = first < 0xc0 ? 1 : first < 0xe0 ? 2 : first < 0xf0 ? 3 : 4;
    const valid = first < 0x80 || (size > 1 && isUtf8(bytes.subarray(at, at + size)));
    if (valid) text += bytes.toString("utf8", at, at + size);
    else text += String.fromCharCode(0xdc00 + first);
    at += valid ? size : 1;
  }
  return text;
}

export function toBytes(text: string): Buffer {
  if (text.isWellFormed()) return Buffer.from(text);
  const parts = text.split(/([\udc80-\udcff])/u);
  return Buffer.concat(
    parts.map((part, index) =>
      index % 2 === 1 ? Buffer.of(part.charCodeAt(0) - 0xdc00) : Buffer.from(part),
    ),
  );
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
