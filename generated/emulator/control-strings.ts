// <<file: emulator/control-strings.ts>> from appendices/emulator/limits.lit.md. Generated: do not edit.
import { ESCAPE_STATE, STRING_STATE, type XtermParser } from "./internals.js";
import { type Budget, LIMITS } from "./limits.js";

// <<What opens and ends a control string>>
const CANCEL = 0x18;
const opensString = (code: number): boolean => code === 0x1b || code >> 5 === 0x80 >> 5;
const endsString = (code: number): boolean =>
  code < 0x20 ? "\x07\n\r\x18\x1a\x1b".includes(String.fromCharCode(code)) : code === 0x9c;

export class ControlStrings {
  /** The length so far of the open string, and whether its rest is being dropped. */
  private length = 0;
  private dropping = false;
  private plainTable: Uint8Array | undefined;

  constructor(private readonly parser: XtermParser, private readonly budget: Budget) {}

  parse(codes: Uint32Array, count: number): void {
    for (let at = 0; at < count; ) {
      // <<Drop the rest of an overlong control string>>
      if (this.dropping) {
        while (at < count && !endsString(codes[at] ?? 0)) at++;
        this.dropping = at === count;
      }
      const end = Math.min(count, at + LIMITS.string - this.length);
      this.parser.parse(at === 0 ? codes : codes.subarray(at), end - at);
      // <<Measure the open control string, and cancel it at the limit>>
      if (this.parser.currentState < STRING_STATE) this.length = 0;
      else {
        let start = end;
        while (start > at && !opensString(codes[start - 1] ?? 0)) start--;
        this.length = end - start + (start === at ? this.length : 0);
      }
      if (this.length >= LIMITS.string) {
        this.parser.parse(Uint32Array.of(CANCEL), 1);
        [this.length, this.dropping] = [0, true];
        this.budget.note("string", `a control string passed the limit of ${LIMITS.string} ` +
          "characters and was dropped, up to its end or the end of its line");
      }
      at = end;
    }
  }

  finish(): void {
    if (this.length <= 1) return;
    this.budget.note("open", "the output ends inside a control string, which hides its " +
      `last ${this.length - 1} characters`);
  }

  reset(): void {
    this.parser.reset();
    [this.length, this.dropping] = [0, false];
  }

  // <<Let ESC k open a window's name>>
  chooseWindowNames(inMultiplexer: boolean): void {
    const table = (this.plainTable ??= this.parser._transitions.table).slice();
    const treatAs = (state: number, code: number, model: string): void => {
      table[256 * state + code] = table[256 * state + model.charCodeAt(0)] ?? 0;
    };
    if (inMultiplexer) {
      treatAs(ESCAPE_STATE, "k".charCodeAt(0), "^");
      treatAs(STRING_STATE, 0xa0, "a"); // This entry serves all that is not ASCII.
    }
    this.parser._transitions = { table };
  }
}
