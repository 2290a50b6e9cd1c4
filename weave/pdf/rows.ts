import type { Line, Name, Style } from "../model.js";
import { columnsOf, SPELT } from "./fonts.js";

/** How many columns of code fit between the margins; code.typ sets the size to match. */
export const COLUMNS = 92;

/** How much smaller a chunk may be set to save folding its lines. */
const MOST_SHRINKING = 1.12;

type Look = Style | "spelt" | null;

/** A line of code on the page. */
export interface Row {
  readonly runs: [text: string, style: Look][];
  /** For the rest of a line that was too long: how far it is indented. */
  readonly hang?: number;
  readonly reference?: Name;
}

interface Cell {
  readonly character: string;
  readonly style: Look;
}

function cellsOf({ spans }: Line): Cell[] {
  const cells: Cell[] = [];
  const pieces = spans.flatMap(({ text, style = null }) =>
    text.split(SPELT).map((piece, index): [string, Look] => [piece, index % 2 ? "spelt" : style]),
  );
  for (const [text, style] of pieces) {
    for (const character of text) {
      if (character !== "\t") cells.push({ character, style });
      else
        do cells.push({ character: " ", style });
        while (cells.length % 4 !== 0);
    }
  }
  return cells;
}

function runsOf(cells: readonly Cell[]): Row["runs"] {
  const runs: Row["runs"] = [];
  for (const { character, style } of cells) {
    const last = runs.at(-1);
    if (last && (last[1] === style || (character === " " && last[1] !== "spelt")))
      last[0] += character;
    else runs.push([character, style]);
  }
  return runs;
}

/** Where a row that starts at `from` ends: after a space, if one is in its later half. */
function endOfRow(cells: readonly Cell[], from: number, room: number): number {
  let afterSpace: number | undefined;
  let used = 0;
  for (let at = from, cell; (cell = cells[at]); at++) {
    used += columnsOf(cell.character);
    if (used > room) return afterSpace ?? at;
    if (cell.character === " " && used > room / 2) afterSpace = at + 1;
  }
  return cells.length;
}

/** Folds a line to a width. Typst would let a long word run into the margin. */
function rowsOf(line: Line, columns: number): Row[] {
  const cells = cellsOf(line);
  const indent = Math.max(
    0,
    cells.findIndex(({ character }) => character !== " "),
  );
  const rows: Row[] = [];
  let from = 0;
  do {
    const hang = from === 0 ? undefined : Math.min(indent + 4, columns >> 1);
    const end = endOfRow(cells, from, columns - (hang ?? 0));
    const reference = end === cells.length ? line.reference : undefined;
    rows.push({ runs: runsOf(cells.slice(from, end)), hang, reference });
    from = end;
  } while (from < cells.length);
  return rows;
}

/** Fits lines into a width: a little too long, they shrink; much too long, they fold. */
export function fitLines(lines: readonly Line[], columns: number): { scale: number; rows: Row[] } {
  const needed = lines
    .map((line) => cellsOf(line).reduce((sum, { character }) => sum + columnsOf(character), 0))
    .filter((width) => width <= columns * MOST_SHRINKING)
    .reduce((a, b) => Math.max(a, b), columns);
  return { scale: columns / needed, rows: lines.flatMap((line) => rowsOf(line, needed)) };
}
