// <<file: emulator/limits.ts>> from appendices/emulator/limits.lit.md. Generated: do not edit.
import type { XtermCore, XtermParams } from "./internals.js";

export const LIMITS = {
  columns: 1000,
  rows: 1000,
  repeat: 65535,
  /** Characters in one control string. */
  string: 2 ** 20,
  /** Cells of work that each byte of output pays for, and the most that can be saved up. */
  workPerByte: 1024,
  savedWork: 2 ** 27,
} as const;

// <<The budget of work>>
export class Budget {
  private work: number = LIMITS.savedWork;
  private readonly noted = new Set<string>();

  constructor(private readonly tell: (message: string) => void) {}

  earn(bytes: number): void {
    this.work = Math.min(this.work + bytes * LIMITS.workPerByte, LIMITS.savedWork);
  }

  /** Takes `cells` of work from the budget, if it holds that much. */
  afford(cells: number): boolean {
    if (cells > this.work) return false;
    this.work -= cells;
    return true;
  }

  skips(cells: number): boolean {
    if (this.afford(cells)) return false;
    this.note("work", "the limit on work was reached: some repeats, screen-wide " +
      "operations or resizes from here on were skipped");
    return true;
  }

  note(topic: string, message: string): void {
    if (!this.noted.has(topic)) this.tell(message);
    this.noted.add(topic);
  }

  forgetNotes(): void {
    this.noted.clear();
  }
}

export function boundSequences(core: XtermCore, budget: Budget): void {
  const { _inputHandler: { _parser: parser }, _bufferService: size } = core;
  // <<Bound the sequences that repeat>>
  const bound = (finals: string, most: () => number, each: () => number): void => {
    for (const final of finals) {
      parser.registerCsiHandler({ final }, ({ params }) => {
        const count = params[0] || 1;
        if (count > LIMITS.repeat) {
          budget.note("repeat", `a repeat count was cut to the limit of ${LIMITS.repeat}`);
        }
        return budget.skips((params[0] = Math.min(count, most())) * each());
      });
    }
  };
  bound("b", () => LIMITS.repeat, () => 32 * (1 + (parser.precedingJoinState >> 3)));
  bound("LMST", () => size.rows, () => 4 * (size.cols + size.rows));
  bound("IZ", () => size.cols, () => 1);
  // <<Bound the sequences that touch the whole screen>>
  const screens = (weight: number): boolean =>
    budget.skips(weight * size.cols * size.rows);
  const erases = ({ params }: XtermParams): boolean =>
    params[0] !== 3 && screens(params[0] ? 1 : 1 - core.buffer.y / size.rows);
  parser.registerCsiHandler({ final: "J" }, erases);
  parser.registerCsiHandler({ prefix: "?", final: "J" }, erases);
  for (const [intermediates, final = ""] of [" @", " A", "'}", "'~"]) {
    parser.registerCsiHandler({ intermediates, final }, () => screens(4));
  }
  parser.registerCsiHandler({ prefix: "?", final: "h" }, ({ params, length }) => {
    const modes = params.subarray(0, length);
    return [47, 1047, 1049].some((mode) => modes.includes(mode)) && screens(4);
  });
  parser.registerEscHandler({ final: "c" }, () => screens(4));
  parser.registerEscHandler({ intermediates: "#", final: "8" }, () => screens(32));
}
