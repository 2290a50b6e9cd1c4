// <<file: emulator/widths.ts>> from appendices/emulator/charsets.lit.md. Generated: do not edit.
import type { Terminal } from "@xterm/headless";
import { eastAsianWidth } from "get-east-asian-width";
import { around, coreOf } from "./internals.js";

const MOST_JOINED = 30;

// <<The width of a character>>
/** Each width plus one; 0 if it is not yet known. */
const known = new Uint8Array(0x110000);

export function widthOf(code: number): 0 | 1 | 2 {
  if (code < 0x300) return 1;
  return ((known[code] ||= 1 + lookUp(code)) - 1) as 0 | 1 | 2;
}

const JOINING = /[\p{Mn}\p{Me}\p{DI}\u1160-\u11ff\ud7b0-\ud7c6\ud7cb-\ud7fb]/u;
/** The filler that begins a Korean syllable, and numbers in black squares. */
const ALSO_WIDE = /[\u115f\u3248-\u324f]/;

function lookUp(code: number): number {
  const character = String.fromCodePoint(code);
  if (ALSO_WIDE.test(character)) return 2;
  return JOINING.test(character) ? 0 : eastAsianWidth(code);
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
