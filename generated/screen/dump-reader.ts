// <<file: screen/dump-reader.ts>> from appendices/screen/dumps.lit.md. Generated: do not edit.
import { fromBytes } from "../format/text.js";
import { ATTRIBUTES, cellOf } from "./curses.js";
import { LIMITS } from "../emulator/limits.js";
import { BLANK, type Cell, type CursesCell, type Screen } from "./screen.js";
import { widthOf } from "../emulator/widths.js";

const LARGEST = 32 * 2 ** 20;
const NCURSES = /^\s*(\udc88|\x88|\\210){4}/;
const XPG4 = /^\s*MAX=\d+,\d+\s/;

export interface Dump {
  readonly screen: Screen;
  /** Says where the dump ends, if it ends early. */
  readonly cut?: string;
}

export function isDump(head: Buffer): boolean {
  // <<Refuse a binary dump by name>>
  const numbers = head.length < 2 ? [] : [head.readUInt16BE(), head.readUInt16LE()];
  const release = [0o433, 0o434, 0o435].findIndex((magic) => numbers.includes(magic));
  const isPdcurses = head.toString("latin1", 0, 3) === "PDC" && (head[3] ?? 0) < 9;
  const frame = head.length > 12 && head.readUInt32LE(4) < 1e6 ? head.readUInt32LE(8) : 0;
  if ((release >= 0 || isPdcurses) && !(frame > 0 && 12 + frame <= head.length)) {
    const name = isPdcurses ? "PDCurses" : `SVr${release + 2} curses`;
    throw new Error(`this is a binary screen dump of ${name}, whose layout depends on the ` +
      "machine that wrote it; only the text dumps of ncurses 6 and Solaris xpg4 can be read");
  }
  const start = decode(head.subarray(0, 256));
  return NCURSES.test(start) || XPG4.test(start);
}

function decode(bytes: Buffer): string {
  const isUtf16 = bytes[0] === 0xff && bytes[1] === 0xfe;
  return isUtf16 ? bytes.toString("utf16le") : fromBytes(bytes);
}

// <<Reading the lines of a dump>>
export async function readDump(blocks: AsyncIterable<Buffer>): Promise<Dump> {
  const all: Buffer[] = [];
  let size = 0;
  for await (const block of blocks) {
    if ((size += block.length) > LARGEST) {
      throw new Error(`a screen dump may have at most ${LARGEST / 2 ** 20} MiB`);
    }
    all.push(block);
  }
  const text = decode(Buffer.concat(all));
  const lines = text.split(/\r\n?|\n/, 2 * LIMITS.columns * LIMITS.rows);
  const readLines = NCURSES.test(text) ? readNcurses : readXpg4;
  return readLines(lines.map((line) => line.trimStart()));
}

function fault(index: number, message: string): Error {
  return new Error(`line ${index + 1}: ${message}`);
}

function checkSize(index: number, columns: number, rows: number): void {
  if (columns >= 1 && columns <= LIMITS.columns && rows >= 1 && rows <= LIMITS.rows) return;
  throw fault(index, `the size ${columns}x${rows} is not within the limits of 1x1 and ` +
    `${LIMITS.columns}x${LIMITS.rows}`);
}

function screenFrom(
  found: Cell[][], columns: number, height: number, x = 0, y = 0,
): Screen {
  const rows = Array.from({ length: height }, (_, index) => {
    const cells = found[index] ?? [];
    const used = cells.reduce((sum, { width }) => sum + width, 0);
    return cells.concat(Array<Cell>(columns - used).fill(BLANK));
  });
  const cursor = { x: Math.min(x, columns - 1), y: Math.min(y, height - 1), visible: true };
  return { columns, rows, cursor, notes: [] };
}

// <<Reading an ncurses dump>>
function readNcurses(lines: string[]): Dump {
  const start = lines.findIndex((line) => line.trimEnd() === "rows:");
  if (start < 0) throw fault(lines.length - 1, "the dump ends before its line 'rows:'");
  const setting = (name: string): number => {
    const index = lines.findIndex((line, at) => at < start && line.startsWith(`${name}=`));
    const value = lines[index]?.slice(name.length + 1).trimEnd() ?? "0";
    if (!/^\d{1,9}$/.test(value)) throw fault(index, `${name} is not a number`);
    return Number(value);
  };
  const [columns, height] = [setting("_maxx") + 1, setting("_maxy") + 1];
  checkSize(start, columns, height);
  const rows: Cell[][] = [];
  let look: Look = { attributes: [], pair: 0 };
  const last = lines.findLastIndex((line) => line !== "");
  let isCut = false;
  for (let index = start + 1; index <= last; index++) {
    const line = lines[index]?.trimEnd() ?? "";
    if (line === "") continue;
    // <<Read one row of an ncurses dump>>
    const unended = index === lines.length - 1;
    const label = `${rows.length + 1}:`;
    if (rows.length === height) throw fault(index, `the dump has more than ${height} rows`);
    if (unended && label.startsWith(line)) break;
    if (!line.startsWith(label)) throw fault(index, `row ${rows.length + 1} was expected`);
    const cells: Cell[] = [];
    let used = 0;
    for (TOKEN.lastIndex = label.length; TOKEN.lastIndex < line.length; ) {
      const rest = line.length - TOKEN.lastIndex;
      const [token, names, joins, spelled = ""] = TOKEN.exec(line) ?? [];
      if (token === undefined && unended && rest < 200) break;
      if (token === undefined) throw fault(index, "an escape is not valid");
      if (names !== undefined) look = lookOf(names, look, index);
      else {
        const base = joins ? cells.pop() : undefined;
        const text = (base?.curses?.text ?? "") + characterOf(spelled, index);
        const cell = cellOf({ ...look, text });
        used += cell.width - (base?.width ?? 0);
        if (used > columns || text.length > 64) throw fault(index, "the row is too long");
        cells.push(cell);
      }
    }
    rows.push(cells);
    isCut = unended && used < columns;
  }
  const screen = screenFrom(rows, columns, height, setting("_curx"), setting("_cury"));
  if (rows.length === height && !isCut) return { screen };
  return { screen, cut: `the dump ends early, at line ${last + 1}, in row ${rows.length}` };
}

// <<The tokens of an ncurses row>>
const TOKEN =
  /\\\{([\w|]{0,200})\}|(\\\+)?([^\\]|\\(?:[s\\]|[0-3][0-7]{2}|u\w{4}|U\w{8}))/uy;

type Look = Omit<CursesCell, "text">;

function lookOf(list: string, before: Look, index: number): Look {
  const names = list.split("|").filter((name) => !/^C\d+$/.test(name));
  const unknown = names.find((name) => name !== "NORMAL" && !ATTRIBUTES.includes(name));
  if (unknown !== undefined) throw fault(index, `the attribute '${unknown}' is unknown`);
  const pair = Number(/\bC(\d{1,9})\b/.exec(list)?.[1] ?? before.pair);
  if (names.length === 0) return { ...before, pair };
  return { attributes: ATTRIBUTES.filter((name) => names.includes(name)), pair };
}

function characterOf(spelled: string, index: number): string {
  if (!spelled.startsWith("\\")) return spelled;
  if (spelled.length === 2) return spelled === "\\s" ? " " : "\\";
  const isHex = /^\\u/i.test(spelled);
  const code = isHex ? parseInt(spelled.slice(2), 16) : parseInt(spelled.slice(1), 8);
  const isValid = code <= 0x10ffff && /^\\u?[\da-f]+$/i.test(spelled);
  if (!isValid) throw fault(index, `${spelled} is no character`);
  return String.fromCodePoint(code);
}

// <<Reading an xpg4 dump>>
function readXpg4(lines: string[]): Dump {
  const first = lines.findIndex((line) => line !== "");
  const [height = 0, columns = 0] = (lines[first]?.match(/\d+/g) ?? []).map(Number);
  checkSize(first, columns, height);
  const runs = Array.from({ length: height }, () => new Map<number, CursesCell>());
  let cursor: number[] | undefined;
  lines.forEach((line, index) => {
    if (index === first || /^$|^(BEG|SCROLL|VMIN|VTIME|FLAGS|FG|BG)=/.test(line)) return;
    const [, y, x, bits, pair, text = ""] = RUN.exec(line) ?? [];
    const row = runs[Number(y)];
    if (/^CUR=\d+,\d+ *$/.test(line)) cursor = line.slice(4).split(",").map(Number);
    else if (row && Number(x) < columns) {
      const attributes = ATTRIBUTES.filter((_, at) => at < 15 && (Number(bits) >> at) & 1);
      row.set(Number(x), { text, attributes, pair: Number(pair) });
    } else if (y !== undefined) throw fault(index, "this text lies outside the window");
    else if (index < lines.length - 1) throw fault(index, "not a line of an xpg4 dump");
  });
  const rows = runs.map((row) => cellsOf(row, columns));
  const screen = screenFrom(rows, columns, height, ...(cursor ?? []));
  if (cursor) return { screen };
  return { screen, cut: "the dump ends early, before its line 'CUR='" };
}

const RUN = /^(\d{1,9}),(\d{1,9}),(0|0x[\da-f]{1,4}),(\d{1,9}),(.*)$/is;

// <<Laying the runs of a row into cells>>
function cellsOf(runs: Map<number, CursesCell>, columns: number): Cell[] {
  const cells: Cell[] = [];
  let run: CursesCell = { text: "", attributes: [], pair: 0 };
  let at = 0;
  const next = (): number | undefined => run.text.codePointAt(at);
  for (let x = 0; x < columns; x += cells.at(-1)?.width ?? 1) {
    const starting = runs.get(x);
    if (starting) [run, at] = [starting, 0];
    let text = "";
    for (let code; (code = next()) !== undefined && text.length < 64; ) {
      if (text !== "" && widthOf(code) > 0) break;
      text += String.fromCodePoint(code);
      at += code > 0xffff ? 2 : 1;
    }
    const cell = cellOf({ ...run, text: text || " " });
    cells.push(x + cell.width > columns ? BLANK : cell);
  }
  return cells;
}
