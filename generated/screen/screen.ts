// <<file: screen/screen.ts>> from appendices/screen/index.lit.md. Generated: do not edit.
import type { Emulator } from "../emulator/emulator.js";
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
export function screenOf(emulator: Emulator, notes: readonly string[]): Screen {
  const { grid, columns } = emulator;
  const rows = Array.from({ length: emulator.rows }, (_, y) => {
    const row = grid.row(y);
    const cells: Cell[] = [];
    for (let x = 0; x < columns; x += cells.at(-1)?.width ?? 1) {
      const fits = x + row.width(x) <= columns;
      const text = (fits && row.characters(x)) || " ";
      const width = (fits && row.width(x)) || 1;
      const style = row.style(x);
      cells.push(text === " " && style === PLAIN ? BLANK : { text, width, style });
    }
    return cells;
  });
  const visible = !emulator.isCursorHidden;
  const cursor = { x: Math.min(grid.x, columns - 1), y: grid.y, visible };
  return { columns, rows, cursor, notes };
}
