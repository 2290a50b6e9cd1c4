// <<file: screen/dump-writer.ts>> from appendices/screen/dumps.lit.md. Generated: do not edit.
import { harmless } from "../format/text.js";
import { ATTRIBUTES, cursesRows } from "./curses.js";
import type { CursesCell, Remark, Screen } from "./screen.js";

export function asNcurses(screen: Screen, remark: Remark): Buffer {
  const { columns, cursor, rows: { length: height } } = screen;
  const lines = [
    "\x88\x88\x88\x88ncurses 6.0", `_cury=${cursor.y}`, `_curx=${cursor.x}`,
    `_maxy=${height - 1}`, `_maxx=${columns - 1}`, "_flags=14", "flag=_idcok", "_delay=-1",
    `_regbottom=${height - 1}`, "_bkgrnd=\\s", "rows:",
  ].filter((line) => !line.endsWith("=0"));
  let before: CursesCell = { text: " ", attributes: [], pair: 0 };
  cursesRows(screen, remark).forEach((cells, y) => {
    let line = `${y + 1}:`;
    for (const cell of cells) {
      line += change(before, cell) + spell(cell.text);
      before = cell;
    }
    lines.push(line);
  });
  if (screen.rows.some((cells) => cells.some(({ style: s }) => s.italic || s.invisible))) {
    remark("ncurses 6.4 loads italic text as upright, and invisible text as blinking");
  }
  remarkOnReplaced(screen, remark, (text) => !text.isWellFormed(), "invalid bytes");
  return Buffer.from(`${lines.join("\n")}\n`, "latin1");
}

// <<Spelling cells for ncurses>>
const sameLook = (one: CursesCell, other: CursesCell): boolean =>
  one.pair === other.pair &&
  (one.attributes === other.attributes ||
    one.attributes.join() === other.attributes.join());

function change(before: CursesCell, cell: CursesCell): string {
  if (sameLook(before, cell)) return "";
  const { attributes, pair } = cell;
  const drops =
    attributes.length === 0 || before.attributes.some((name) => !attributes.includes(name));
  const names = attributes.toSorted((a, b) => +(b === "ITALIC") - +(a === "ITALIC"));
  const all = [drops && "NORMAL", ...names, pair !== before.pair && `C${pair}`];
  return `\\{${all.filter(Boolean).join("|")}}`;
}

function spell(text: string): string {
  if (text === " ") return "\\s";
  return [...text.toWellFormed()].map((character) => {
    const code = character.codePointAt(0) ?? 0;
    if (code > 0xffff) return `\\U${code.toString(16).padStart(8, "0")}`;
    if (code > 0xff) return `\\u${code.toString(16).padStart(4, "0")}`;
    if (/[^!-|~]/.test(character)) return `\\${code.toString(8).padStart(3, "0")}`;
    return character === "\\" ? "\\\\" : character;
  }).join("\\+");
}

function remarkOnReplaced(
  { rows }: Screen, remark: Remark, test: (text: string) => boolean, what: string,
): void {
  if (!rows.some((cells) => cells.some(({ text }) => text !== " " && test(text)))) return;
  remark(`this format cannot hold ${what}; --format text shows them`);
}

// <<A dump for xpg4 curses>>
export function asXpg4(screen: Screen, remark: Remark): string {
  const { columns, cursor, rows } = screen;
  const lines = [
    `MAX=${rows.length},${columns}`, "BEG=0,0", `SCROLL=0,${rows.length}`,
    "VMIN=1", "VTIME=0",
    "FLAGS=0x1000", "FG=0,0", "BG=0,0, ",
  ];
  cursesRows(screen, remark).forEach((cells, y) => {
    let [x, before] = [0, undefined as CursesCell | undefined];
    cells.forEach((cell, index) => {
      const continues = before && sameLook(before, cell);
      if (!continues) lines.push(`${y},${x},${bitsOf(cell)},${cell.pair},`);
      lines.push(`${lines.pop()}${printable(cell.text)}`);
      [x, before] = [x + (rows[y]?.[index]?.width ?? 1), cell];
    });
  });
  const unsafe = (text: string): boolean => harmless(text) !== text;
  remarkOnReplaced(screen, remark, unsafe, "invalid bytes or invisible characters");
  if (rows.some((cells) => cells.some(({ style }) => style.italic))) {
    remark("xpg4 curses has no italic text; it is written upright");
  }
  return `${lines.join("\n")}\nCUR=${cursor.x},${cursor.y}\n`;
}

function bitsOf({ attributes }: CursesCell): string {
  const held = attributes.filter((name) => name !== "ITALIC");
  const bits = held.reduce((sum, name) => sum | (1 << ATTRIBUTES.indexOf(name)), 0);
  return bits === 0 ? "0" : `0x${bits.toString(16)}`;
}

function printable(text: string): string {
  if (harmless(text) === text) return text;
  return [...text].map((c, at) => (harmless(c) === c ? c : at ? "" : "\ufffd")).join("");
}
