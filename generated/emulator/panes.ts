// <<file: emulator/panes.ts>> from appendices/emulator/panes.lit.md. Generated: do not edit.
import type { Emulator } from "./emulator.js";
import type { Grid, Row } from "./grid.js";
import type { Colour } from "./style.js";

// <<What a layout of panes is>>
/** `right` and `bottom` are the first column and the first row outside it. */
export interface Area {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

export interface Pane extends Area {
  readonly id: string;
}

export interface PaneLayout {
  readonly panes: readonly Pane[];
  /** The multiplexer's own rows: its status line, and the captions of GNU screen. */
  readonly bars: readonly Area[];
  readonly statusRow?: number;
  /** As the status line names it, with a `Z` while one pane is zoomed to fill it. */
  readonly window?: string;
}

function paneOf({ left, top, right, bottom }: Area, window: string | undefined): Pane {
  const geometry = `${right - left}x${bottom - top}+${left}+${top}`;
  return { left, top, right, bottom, id: window ? `${window} ${geometry}` : geometry };
}

// <<Read the layout from the screen>>
/** While a message covers the status line, the window is that of the `previous` layout. */
export function layoutOf(emulator: Emulator, previous?: PaneLayout): PaneLayout {
  const { grid, columns: right, rows } = emulator;
  const { statusRow, window } = findStatus(emulator, previous);
  const [top, bottom] = [statusRow === 0 ? 1 : 0, statusRow || rows];
  const whole = { left: 0, top, right, bottom };
  const rowOf = (area: Area, y: number): Area => ({ ...area, top: y, bottom: y + 1 });
  const bars = statusRow === undefined ? [] : [rowOf(whole, statusRow)];
  if (captionAt(grid.row(bottom - 1), 0, right) !== undefined) {
    const panes = divide(grid, whole, SCREEN_BORDERS, newDivision()).map((area) => {
      const last = area.bottom - 1;
      bars.push(rowOf(area, last));
      const caption = captionAt(grid.row(last), area.left, area.right);
      return paneOf({ ...area, bottom: last }, caption);
    });
    return { panes, bars, statusRow, window };
  }
  const isActive = (colour: Colour): boolean =>
    statusRow === undefined ? colour === GREEN : colour !== undefined;
  for (const borders of TMUX_BORDERS) {
    const division = newDivision();
    const areas = divide(grid, whole, borders, division);
    if (!division.colours.some(isActive)) continue;
    return { panes: areas.map((area) => paneOf(area, window)), bars, statusRow, window };
  }
  return { panes: [paneOf(whole, window)], bars, statusRow, window };
}

const [GREEN, YELLOW] = [2, 3];

// <<Find the status line>>
const TMUX_WINDOW = /(?:^|[ \]])(\d+): ?(?:(?! \d+:).){0,80}?\*M?(Z?)(?: |$)/;
const SCREEN_WINDOW = /(?<=^|[ (])\d+(?=\*\$? ?\w)|(?<=\[)\d+(?= [^\]]{1,40}\])/;

function findStatus(
  { grid, columns, rows }: Emulator, previous: PaneLayout | undefined,
): Pick<PaneLayout, "statusRow" | "window"> {
  for (const statusRow of rows > 2 ? [rows - 1, 0] : []) {
    const row = grid.row(statusRow);
    const isBar = isShaded(row, 0) && isShaded(row, columns - 1);
    if (!isBar && (row.characters(0) !== "[" || row.end < columns - 1)) continue;
    const { text } = row.read();
    const [named = "", session = ""] = /^\[([^\]\s]{1,9})\]?/.exec(text) ?? [];
    const list = text.slice(named.length);
    const [, index, zoom = ""] = TMUX_WINDOW.exec(list) ?? [];
    if (index) return { statusRow, window: `${session && `${session}:`}${index}${zoom}` };
    const ofScreen = isBar && statusRow > 0 ? SCREEN_WINDOW.exec(text) : null;
    if (ofScreen) return { statusRow, window: ofScreen[0] };
    const { foreground, background } = row.style(0);
    const isMessage = isBar && foreground === 0 && background === YELLOW;
    if (isMessage || (isBar && previous?.statusRow === statusRow)) {
      return { statusRow, window: previous?.window };
    }
  }
  const isCaption = (y: number): boolean =>
    captionAt(grid.row(y), 0, columns) !== undefined;
  const isUnderCaption = rows > 2 && isCaption(rows - 2) && !isCaption(rows - 1);
  return isUnderCaption ? { statusRow: rows - 1 } : {};
}

function isShaded(row: Row, x: number): boolean {
  const { background, inverse } = row.style(x);
  return background !== undefined || inverse === true;
}

// <<Divide an area at its borders>>
function divide(grid: Grid, area: Area, borders: Borders, division: Division): Area[] {
  const { left, top, right, bottom } = area;
  const { colours } = division;
  if (left >= right || top >= bottom) return [];
  if (division.tries-- <= 0) return [area];
  const parts = (...areas: Area[]): Area[] =>
    areas.flatMap((part) => divide(grid, part, borders, division));
  const colourAt = (x: number, y: number): Colour => grid.row(y).style(x).foreground;
  const end = borders.isCaption ? bottom - 1 : bottom;
  for (let y = top; y < end; y++) {
    if (!borders.isHorizontal(grid.row(y), area)) continue;
    colours.push(colourAt(left, y), colourAt(right - 1, y));
    const upper = { ...area, bottom: borders.isCaption ? y + 1 : y };
    return parts(upper, { ...area, top: y + 1 });
  }
  const middle = grid.row((top + end) >> 1);
  const stop = top < end ? Math.min(right - 1, middle.end) : 0;
  for (let x = left + 1; x < stop; x++) {
    if (!borders.isVertical(middle, x) || division.tries-- <= 0) continue;
    let flaws = borders.isCaption ? (end - top) >> 2 : 0;
    for (let y = top; y < end && flaws >= 0; y++) {
      if (!borders.isVertical(grid.row(y), x)) flaws--;
    }
    if (flaws < 0) continue;
    colours.push(colourAt(x, top), colourAt(x, bottom - 1));
    return parts({ ...area, right: x }, { ...area, left: x + 1 });
  }
  return [area];
}

interface Division {
  /** Those at the ends of each border that was found. */
  readonly colours: Colour[];
  tries: number;
}

const newDivision = (): Division => ({ colours: [], tries: 200 });

// <<The borders of tmux and of GNU screen>>
interface Borders {
  isVertical(row: Row, x: number): boolean;
  isHorizontal(row: Row, area: Area): boolean;
  /** A horizontal border is the last row of the area above it; borders may have flaws. */
  readonly isCaption?: true;
}

/** `joints` are the junctions that a vertical border runs through. */
function drawnWith(vertical: string, horizontal: string, joints: string): Borders {
  const setOf = (all: string): Set<number> => new Set([...all].map((c) => c.charCodeAt(0)));
  const [upright, level] = [setOf(vertical + joints), setOf(horizontal)];
  const joins = setOf(joints);
  return {
    isVertical: (row, x) => upright.has(row.code(x)),
    isHorizontal(row, { left, right }) {
      if (!level.has(row.code(left)) || !level.has(row.code(right - 1))) return false;
      const neighbours = [left - 1, right].map((x) => row.code(x));
      return neighbours.every((code) => !upright.has(code) || joins.has(code));
    },
  };
}

const TMUX_BORDERS = [
  drawnWith("│┃║", "─━═", "├┤┼┣┫╋╠╣╬"),
  drawnWith("|", "-", "+"),
];

function captionAt(row: Row, left: number, right: number): string | undefined {
  if (!row.style(left + 1).inverse || !row.style(right - 1).inverse) return undefined;
  const { text } = row.read(left, Math.min(left + 12, right));
  const isOverrun = !row.style(left).inverse && /^\S ./.test(text);
  return /^\D? {0,3}(\d+(?= \S)|--)/.exec(text)?.[1] ?? (isOverrun ? "" : undefined);
}

const SCREEN_BORDERS: Borders = {
  isVertical: (row, x) => row.style(x).inverse === true && /^[ |]$/.test(row.characters(x)),
  isHorizontal: (row, { left, right }) => captionAt(row, left, right) !== undefined,
  isCaption: true,
};

// <<Compare two panes>>
export function comparePanes(
  givenIn: string | undefined, shownIn: string | undefined,
): "same" | "other" | "unknown" {
  if (givenIn === undefined || shownIn === undefined || givenIn === shownIn) return "same";
  const [given, shown] = [parseId(givenIn), parseId(shownIn)];
  if (!given.window !== !shown.window) return "unknown";
  if (given.window !== shown.window) return "other";
  if (given.zoomed || shown.zoomed) return "unknown";
  const overlap = given.left < shown.right && shown.left < given.right &&
    given.top < shown.bottom && shown.top < given.bottom;
  if (!overlap) return "other";
  const isInside = given.left <= shown.left && shown.right <= given.right &&
    given.top <= shown.top && shown.bottom <= given.bottom;
  if (!isInside) return "unknown";
  return given.left === shown.left && given.top === shown.top ? "same" : "other";
}

export function hasWindow(id: string | undefined): boolean {
  return id?.includes(" ") ?? false;
}

function parseId(id: string): Area & { window: string; zoomed: boolean } {
  const [, window = "", zoom, ...numbers] =
    /^(?:(\S+?)(Z)? )?(\d+)x(\d+)\+(\d+)\+(\d+)$/.exec(id) ?? [];
  const [width = 0, height = 0, left = 0, top = 0] = numbers.map(Number);
  const [right, bottom] = [left + width, top + height];
  return { window, zoomed: zoom === "Z", left, top, right, bottom };
}
