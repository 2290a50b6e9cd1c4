// <<file: emulator/widths.ts>> from appendices/emulator/charsets.lit.md. Generated: do not edit.
import type { IUnicodeVersionProvider, Terminal } from "@xterm/headless";
import { around, coreOf, unicode11 } from "./internals.js";

const MOST_JOINED = 30;
const EMOJI = /\p{Emoji_Presentation}/u;

let table: IUnicodeVersionProvider | undefined;
const register = (provider: IUnicodeVersionProvider): unknown => (table = provider);
new unicode11.Unicode11Addon().activate({ unicode: { register } });

// <<The width of a character>>
/** Each width plus one; 0 if it is not yet known. */
const known = new Uint8Array(0x110000);

export function widthOf(code: number): 0 | 1 | 2 {
  if (code < 0x300) return 1;
  return ((known[code] ||= 1 + lookUp(code)) - 1) as 0 | 1 | 2;
}

function lookUp(code: number): number {
  const width = table?.wcwidth(code) ?? 1;
  const isEmoji = width === 1 && code >= 0x1f300 && EMOJI.test(String.fromCodePoint(code));
  return isEmoji ? 2 : width;
}

function charProperties(code: number, before: number): number {
  const width = widthOf(code);
  if (width > 0) return width << 1;
  return before === 0 || before >> 3 >= MOST_JOINED ? 1 << 1 : (before + (1 << 3)) | 1;
}

export function installWidths(terminal: Terminal): void {
  terminal.unicode.register({ version: "forscript", wcwidth: widthOf, charProperties });
  terminal.unicode.activeVersion = "forscript";
  // <<Let an accent join its letter across an escape sequence>>
  const core = coreOf(terminal);
  const { _parser: parser } = core._inputHandler;
  around(core._inputHandler, "print", (print) => (codes, start, end) => {
    if (widthOf(codes[start] ?? 0) === 0) {
      const { lines, ybase, x, y } = core.buffer;
      const row = lines.get(ybase + y);
      const left = x > 1 && row.getWidth(x - 1) === 0 ? x - 2 : x - 1;
      const held = left < 0 ? 0 : [...row.getString(left)].length;
      parser.precedingJoinState = held && ((held - 1) << 3) | (row.getWidth(left) << 1);
    }
    print(codes, start, end);
  });
}
