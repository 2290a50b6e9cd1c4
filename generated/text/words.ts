// <<file: text/words.ts>> from appendices/text/versions.lit.md. Generated: do not edit.
const UNIT = /\d ?(?:[kKMGT]i?B?|B|ms|[smh])\b/y;
export const MARGIN = 8;
/** For each code point that has come: 2 for a letter or an invalid byte, or else 1. */
const kinds = new Uint8Array(0x110000);
const kindOf = (code: number): number =>
  /[\p{L}\p{Cs}]/u.test(String.fromCodePoint(code)) ? 2 : 1;

export function sameWords(one: string, other: string): boolean {
  for (let here = 0, there = 0; ; here++, there++) {
    here = nextLetter(one, here);
    there = nextLetter(other, there);
    if (here === one.length || there === other.length) {
      return here === one.length && there === other.length;
    }
    if (one.charCodeAt(here) !== other.charCodeAt(there)) return false;
  }
}

function nextLetter(text: string, at: number): number {
  for (; at < text.length; at++) {
    const code = text.codePointAt(at) ?? 0;
    if ((kinds[code] ||= kindOf(code)) === 2) break;
    if (code > 0xffff) at++;
    else if (code >= 0x30 && code <= 0x39) {
      UNIT.lastIndex = at;
      if (UNIT.test(text)) at = UNIT.lastIndex - 1;
    }
  }
  return at;
}
