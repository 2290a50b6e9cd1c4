// <<file: redact/alphabet.ts>> from appendices/redact/alphabet.lit.md. Generated: do not edit.
import { fromBytes, toBytes } from "../format/text.js";
import { widthOf } from "../emulator/widths.js";

export interface Alphabet {
  /** The bytes of one character that is no control. */
  readonly character: RegExp;
  /** Whether these bytes begin in the middle of a character. */
  continues(bytes: string): boolean;
  sizeOf(characters: string): number;
  fillerOf(character: string): string;
}

const BLOCK = Buffer.from("█").toString("latin1");
export const ONLY_FILLERS = new RegExp(`^(${BLOCK}|#|%E2%96%88)*$`);

export const UTF8: Alphabet = {
  character: /[\xc2-\xf4][\x80-\xbf]{0,3}|[\x80-\xbf]{1,3}|[ -~\xc0-\xff]/g,
  continues: (bytes) => /^[\x80-\xbf]/.test(bytes),
  sizeOf: (characters) => toBytes(characters).length,
  fillerOf(character) {
    if (character < "\x80") return BLOCK;
    if (UTF8.continues(character)) return "";
    const code = fromBytes(Buffer.from(character, "latin1")).codePointAt(0) ?? 0;
    const isCut = code >= 0xdc80 && code <= 0xdcff;
    return BLOCK.repeat(isCut ? (character >= "\xe3" ? 2 : 1) : widthOf(code));
  },
};

// <<The other alphabets>>
export const ONE_BYTE: Alphabet = {
  character: /[ -~\x80-\xff]/g,
  continues: () => false,
  sizeOf: () => 1,
  fillerOf: (character) => "#".repeat(character.length),
};
const TWO_BYTES = { ...ONE_BYTE, character: /[\x81-\xfe][@-~\x80-\xfe]|[ -~\x80-\xff]/g };

export const HOOK_REPORT: Alphabet = {
  ...ONE_BYTE,
  character: /%[C-F][\dA-F](%[89AB][\dA-F]){1,3}|%[\dA-F]{2}|[ -~]/gi,
  fillerOf: () => "%E2%96%88",
};

export function alphabetOf(charset: string): Alphabet {
  if (charset === "utf-8") return UTF8;
  return /^(euc|gb|big5|shift)/.test(charset) ? TWO_BYTES : ONE_BYTE;
}
