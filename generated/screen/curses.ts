// <<file: screen/curses.ts>> from appendices/screen/dumps.lit.md. Generated: do not edit.
import type { Cell, CursesCell, Remark, Screen } from "./screen.js";
import { type Colour, cssColour, type Flag, RGB, type Style } from "../emulator/style.js";
import { widthOf } from "../emulator/widths.js";

export const ATTRIBUTES = [
  "STANDOUT", "UNDERLINE", "REVERSE", "BLINK", "DIM", "BOLD", "INVIS", "PROTECT",
  "ALTCHARSET", "HORIZONTAL", "LEFT", "LOW", "RIGHT", "TOP", "VERTICAL", "ITALIC",
];

const FLAG_OF: Readonly<Record<string, Flag>> = {
  ITALIC: "italic", UNDERLINE: "underline", REVERSE: "inverse", BLINK: "blink", DIM: "dim",
  BOLD: "bold", INVIS: "invisible",
};

// <<From curses' cells to ours>>
const LETTERS = "`afgjklmnopqrstuvwxyz{|}~,+.-hi0";
const DRAWINGS = "◆▒°±┘┐┌└┼⎺⎻─⎼⎽├┤┴┬│≤≥π≠£·←→↓↑▒☃▮";
const styles = new Map<string, Style>();

export function cellOf(curses: CursesCell): Cell {
  const { attributes } = curses;
  let style = styles.get(attributes.join());
  if (!style) {
    const names = attributes.map((name) => (name === "STANDOUT" ? "REVERSE" : name));
    const flags = names.flatMap((name) => FLAG_OF[name] ?? []);
    const concealed = flags.includes("invisible");
    style = { ...Object.fromEntries(flags.map((flag) => [flag, true])), concealed };
    styles.set(attributes.join(), style);
  }
  const drawn = attributes.includes("ALTCHARSET") && DRAWINGS[LETTERS.indexOf(curses.text)];
  const text = drawn || curses.text;
  return { text, width: widthOf(text.codePointAt(0) ?? 0) || 1, style, curses };
}

// <<From our cells to curses'>>
const MOST_PAIRS = 32767;

export function cursesRows(screen: Screen, remark: Remark): CursesCell[][] {
  const pairs = new Map<string, number>();
  const looks = new Map<Style, Omit<CursesCell, "text">>();
  const pairOf = ({ foreground, background }: Style): number => {
    if (foreground === undefined && background === undefined) return 0;
    const colours = `foreground ${nameOf(foreground)}, background ${nameOf(background)}`;
    if (!pairs.has(colours)) pairs.set(colours, pairs.size + 1);
    const pair = pairs.get(colours) ?? 0;
    return pair > MOST_PAIRS ? 0 : pair;
  };
  const rows = screen.rows.map((cells) => cells.map(({ text, style, curses }) => {
    const look = looks.get(style) ?? {
      attributes: Object.entries(FLAG_OF).flatMap(([a, flag]) => (style[flag] ? a : [])),
      pair: pairOf(style),
    };
    looks.set(style, look);
    return curses ?? { text, ...look };
  }));
  // <<List the pairs, and what curses cannot hold>>
  for (const [colours, pair] of pairs) {
    if (pair <= MOST_PAIRS) remark(`colour pair ${pair}: ${colours}`);
  }
  if (pairs.size > MOST_PAIRS) remark(`colours beyond ${MOST_PAIRS} pairs are lost`);
  if ([...looks.keys()].some((style) => style.strike || style.overline)) {
    remark("curses has no crossed-out or overlined text; it is written without the line");
  }
  return rows;
}

const NAMES = ["black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"];

function nameOf(colour: Colour): string {
  if (colour === undefined) return "-1 (default)";
  if (colour >= RGB) return cssColour(colour);
  return `${colour} (${NAMES[colour] ?? cssColour(colour)})`;
}
