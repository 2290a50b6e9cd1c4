// <<file: emulator/internals.ts>> from appendices/emulator/internals.lit.md. Generated: do not edit.
import { createRequire } from "node:module";
import type { IFunctionIdentifier, Terminal } from "@xterm/headless";

const load = createRequire(import.meta.filename);
export const xterm = load("@xterm/headless") as typeof import("@xterm/headless");
export const unicode11 =
  load("@xterm/addon-unicode11") as typeof import("@xterm/addon-unicode11");

export function coreOf(terminal: Terminal): Core {
  return (terminal as unknown as { _core: Core })._core;
}

// <<The library's core>>
export interface Core {
  readonly buffer: Grid;
  readonly buffers: { readonly normal: Grid; readonly alt: Grid };
  readonly coreService: {
    isCursorHidden: boolean;
    readonly decPrivateModes: Readonly<Record<Mode, boolean>>;
    readonly modes: { readonly insertMode: boolean };
  };
  readonly _bufferService: {
    cols: number;
    rows: number;
    readonly _onScroll: { fire: () => void };
    scroll: (blank: Attributes, wrapped?: boolean) => void;
  };
  readonly _charsetService: { readonly charset: unknown };
  readonly _inputHandler: Actions & {
    readonly _parser: Parser;
    readonly _onLineFeed: { fire: () => void };
    readonly _curAttrData: Attributes;
    _eraseAttrData(): Attributes;
    _eraseInBufferLine: (y: number, from: number, to: number, ...flags: boolean[]) => void;
  };
}

export interface Attributes {
  readonly fg: number;
  readonly bg: number;
  readonly extended: unknown;
}

type Mode =
  "applicationCursorKeys" | "applicationKeypad" | "bracketedPasteMode" | "wraparound";

// <<The library's rows>>
export interface Grid {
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
    readonly isFull: boolean;
    get(y: number): Row;
    set(y: number, row: Row): void;
    recycle(): Row;
  };
  readonly _memoryCleanupQueue: { clear(): void };
  getBlankLine(): Row;
  getNullCell(): unknown;
  nextStop(x: number): number;
}

export interface Row {
  readonly _data: Uint32Array;
  readonly _extendedAttrs: Record<number, unknown>;
  readonly length: number;
  /** It continues the row above. */
  isWrapped: boolean;
  getWidth(x: number): number;
  getString(x: number): string;
  getTrimmedLength(): number;
  fill(cell: unknown): void;
  resize(columns: number, cell: unknown): void;
  clone(): Row;
  copyFrom(row: Row): void;
}

export const CONTENT = { code: 0x1fffff, combined: 0x200000, widthShift: 22 } as const;

// <<The library's parser and actions>>
export interface Params {
  readonly params: Int32Array;
  readonly length: number;
}

interface Parser {
  readonly currentState: number;
  precedingJoinState: number;
  parse(codes: Uint32Array, length: number): void;
  reset(): void;
  registerCsiHandler(id: IFunctionIdentifier, handler: (params: Params) => boolean): void;
  registerEscHandler(id: IFunctionIdentifier, handler: () => boolean): void;
}

/** This state of the parser, and all above it, are inside a control string. */
export const STRING_STATE = 7;

export type Actions = Record<
  | "eraseInDisplay" | "eraseInLine" | "eraseChars" | "deleteChars" | "insertChars"
  | "insertLines" | "deleteLines" | "scrollUp" | "scrollDown" | "scrollLeft" | "scrollRight"
  | "insertColumns" | "deleteColumns" | "cursorPosition"
  | "setModePrivate" | "resetModePrivate",
  (params: Params, selective?: boolean) => boolean
> & Record<
  "lineFeed" | "reverseIndex" | "fullReset" | "screenAlignmentPattern",
  () => boolean
> & { print: (codes: Uint32Array, start: number, end: number) => void };

export function around<T, K extends keyof T>(
  owner: T, name: K, wrap: (old: T[K]) => T[K],
): void {
  owner[name] = wrap((owner[name] as () => unknown).bind(owner) as T[K]);
}
