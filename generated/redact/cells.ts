// <<file: redact/cells.ts>> from appendices/redact/cells.lit.md. Generated: do not edit.
import type { Event } from "../format/events.js";
import { Emulator } from "../emulator/emulator.js";
import type { Row } from "../emulator/grid.js";
import { RGB } from "../emulator/style.js";
import type { Alphabet } from "./alphabet.js";

export interface TracedLine {
  readonly text: string;
  /** Where the characters from `from` to `to` came from: positions and sizes. */
  sources(from: number, to: number): [position: number, size: number][];
}

const BORDER = 0x2502;
/** How many cells are read on either side of the cursor's row. */
const REACH = 192;

export class TracedScreen {
  private readonly emulator = new Emulator({ scrollback: 0 });
  private isColoured = false;

  see(event: Event): void {
    this.emulator.see(event);
  }

  get isAlternate(): boolean {
    return this.emulator.isAlternate;
  }

  // <<Print characters with their positions>>
  print(bytes: string, position: number, alphabet: Alphabet): void {
    this.write(bytes.replace(alphabet.character, (character, at: number) => {
      if (alphabet.continues(character)) return character;
      const [p, high] = [position + at, Math.floor((position + at) / 2 ** 24) % 256];
      const colour = `${(p >> 16) & 255};${(p >> 8) & 255};${p & 255}`;
      return `\x1b[38;2;${colour};48;5;${high}m${character}`;
    }));
    this.isColoured = true;
  }

  printUntraced(bytes: string, alphabet: Alphabet): void {
    const resets = this.isColoured && !alphabet.continues(bytes);
    this.write(resets ? `\x1b[m${bytes}` : bytes);
    if (resets) this.isColoured = false;
  }

  write(bytes: string): void {
    this.emulator.write(Buffer.from(bytes, "latin1"));
  }

  // <<Read the line at the cursor>>
  lineAtCursor(now: number, alphabet: Alphabet): TracedLine {
    const { grid, columns, rows } = this.emulator;
    const here = grid.row(grid.y);
    let left = Math.max(0, grid.x - 1);
    let right = left + 1;
    while (left > 0 && here.code(left - 1) !== BORDER) left--;
    while (right < columns && here.code(right) !== BORDER) right++;
    const reach = Math.ceil(REACH / (right - left));
    const isFull = (y: number): boolean => {
      if (y + 1 >= rows) return false;
      if (grid.row(y + 1).wrapped && right - left === columns) return true;
      return grid.row(y).code(right - 1) !== 0 || grid.row(y).width(right - 1) === 0;
    };
    let [top, bottom] = [grid.y, grid.y];
    while (top > Math.max(0, grid.y - reach) && isFull(top - 1)) top--;
    while (bottom < grid.y + reach && isFull(bottom)) bottom++;
    const line = Array.from({ length: bottom - top + 1 }, (_, at) => grid.row(top + at));
    const text = line.map((row) => textOf(row, left, right)).join("");
    // <<Give the sources of a part of the line>>
    const sources: TracedLine["sources"] = (from, to) => {
      const found: [number, number][] = [];
      let index = 0;
      for (const row of line) {
        const end = index + textOf(row, left, right).length;
        for (let x = left; index < end; x += row.width(x) || 1) {
          const characters = row.characters(x) || " ";
          const position = index >= from && index < to ? positionOf(row, x, now) : undefined;
          if (position !== undefined) found.push([position, alphabet.sizeOf(characters)]);
          index += characters.length;
        }
      }
      return found;
    };
    return { text, sources };
  }

  // <<List the positions that are on the screen>>
  *positions(now: number, where: "cursor's row" | "screen"): Generator<number> {
    const { grid, rows } = this.emulator;
    const [top, end] = where === "screen" ? [0, rows] : [grid.y, grid.y + 1];
    for (let y = top; y < end; y++) {
      const row = grid.row(y);
      for (let x = row.end - 1; x >= 0; x--) {
        const position = positionOf(row, x, now);
        if (position !== undefined) yield position;
      }
    }
  }
}

// <<The position of a cell>>
function textOf(row: Row, left: number, right: number): string {
  let [text, end] = ["", right];
  while (end > left && row.code(end - 1) === 0) end--;
  for (let x = left; x < end; x += row.width(x) || 1) text += row.characters(x) || " ";
  return text;
}

function positionOf(row: Row, x: number, now: number): number | undefined {
  if (row.code(x) === 0) return undefined;
  const { foreground = 0, background } = row.style(x);
  if (foreground < RGB || background === undefined) return undefined;
  return now - ((now - (background * 2 ** 24 + foreground - RGB)) % 2 ** 32);
}
