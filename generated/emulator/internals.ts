// <<file: emulator/internals.ts>> from appendices/emulator/internals.lit.md. Generated: do not edit.
import { createRequire } from "node:module";
import type { IFunctionIdentifier, Terminal } from "@xterm/headless";

const load = createRequire(import.meta.filename);
export const xterm = load("@xterm/headless") as typeof import("@xterm/headless");

export function coreOf(terminal: Terminal): XtermCore {
  return (terminal as unknown as { _core: XtermCore })._core;
}

// <<The library's core>>
export interface XtermCore {
  readonly buffer: XtermBuffer;
  readonly buffers: Readonly<Record<"normal" | "alt" | "active", XtermBuffer>>;
  readonly coreService: {
    isCursorHidden: boolean;
    readonly decPrivateModes: Readonly<Record<XtermMode, boolean>>;
    readonly modes: { readonly insertMode: boolean };
  };
  readonly _bufferService: {
    cols: number;
    rows: number;
    readonly _onScroll: { fire: () => void };
    scroll: (blank: unknown, wrapped?: boolean) => void;
  };
  readonly _charsetService: { readonly charset: unknown };
  readonly _inputHandler: XtermActions & {
    readonly _parser: XtermParser;
    readonly _onLineFeed: { fire: () => void };
  };
}

type XtermMode = "applicationCursorKeys" | "bracketedPasteMode" | "wraparound";

// <<The library's rows>>
export interface XtermBuffer {
  /** The cursor; `x` equals the width when the next character will wrap. */
  x: number;
  y: number;
  /** The index in `lines` of the screen's first row. */
  readonly ybase: number;
  readonly scrollTop: number;
  readonly scrollBottom: number;
  readonly lines: {
    length: number;
    maxLength: number;
    get(y: number): XtermRow;
    set(y: number, row: XtermRow): void;
  };
  readonly _memoryCleanupQueue: { clear(): void };
  getBlankLine(): XtermRow;
  getNullCell(): unknown;
}

export interface XtermRow {
  readonly _data: Uint32Array;
  readonly length: number;
  /** It continues the row above. */
  isWrapped: boolean;
  /** Ours: the view of it that we give out. */
  view?: unknown;
  getWidth(x: number): number;
  getString(x: number): string;
  getTrimmedLength(): number;
  fill(cell: unknown): void;
  replaceCells(from: number, to: number, cell: unknown): void;
  copyCellsFrom(row: XtermRow, from: number, to: number, count: number, back: false): void;
  resize(columns: number, cell: unknown): void;
}

export const CONTENT = { code: 0x1fffff, combined: 0x200000, widthShift: 22 } as const;

// <<The library's parser and actions>>
export interface XtermParams {
  readonly params: Int32Array;
  readonly length: number;
}

export interface XtermParser {
  readonly currentState: number;
  precedingJoinState: number;
  /** For each state, 256 entries: what a character does, and the state after it. */
  _transitions: { readonly table: Uint8Array };
  parse(codes: Uint32Array, length: number): void;
  reset(): void;
  registerCsiHandler(id: IFunctionIdentifier, act: (params: XtermParams) => boolean): void;
  registerEscHandler(id: IFunctionIdentifier, handler: () => boolean): void;
}

/** This state of the parser, and all above it, are inside a control string. */
export const STRING_STATE = 7;
export const ESCAPE_STATE = 1;

export type XtermActions = Record<
  | "eraseInDisplay" | "eraseInLine" | "eraseChars" | "deleteChars" | "insertChars"
  | "insertLines" | "deleteLines" | "scrollUp" | "scrollDown" | "scrollLeft" | "scrollRight"
  | "insertColumns" | "deleteColumns" | "cursorPosition"
  | "setModePrivate" | "resetModePrivate",
  (params: XtermParams, selective?: boolean) => boolean
> & Record<
  "backspace" | "lineFeed" | "reverseIndex" | "fullReset" | "screenAlignmentPattern",
  () => boolean
> & { print: (codes: Uint32Array, start: number, end: number) => void };

export function around<T, K extends keyof T>(
  owner: T, name: K, wrap: (old: T[K]) => T[K],
): void {
  owner[name] = wrap((owner[name] as () => unknown).bind(owner) as T[K]);
}
