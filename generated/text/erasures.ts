// <<file: text/erasures.ts>> from appendices/text/erased.lit.md. Generated: do not edit.
import { type Event, SECOND } from "../format/events.js";
import type { Emulator } from "../emulator/emulator.js";
import { History, isFigure } from "./history.js";
import { CONTENT, type Row } from "../emulator/internals.js";
import type { Ledger, Mark } from "./ledger.js";
import { append, NO_SPANS, readRow, trim, WRITTEN } from "../emulator/rows.js";
import type { ErasedText } from "./shown-items.js";
import { Typing } from "./typing.js";

/** How long text must stand to count as seen. */
const GLIMPSE = SECOND / 10;
/** Cells around an erasure that are saved with it, and characters that may wait. */
const REACH = 4096;
const MOST_HELD = 2 ** 20;

export class Erasures {
  typing = new Typing();
  private held = 0;
  private latest: Mark | undefined;

  constructor(private readonly emulator: Emulator, private readonly ledger: Ledger) {}

  // <<Save a version of the line>>
  erase(y: number, from: number): void {
    const { ledger, emulator } = this;
    const reach = Math.ceil(REACH / emulator.terminal.cols);
    let [top, bottom] = ledger.lineAround(y, reach);
    const cost = 16 * (bottom - top) * emulator.terminal.cols;
    if (cost > 0 && (isBinary(ledger.row(y)) || !emulator.afford(cost))) top = bottom = y;
    const editing = this.isEditing(ledger.mark(y), from);
    if (editing && !ledger.mark(top).history?.pending) return;
    const version = this.read(top, bottom, Infinity);
    for (let row = top; row <= bottom; row++) {
      const mark = ledger.mark(row);
      mark.history?.judge(version.text);
      if (!editing) [mark.from, mark.to, mark.ended] = [0, 0, false];
    }
    if (editing || this.typing.erasedAhead(version.text, from)) return;
    (ledger.mark(top).history ??= new History()).pending = version;
    // <<Give out the versions if too many wait>>
    this.held += 64 + version.text.length + 16 * version.spans.length;
    if (this.held < MOST_HELD) return;
    this.held = 0;
    for (let row = 0; row < emulator.terminal.rows; row++) {
      const history = ledger.row(row).mark?.history;
      if (!history?.kept.length) continue;
      ledger.commitAbove(Math.min(row, top));
      ledger.close();
      history.drain(ledger.emit);
    }
  }

  private read(top: number, bottom: number, end: number): ErasedText {
    const { ledger, ledger: { now: by } } = this;
    const line = { text: "", spans: NO_SPANS };
    let { last } = ledger.mark(top);
    for (let y = top; y <= bottom; y++) {
      const mark = ledger.mark(y);
      append(line, readRow(ledger.row(y), Math.min(mark.extent, end), ledger.styles));
      if (mark.last.offset > last.offset) last = mark.last;
    }
    trim(line);
    const seen = ledger.mark(bottom).ended || by.time - last.time >= GLIMPSE;
    const { text, spans } = line;
    return { kind: "erased", text, spans, first: ledger.mark(top).first, last, by, seen };
  }

  /** Whether printing these codes would change nothing, or only a counter's figures. */
  repeats(codes: Uint32Array, start: number, end: number): boolean {
    const { buffer, coreService, _charsetService: { charset } } = this.emulator.core;
    const { x, y } = buffer;
    const { _data: data, mark, length } = this.ledger.row(y);
    if (charset || coreService.modes.insertMode || x + end - start > length) return false;
    const counts = mark?.history?.counts === true;
    for (let at = start, cell = 3 * x; at < end; at++, cell += 3) {
      const old = (data[cell] ?? 0) - (1 << CONTENT.widthShift);
      const code = codes[at] ?? 0;
      if (code === old || (old === 0 && code < 0x300)) continue;
      if (!counts || !isFigure(old) || !isFigure(code)) return false;
    }
    return true;
  }

  // <<Follow the keys>>
  see(event: Event): void {
    if (event.type === "begin") this.typing = new Typing();
    if (event.type === "details") this.typing.recorded = true;
    if (event.type !== "input" || !this.typing.press(event)) return;
    const { ledger, emulator: { core } } = this;
    if (core.buffer !== core.buffers.normal) return;
    const { x, y } = core.buffer;
    const mark = ledger.mark(y);
    if (!mark.typed && !mark.editable && x > 0 && mark.owed) {
      (mark.history ??= new History()).prompt = { ...this.read(y, y, x), seen: true };
    }
    mark.typed = true;
    this.redraws(y);
  }

  /** Makes the line that holds row `y` editable. */
  redraws(y: number): void {
    const [top, bottom] = this.ledger.lineAround(y, 100);
    for (let row = top; row <= bottom; row++) this.ledger.mark(row).editable = true;
    this.typing.nudge(this.ledger.now.time);
  }

  wrote(mark: Mark): void {
    mark.editable = mark.edited = this.typing.answers(this.ledger.now.time);
    this.latest = mark;
  }

  submit(): void {
    const { ledger, emulator: { core, terminal: { cols, rows } } } = this;
    let [full, submitted] = [false, true];
    for (let y = 0; y < rows; y++) {
      const row = ledger.row(y);
      const editable = row.mark?.editable === true;
      if (full && editable) row.isWrapped = true;
      full = editable && (ledger.mark(y).typed || row.isWrapped);
      full &&= row.getString(cols - 1) !== "" && this.emulator.afford(4 * cols);
      full &&= !readRow(row, cols, false).text.includes("   ");
      submitted &&= y <= core.buffer.y || row.isWrapped;
      if (row.mark && submitted) row.mark.editable = false;
    }
  }

  /** Whether row `y` holds only the space that made the row above it wrap. */
  forcedWrap(y: number): boolean {
    const { ledger, typing, emulator: { terminal } } = this;
    if (y === 0 || ledger.row(y).mark?.extent !== 1) return false;
    const edge = ledger.row(y - 1).getString(terminal.cols - 1);
    return ledger.row(y).getString(0) === " " && (edge !== " " || typing.active);
  }

  // <<Tell the user's editing>>
  private isEditing(mark: Mark, from: number): boolean {
    const { bracketedPasteMode } = this.emulator.core.coreService.decPrivateModes;
    const later = mark.last !== this.ledger.now;
    if (mark.editable) return later || bracketedPasteMode || this.typing.corrects;
    if (this.typing.recorded) return false;
    return later && !mark.ended && (bracketedPasteMode || (from > 0 && mark === this.latest));
  }
}

// <<Tell binary data from text>>
function isBinary({ _data: data, length }: Row): boolean {
  for (let cell = 0; cell < 3 * length; cell += 3) {
    if (((data[cell] ?? 0) & WRITTEN) >> 8 === 0xdc) return true;
  }
  return false;
}
