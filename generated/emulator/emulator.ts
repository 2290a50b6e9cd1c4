// <<file: emulator/emulator.ts>> from appendices/emulator/index.lit.md. Generated: do not edit.
import type { Terminal } from "@xterm/headless";
import type { Event, Place } from "../format/events.js";
import { CharacterDecoder, charsetOf } from "./charset.js";
import { around, type Core, coreOf, STRING_STATE, xterm } from "./internals.js";
import type { Params, Row } from "./internals.js";
import { installShortcut } from "./shortcut.js";
import { installWidths } from "./widths.js";

// <<The emulator's limits>>
export const LIMITS = {
  columns: 1000,
  rows: 1000,
  repeat: 65535,
  /** Characters in one control string. */
  string: 2 ** 20,
  /** Cells of work that each byte of output pays for, and the most that can be saved up. */
  workPerByte: 1024,
  savedWork: 2 ** 27,
} as const;

const DEFAULT_SIZE = { cols: 80, rows: 24 };

export interface EmulatorOptions {
  /** Rows kept above the screen; 1,000 by default. */
  readonly scrollback?: number;
  readonly onNote?: (message: string, place: Place) => void;
  /** Called just before the window takes a new size. */
  readonly onResize?: (columns: number, rows: number) => void;
  /** Takes the decoded output, and becomes the one to call `parse` with it. */
  readonly divert?: (codes: Uint32Array, length: number) => void;
}

const CANCEL = 0x18;
const opensString = (code: number): boolean => code === 0x1b || code >> 5 === 0x80 >> 5;
const endsString = (code: number): boolean =>
  code < 0x20 ? "\x07\n\r\x18\x1a\x1b".includes(String.fromCharCode(code)) : code === 0x9c;
const MOST_WRAPPED_ROWS = 20_000;

export class Emulator {
  readonly terminal: Terminal;
  readonly core: Core;
  /** The event that is being acted on. */
  place: Place = { session: 1, offset: 0, time: 0 };
  // <<The emulator's state>>
  private decoder = new CharacterDecoder("utf-8");
  private environment: readonly string[] = [];
  private locale: readonly string[] = [];
  private readonly noted = new Set<string>();
  private work: number = LIMITS.savedWork;
  /** A size that is not yet paid for. */
  private wanted: [columns: number, rows: number] | undefined;
  /** The length so far of the open control string, and whether its rest is being dropped. */
  private stringLength = 0;
  private dropping = false;

  constructor(private readonly options: EmulatorOptions = {}) {
    // <<Make the library's terminal>>
    const { scrollback = 1000 } = options;
    const settings = { scrollback, allowProposedApi: true, logLevel: "off" } as const;
    this.terminal = new xterm.Terminal({ ...DEFAULT_SIZE, ...settings });
    this.core = coreOf(this.terminal);
    installWidths(this.terminal);
    installShortcut(this.core);
    // <<Bound the sequences that repeat>>
    const { terminal } = this;
    const { _parser: parser } = this.core._inputHandler;
    const bound = (finals: string, most: () => number, each: () => number): void => {
      for (const final of finals) {
        parser.registerCsiHandler({ final }, ({ params }) => {
          const count = params[0] || 1;
          if (count > LIMITS.repeat) {
            this.note("repeat", `a repeat count was cut to the limit of ${LIMITS.repeat}`);
          }
          return this.skips((params[0] = Math.min(count, most())) * each());
        });
      }
    };
    bound("b", () => LIMITS.repeat, () => 32 * (1 + (parser.precedingJoinState >> 3)));
    bound("LMST", () => terminal.rows, () => 4 * (terminal.cols + terminal.rows));
    bound("IZ", () => terminal.cols, () => 1);
    // <<Bound the sequences that touch the whole screen>>
    const screens = (weight: number): boolean =>
      this.skips(weight * terminal.cols * terminal.rows);
    const erases = ({ params }: Params): boolean =>
      params[0] !== 3 && screens(params[0] ? 1 : 1 - this.core.buffer.y / terminal.rows);
    parser.registerCsiHandler({ final: "J" }, erases);
    parser.registerCsiHandler({ prefix: "?", final: "J" }, erases);
    for (const [intermediates, final = ""] of [" @", " A", "'}", "'~"]) {
      parser.registerCsiHandler({ intermediates, final }, () => screens(4));
    }
    parser.registerCsiHandler({ prefix: "?", final: "h" }, ({ params, length }) => {
      const modes = params.subarray(0, length);
      return [47, 1047, 1049].some((mode) => modes.includes(mode)) && screens(4);
    });
    parser.registerEscHandler({ final: "c" }, () => screens(4));
    parser.registerEscHandler({ intermediates: "#", final: "8" }, () => screens(32));
    // <<Avoid two faults of the library>>
    terminal.parser.registerOscHandler(8, () => true);
    around(this.core._inputHandler, "eraseInDisplay", (erase) => (params, selective) => {
      const { buffer } = this.core;
      const { x } = buffer;
      if (params.params[0] !== 1 || x < terminal.cols - 1) return erase(params, selective);
      this.core._inputHandler.eraseInLine(params, selective);
      buffer.x = 0;
      erase(params, selective);
      buffer.x = x;
      return true;
    });
  }

  see(event: Event): void {
    this.place = event;
    // <<Act on one event>>
    switch (event.type) {
      case "output": return this.write(event.data);
      case "resize": return this.resize(event.columns, event.rows);
      case "begin": return this.begin();
      case "end": return this.finish();
      case "environment": this.environment = event.entries; return this.chooseCharset();
      case "locale": this.locale = event.entries; return this.chooseCharset();
    }
  }

  // <<Feeding the parser>>
  write(data: Uint8Array): void {
    for (let at = 0; at < data.length; at += CharacterDecoder.SLICE) {
      const slice = data.length > CharacterDecoder.SLICE
        ? data.subarray(at, at + CharacterDecoder.SLICE)
        : data;
      this.work = Math.min(this.work + slice.length * LIMITS.workPerByte, LIMITS.savedWork);
      if (this.wanted) this.resize(...this.wanted);
      const length = this.decoder.decode(slice);
      if (this.options.divert) this.options.divert(this.decoder.codes, length);
      else this.parse(this.decoder.codes, length);
    }
  }

  parse(codes: Uint32Array, length: number): void {
    const { _parser: parser } = this.core._inputHandler;
    for (let at = 0; at < length; ) {
      // <<Drop the rest of an overlong control string>>
      if (this.dropping) {
        while (at < length && !endsString(codes[at] ?? 0)) at++;
        this.dropping = at === length;
      }
      const end = Math.min(length, at + LIMITS.string - this.stringLength);
      parser.parse(at === 0 ? codes : codes.subarray(at), end - at);
      // <<Measure the open control string, and cancel it at the limit>>
      if (parser.currentState < STRING_STATE) this.stringLength = 0;
      else {
        let start = end;
        while (start > at && !opensString(codes[start - 1] ?? 0)) start--;
        this.stringLength = end - start + (start === at ? this.stringLength : 0);
      }
      if (this.stringLength >= LIMITS.string) {
        parser.parse(Uint32Array.of(CANCEL), 1);
        [this.stringLength, this.dropping] = [0, true];
        this.note("string", `a control string passed the limit of ${LIMITS.string} characters ` +
          "and was dropped, up to its end or the end of its line");
      }
      at = end;
    }
  }

  // <<Beginning and ending a session>>
  private begin(): void {
    this.core._inputHandler._parser.reset();
    this.terminal.options.convertEol = false;
    this.core.coreService.isCursorHidden = false;
    this.core._bufferService.cols = DEFAULT_SIZE.cols;
    this.core._bufferService.rows = DEFAULT_SIZE.rows;
    this.terminal.reset();
    [this.environment, this.locale, this.wanted] = [[], [], undefined];
    [this.stringLength, this.dropping] = [0, false];
    this.noted.clear();
    this.decoder.finish();
    this.chooseCharset();
  }

  finish(): void {
    this.parse(this.decoder.codes, this.decoder.finish());
    if (this.stringLength <= 1) return;
    this.note("open", "the output ends inside a control string, which hides its last " +
      `${this.stringLength - 1} characters`);
  }

  private chooseCharset(): void {
    const charset = charsetOf(this.locale, this.environment);
    if (charset !== this.decoder.charset) this.decoder = new CharacterDecoder(charset);
    if (this.decoder.known || this.locale.length === 0) return;
    this.note("charset", `the character set ${charset} is unknown; ` +
      "bytes outside ASCII are shown by number");
  }

  // <<Changing the window's size>>
  private resize(wantedColumns: number, wantedRows: number): void {
    const { terminal } = this;
    const columns = Math.max(2, Math.min(wantedColumns || terminal.cols, LIMITS.columns));
    const rows = Math.min(wantedRows || terminal.rows, LIMITS.rows);
    if (columns < wantedColumns || rows < wantedRows) {
      this.note("size", `a window of ${wantedColumns}x${wantedRows} was cut to ` +
        `${columns}x${rows}; the limit is ${LIMITS.columns}x${LIMITS.rows}`);
    }
    this.wanted = undefined;
    if (columns === terminal.cols && rows === terminal.rows) return;
    const { lines } = this.core.buffers.normal;
    const cells = Math.max(columns, terminal.cols) * Math.max(rows, lines.length);
    if (this.skips(cells)) return void (this.wanted = [columns, rows]);
    this.options.onResize?.(columns, rows);
    if (lines.length * terminal.cols > columns * MOST_WRAPPED_ROWS) {
      // <<Cut the rows instead of wrapping them>>
      for (let y = 0; y < lines.length; y++) {
        const line = lines.get(y);
        line.isWrapped = false;
        line.resize(columns, this.core.buffer.getNullCell());
      }
    }
    // <<Unwrap the rows that end in half a character>>
    for (let y = 0; y < lines.length; y++) {
      if (lines.get(y).getWidth(terminal.cols - 1) === 2) lines.get(y).isWrapped = false;
    }
    terminal.resize(columns, rows);
    // <<Restore rows that wrapping has lost>>
    const { normal: grid, alt } = this.core.buffers;
    lines.length = Math.max(lines.length, grid.ybase + rows);
    for (let y = 0; y < lines.length; y++) {
      const line = lines.get(y) as Row | undefined;
      if (!line) lines.set(y, grid.getBlankLine());
      else line.resize(columns, grid.getNullCell());
    }
    if (alt.lines.length === 0) alt.lines.maxLength = rows;
    for (const { _memoryCleanupQueue: plans } of [grid, alt]) plans.clear();
  }

  // <<Keeping within the limits>>
  /** Takes `cells` of work from the account, if it holds that much. */
  afford(cells: number): boolean {
    if (cells > this.work) return false;
    this.work -= cells;
    return true;
  }

  private skips(cells: number): boolean {
    if (this.afford(cells)) return false;
    this.note("work", "the limit on work was reached: some repeats, screen-wide operations " +
      "or resizes from here on were skipped");
    return true;
  }

  private note(topic: string, message: string): void {
    if (this.noted.has(topic)) return;
    this.noted.add(topic);
    const { session, offset, time } = this.place;
    this.options.onNote?.(message, { session, offset, time });
  }
}
