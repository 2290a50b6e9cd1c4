// <<file: emulator/resize.ts>> from appendices/emulator/limits.lit.md. Generated: do not edit.
import type { Terminal } from "@xterm/headless";
import { coreOf, type XtermRow } from "./internals.js";

/** The rows that the screen may become, if all of its rows are full. */
const MOST_WRAPPED_ROWS = 20_000;

export function resizeSafely(terminal: Terminal, columns: number, rows: number): void {
  const { normal, alt } = coreOf(terminal).buffers;
  const { lines } = normal;
  const mustCut = lines.length * terminal.cols > columns * MOST_WRAPPED_ROWS;
  for (let y = 0; y < lines.length; y++) {
    const line = lines.get(y);
    if (mustCut || line.getWidth(terminal.cols - 1) === 2) line.isWrapped = false;
    if (mustCut) line.resize(columns, normal.getNullCell());
  }
  terminal.resize(columns, rows);
  // <<Restore rows that wrapping has lost>>
  lines.length = Math.max(lines.length, normal.ybase + rows);
  for (let y = 0; y < lines.length; y++) {
    const line = lines.get(y) as XtermRow | undefined;
    if (!line) lines.set(y, normal.getBlankLine());
    else line.resize(columns, normal.getNullCell());
  }
  if (alt.lines.length === 0) alt.lines.maxLength = rows;
  for (const { _memoryCleanupQueue: plans } of [normal, alt]) plans.clear();
}
