// <<file: screen/screen.ts>> from appendices/screen/index.lit.md. Generated: do not edit.
import type { Emulator } from "../emulator/emulator.js";
import { styleOf } from "../emulator/rows.js";
import { PLAIN, type Style } from "../emulator/style.js";

export interface Screen {
  readonly columns: number;
  readonly rows: readonly (readonly Cell[])[];
  readonly cursor: { readonly x: number; readonly y: number; readonly visible: boolean };
  /** The limits that were reached, in our own words. */
  readonly notes: readonly string[];
}

export interface Cell {
  /** One character and any that join it, as recorded. */
  readonly text: string;
  readonly width: number;
  readonly style: Style;
  readonly curses?: CursesCell;
}

export interface CursesCell {
  readonly text: string;
  readonly attributes: readonly string[];
  readonly pair: number;
}

export type Remark = (message: string) => void;
export const BLANK: Cell = { text: " ", width: 1, style: PLAIN };

// <<Copying the emulator's screen>>
export function screenOf({ core, terminal }: Emulator, notes: readonly string[]): Screen {
  const { lines, ybase, x, y } = core.buffer;
  const { cols: columns } = terminal;
  const rows = Array.from({ length: terminal.rows }, (_, index) => {
    const row = lines.get(ybase + index);
    const cells: Cell[] = [];
    for (let at = 0; at < columns; at += cells.at(-1)?.width ?? 1) {
      const [, ink = 0, paper = 0] = row._data.subarray(3 * at, 3 * at + 3);
      const fits = at + row.getWidth(at) <= columns;
      const text = (fits && row.getString(at)) || " ";
      const width = (fits && row.getWidth(at)) || 1;
      const isBlank = text === " " && ink === 0 && paper === 0;
      cells.push(isBlank ? BLANK : { text, width, style: styleOf(ink, paper) });
    }
    return cells;
  });
  const visible = !core.coreService.isCursorHidden;
  return { columns, rows, cursor: { x: Math.min(x, columns - 1), y, visible }, notes };
}
