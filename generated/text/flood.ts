// <<file: text/flood.ts>> from appendices/text/floods.lit.md. Generated: do not edit.
import type { Place } from "../format/events.js";
import type { Emulator } from "../emulator/emulator.js";
import type { Ledger, MarkedRow } from "./ledger.js";
import { isConcealed } from "../emulator/rows.js";
import { type LineStart, SimpleLines } from "./simple-lines.js";

const ROOM = 2 ** 19;
const MOST_EVENTS = 2 ** 14;
const PATIENCE = 16;

export class Flood {
  private readonly codes = new Uint32Array(ROOM);
  private size = 0;
  private events: { readonly place: Place; end: number }[] = [];
  private readonly reader: SimpleLines;
  /** Where the first waiting line begins; undefined while there is no flood. */
  private start: LineStart | undefined;
  /** How many of its lines have been given out. */
  private passed = 0;
  /** Code points that take the long way before the next attempt. */
  private pause = 0;

  constructor(
    private readonly emulator: Emulator,
    private readonly ledger: Ledger,
    /** Whether the model has nothing of its own to do at the next line. */
    private readonly isIdle: () => boolean,
  ) {
    this.reader = new SimpleLines(emulator.core, this.codes);
  }

  // <<Take output from the emulator>>
  take(codes: Uint32Array, length: number): void {
    if (this.size + length > ROOM || this.events.length === MOST_EVENTS) this.release();
    let from = 0;
    if (!this.start) {
      if ((this.pause -= length) > 0) return this.emulator.parse(codes, length);
      from = codes.subarray(0, length).indexOf(0x0a) + 1;
      this.emulator.parse(codes, from || length);
      this.pause = from === 0 ? PATIENCE * length : this.emulator.terminal.rows;
      if (from === 0) return;
      if (!this.begin()) return this.emulator.parse(codes.subarray(from), length - from);
    }
    this.codes.set(codes.subarray(from, length), this.size);
    this.size += length - from;
    this.events.push({ place: this.ledger.now, end: this.size });
    if (!this.reader.read(this.size, this.ledger.now)) this.release();
    else if (this.reader.lines.length >= 2 * this.emulator.terminal.rows) this.pass();
  }

  // <<Tell whether a flood can begin>>
  private begin(): boolean {
    const { ledger, emulator: { core, terminal: { rows } } } = this;
    const { buffer, coreService: { modes, decPrivateModes }, _inputHandler: actions } = core;
    const { fg, bg, extended } = actions._curAttrData;
    const isFresh = (row: MarkedRow): boolean => !row.mark && row.getTrimmedLength() === 0;
    let can = this.isIdle() && buffer === core.buffers.normal;
    can &&= buffer.x === 0 && buffer.y === rows - 1 && isFresh(ledger.row(buffer.y));
    can &&= buffer.scrollTop === 0 && buffer.scrollBottom === rows - 1;
    can &&= decPrivateModes.wraparound && !modes.insertMode && !core._charsetService.charset;
    can &&= actions._parser.currentState === 0 && !isConcealed(fg, bg);
    for (let y = 0; can && y < rows - 1; y++) can = ledger.row(y).mark !== undefined;
    if (can) this.start = { at: 0, fg, bg, extended };
    return can;
  }

  // <<Give out the lines that nothing can reach>>
  private pass(): void {
    const { ledger, reader, emulator: { terminal: { rows } } } = this;
    const gone = reader.lines.splice(0, reader.lines.length - rows);
    const start = gone.at(-1);
    if (!start) return;
    if (this.passed === 0) {
      ledger.commitAbove(rows - 1);
      ledger.close();
    }
    for (const { item } of gone) ledger.emit(item);
    [this.start, this.passed] = [start, this.passed + gone.length];
    const { at } = start;
    this.codes.copyWithin(0, at, this.size);
    this.size -= at;
    reader.at -= at;
    for (const line of reader.lines) line.at -= at;
    this.events = this.events.filter((event) => (event.end -= at) > 0);
  }

  // <<Hand the rest to the emulator>>
  release(): void {
    if (!this.start) return;
    this.pass();
    const { ledger, emulator, reader, start: { fg, bg, extended } } = this;
    const { now } = ledger;
    Object.assign(emulator.core._inputHandler._curAttrData, { fg, bg, extended });
    let at = 0;
    for (const { place, end } of this.events) {
      ledger.now = place;
      emulator.parse(this.codes.subarray(at), end - at);
      at = end;
    }
    ledger.now = now;
    if (this.passed < emulator.terminal.rows) this.pause += PATIENCE * reader.at;
    [this.start, this.passed, this.events] = [undefined, 0, []];
    this.size = reader.at = reader.lines.length = 0;
    reader.startLine();
  }
}
