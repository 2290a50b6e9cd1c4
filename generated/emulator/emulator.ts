// <<file: emulator/emulator.ts>> from appendices/emulator/index.lit.md. Generated: do not edit.
import type { Terminal } from "@xterm/headless";
import type { Event, Place } from "../format/events.js";
import { CharacterDecoder, charsetOf } from "./charset.js";
import { ControlStrings } from "./control-strings.js";
import { Grid } from "./grid.js";
import { around, coreOf, xterm, type XtermCore } from "./internals.js";
import { boundSequences, Budget, LIMITS } from "./limits.js";
import { Margins } from "./margins.js";
import { resizeSafely } from "./resize.js";
import { installWidths } from "./widths.js";

const MULTIPLEXED = /^(TERM=(screen|tmux)|TMUX=.|STY=.)/;
const DEFAULT_SIZE = { cols: 80, rows: 24 };

export interface EmulatorOptions {
  /** Rows kept above the screen; 1,000 by default. */
  readonly scrollback?: number;
  /** Told when a limit is first reached in a session. */
  readonly onNote?: (message: string, place: Place) => void;
  /** Called just before the window takes a new size. */
  readonly onResize?: (columns: number, rows: number) => void;
}

export class Emulator {
  // <<The emulator's state>>
  /** The library's public interface. */
  readonly terminal: Terminal;
  private readonly core: XtermCore;
  /** The ordinary screen, even while the alternate one shows. */
  readonly ordinary: Grid;
  /** The screen that shows. */
  readonly grid: Grid;
  readonly budget: Budget;
  readonly margins: Margins;
  private readonly strings: ControlStrings;
  private decoder = new CharacterDecoder("utf-8");
  private environment: readonly string[] = [];
  private locale: readonly string[] = [];
  /** The recorder itself ran in tmux or GNU screen. */
  private inMultiplexer = false;
  private place: Place = { session: 1, offset: 0, time: 0 };
  /** A size that is not yet paid for. */
  private wanted: [columns: number, rows: number] | undefined;

  // <<Make the emulator>>
  constructor(private readonly options: EmulatorOptions = {}) {
    const { scrollback = 1000, onNote } = options;
    const settings = { scrollback, allowProposedApi: true, logLevel: "off" } as const;
    this.terminal = new xterm.Terminal({ ...DEFAULT_SIZE, ...settings });
    const core = (this.core = coreOf(this.terminal));
    const { buffers } = core;
    this.ordinary = new Grid(() => buffers.normal);
    this.grid = new Grid(() => buffers.active);
    this.budget = new Budget((message) => onNote?.(message, this.place));
    this.strings = new ControlStrings(core._inputHandler._parser, this.budget);
    this.margins = new Margins(core, this.budget);
    installWidths(this.terminal);
    boundSequences(core, this.budget);
    avoidFaults(this.terminal);
    // <<Let Backspace return to the row before>>
    around(core._inputHandler, "backspace", (back) => () => {
      const { grid, grid: { x, y } } = this;
      const returns = x === 0 && y > 0 && grid.row(y).wrapped;
      if (!this.inMultiplexer || !(returns || x === this.columns)) return back();
      grid.moveCursor(this.columns - 1, returns ? y - 1 : y);
      return true;
    });
  }

  // <<What can be asked of the emulator>>
  get columns(): number {
    return this.core._bufferService.cols;
  }

  get rows(): number {
    return this.core._bufferService.rows;
  }

  get isAlternate(): boolean {
    return this.core.buffer === this.core.buffers.alt;
  }

  get isCursorHidden(): boolean {
    return this.core.coreService.isCursorHidden;
  }

  get applicationKeys(): boolean {
    return this.core.coreService.decPrivateModes.applicationCursorKeys;
  }

  get bracketedPaste(): boolean {
    return this.core.coreService.decPrivateModes.bracketedPasteMode;
  }

  // <<Show the emulator an event>>
  see(event: Event): void {
    this.place = event;
    switch (event.type) {
      case "output": return this.write(event.data);
      case "resize": return this.resize(event.columns, event.rows);
      case "begin": return this.begin();
      case "end": return this.finish();
      case "environment": this.environment = event.entries; return this.configure();
      case "locale": this.locale = event.entries; return this.configure();
    }
  }

  write(data: Uint8Array): void {
    const { SLICE } = CharacterDecoder;
    for (let at = 0; at < data.length; at += SLICE) {
      const slice = data.length > SLICE ? data.subarray(at, at + SLICE) : data;
      this.budget.earn(slice.length);
      if (this.wanted) this.resize(...this.wanted);
      this.strings.parse(this.decoder.codes, this.decoder.decode(slice));
    }
  }

  // <<Beginning and ending a session>>
  private begin(): void {
    this.strings.reset();
    this.margins.clear(false);
    this.terminal.options.convertEol = false;
    this.core.coreService.isCursorHidden = false;
    Object.assign(this.core._bufferService, DEFAULT_SIZE);
    this.terminal.reset();
    [this.environment, this.locale, this.wanted] = [[], [], undefined];
    this.budget.forgetNotes();
    this.decoder.finish();
    this.configure();
  }

  finish(): void {
    this.strings.parse(this.decoder.codes, this.decoder.finish());
    this.strings.finish();
  }

  private configure(): void {
    this.inMultiplexer = this.environment.some((entry) => MULTIPLEXED.test(entry));
    this.strings.chooseWindowNames(this.inMultiplexer);
    const charset = charsetOf(this.locale, this.environment);
    if (charset !== this.decoder.charset) this.decoder = new CharacterDecoder(charset);
    if (this.decoder.known || this.locale.length === 0) return;
    this.budget.note("charset", `the character set ${charset} is unknown; ` +
      "bytes outside ASCII are shown by number");
  }

  // <<Changing the window's size>>
  private resize(wantedColumns: number, wantedRows: number): void {
    const columns = Math.max(2, Math.min(wantedColumns || this.columns, LIMITS.columns));
    const rows = Math.min(wantedRows || this.rows, LIMITS.rows);
    if (columns < wantedColumns || rows < wantedRows) {
      this.budget.note("size", `a window of ${wantedColumns}x${wantedRows} was cut to ` +
        `${columns}x${rows}; the limit is ${LIMITS.columns}x${LIMITS.rows}`);
    }
    this.wanted = undefined;
    if (columns === this.columns && rows === this.rows) return;
    const { lines } = this.core.buffers.normal;
    if (this.budget.skips(Math.max(columns, this.columns) * Math.max(rows, lines.length))) {
      this.wanted = [columns, rows];
      return;
    }
    this.options.onResize?.(columns, rows);
    this.margins.clear();
    resizeSafely(this.terminal, columns, rows);
  }
}

// <<Avoid two faults of the library>>
function avoidFaults(terminal: Terminal): void {
  const core = coreOf(terminal);
  terminal.parser.registerOscHandler(8, () => true);
  around(core._inputHandler, "eraseInDisplay", (erase) => (params, selective) => {
    const { buffer } = core;
    const { x } = buffer;
    if (params.params[0] !== 1 || x < terminal.cols - 1) return erase(params, selective);
    core._inputHandler.eraseInLine(params, selective);
    buffer.x = 0;
    erase(params, selective);
    buffer.x = x;
    return true;
  });
}
