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
    const above = line?.isWrapped && !this.pane ? this.row(this.y - 1).text.replace(/^\S? +$/, "") : "";
    return (above + line?.translateToString(false, this.pane?.from, buffer.cursorX)).slice(-LONGEST_PROMPT);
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
    const line = terminal.buffer.active.getLine(y);
    const { pane } = this;
    const text = line?.translateToString(true, pane?.from, pane?.to) ?? "";
    if (pane) return { text, bare: text, full: lines.get(y).getString(pane.to - 1).trim() !== "" };
    const end = lines.get(y).getTrimmedLength();
    const next = y + 1 < lines.length ? lines.get(y + 1) : undefined;
    const wraps = !!next && (next.isWrapped || (end === terminal.cols - 1 && next.getWidth(0) === 2));
    const bare = end < terminal.cols - 2 ? text : this.withoutRight(text, end, y, wraps);
    return { text, bare, full: bare === text && end > 0 && (wraps || end >= terminal.cols) };
  }

  // <<Follow a pane of a multiplexer>>
  private pane: { from: number; to: number } | undefined;
  private firstUnswept: unknown;

  findPane(isMultiplexed: boolean): void {
    const { lines, x } = this.emulator.core.buffer;
    const { cols } = this.emulator.terminal;
    const isBorder = (at: number): boolean =>
      [this.y, this.y > 0 ? this.y - 1 : 1].every((y) => /[│├┤┼]/.test(lines.get(y % lines.length).getString(at)));
    let [from, to] = [x, x];
    while (isMultiplexed && from > 0 && !isBorder(from - 1)) from--;
    while (isMultiplexed && to < cols && !isBorder(to)) to++;
    this.pane = isMultiplexed && to - from < cols && to > from ? { from, to } : undefined;
  }

  /** How many rows, from the top, have been looked at. */
  get swept(): number {
    const { lines } = this.emulator.core.buffer;
    for (let y = 0; y < lines.length; y++) if (lines.get(y) === this.firstUnswept) return y;
    return 0;
  }

  set swept(y: number) {
    const { lines } = this.emulator.core.buffer;
    this.firstUnswept = lines.get(Math.min(y, lines.length - 1));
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
