// <<file: analysis/view.ts>> from appendices/commands-screen.lit.md. Generated: do not edit.
import type { IMarker } from "@xterm/headless";
import { Emulator } from "../terminal/emulator.js";
import { LONGEST_PROMPT, shapeOf } from "./prompts.js";

export interface Row {
  readonly text: string;
  /** The text without a right-hand prompt. */
  readonly bare: string;
  /** The text runs on into the next row. */
  readonly full: boolean;
}

const SCROLLBACK = 200;

export class View {
  readonly emulator = new Emulator({ scrollback: SCROLLBACK });
  private pin: { marker: IMarker | undefined; below: number } | undefined;
  private right = { text: "", end: 0 };

  // <<Where the cursor is>>
  get y(): number {
    const { ybase, y } = this.emulator.core.buffer;
    return ybase + y;
  }

  get isAlternate(): boolean {
    return this.emulator.core.buffer === this.emulator.core.buffers.alt;
  }

  /** The text to the left of the cursor, with the row that it wrapped from. */
  before(): string {
    const buffer = this.emulator.terminal.buffer.active;
    const line = buffer.getLine(this.y);
    const above = line?.isWrapped ? this.row(this.y - 1).text.replace(/^\S? +$/, "") : "";
    return (above + line?.translateToString(false, 0, buffer.cursorX)).slice(-LONGEST_PROMPT);
  }

  // <<Keep the floor>>
  get floor(): number {
    const { marker, below = 0 } = this.pin ?? {};
    return marker && !marker.isDisposed && !this.isAlternate ? marker.line + below : 0;
  }

  get hasFloor(): boolean {
    return this.pin?.marker?.isDisposed === false;
  }

  /** Puts the floor at row `y`, or under it. Without a row there is none. */
  setFloor(y?: number, below: 0 | 1 = 0): void {
    this.pin?.marker?.dispose();
    const { terminal } = this.emulator;
    this.pin = y === undefined ? y : { marker: terminal.registerMarker(y - this.y), below };
  }

  // <<Read a row>>
  row(y: number): Row {
    const { terminal, core } = this.emulator;
    const { lines } = core.buffer;
    if (y < 0 || y >= lines.length) return { text: "", bare: "", full: false };
    const text = terminal.buffer.active.getLine(y)?.translateToString(true) ?? "";
    const end = lines.get(y).getTrimmedLength();
    const next = y + 1 < lines.length ? lines.get(y + 1) : undefined;
    const wraps = !!next && (next.isWrapped || (end === terminal.cols - 1 && next.getWidth(0) === 2));
    const bare = end < terminal.cols - 2 ? text : this.withoutRight(text, end, y, wraps);
    return { text, bare, full: bare === text && end > 0 && (wraps || end >= terminal.cols) };
  }

  // <<Take off a right-hand prompt>>
  /** Called at an empty prompt, where the gap is widest. */
  noteRightPrompt(): void {
    this.row(this.y);
  }

  private withoutRight(text: string, end: number, y: number, wraps: boolean): string {
    const line = this.emulator.terminal.buffer.active.getLine(y);
    const isGap = (x: number): boolean =>
      line?.getCell(x)?.getChars() === "" && line.getCell(x)?.getWidth() === 1;
    if (wraps) return text;
    for (let x = text.includes("  ") ? end - 2 : 0; x > 0; x--) {
      if (!isGap(x) || !isGap(x - 1)) continue;
      this.right = { text: line?.translateToString(true, x).trim() ?? "", end };
      return line?.translateToString(false, 0, x) ?? "";
    }
    const { text: right, end: rightEnd } = this.right;
    if (right === "" || end !== rightEnd) return text;
    if (shapeOf(text.slice(-right.length)) === shapeOf(right)) return text.slice(0, -right.length);
    let same = 0;
    while (same < right.length && text.at(-1 - same) === right.at(-1 - same)) same++;
    return same > 1 ? text.slice(0, -same) : text;
  }
}
