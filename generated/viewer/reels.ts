// <<file: viewer/reels.ts>> from appendices/viewer/reels.lit.md. Generated: do not edit.
import { gzipSync } from "node:zlib";
import { Emulator } from "../emulator/emulator.js";
import type { StyledText } from "../emulator/style.js";
import type { Event, Nanoseconds } from "../format/events.js";
import { harmless } from "../format/text.js";
import { type Shown, ShownText } from "../text/shown.js";
import type { Reel, ReelContent, ReelLine } from "./data.js";
import { packReel, toBase85 } from "./packing.js";
import { RowSpeller } from "./rows.js";

export interface ViewedPart {
  readonly from: number;
  readonly to: number;
}

export const millisecondOf = (time: Nanoseconds): number => Math.ceil(time / 1e6);

// <<The limits of a page>>
const [REEL_SIZE, MOST_MEGABYTES, MOST_CELLS] = [2 ** 20, 50, 2e10];

function tooLarge(what: string): Error {
  return new Error(`the page would pass the limit of ${what}; ` +
    "name fewer files, or pick a part with --session, --from and --to");
}

export class ReelMaker {
  // <<What the maker of reels remembers>>
  /** As text. */
  readonly packed: string[] = [];
  readonly speller = new RowSpeller();
  private readonly emulator = new Emulator();
  private readonly text = new ShownText((item) => this.noteItem(item));
  private readonly spent = { bytes: 0, cells: 0 };
  private session = { reels: [] as Reel[], notes: [] as [time: number, text: string][] };
  private open: ReelContent = { changes: [], lines: [] };
  private size = 0;
  private lines = { before: 0, until: 0 };
  /** The screen as it was last noted, and the time of output that has not been. */
  private noted = { time: 0, rows: [] as string[], columns: 0, cursor: -1 };
  private pending: number | undefined;

  constructor(private readonly part: ViewedPart) {}

  // <<Take an event into the reels>>
  see(event: Event): void {
    const time = Math.max(millisecondOf(event.time), this.part.from);
    if (time > this.part.to) return;
    if (this.pending !== undefined && time > this.pending) this.noteScreen();
    this.emulator.see(event);
    this.text.see(event);
    if (/^(begin|output|resize|end)$/.test(event.type)) this.pending = time;
  }

  /** Gives the session's reels, and what the emulator has to say about them. */
  endSession(): typeof this.session {
    this.noteScreen();
    this.text.finish();
    this.pack();
    const { session } = this;
    this.session = { reels: [], notes: [] };
    this.lines = { before: 0, until: 0 };
    this.noted = { time: 0, rows: [], columns: 0, cursor: -1 };
    return session;
  }

  // <<Note how the screen has changed>>
  private noteScreen(): void {
    const { emulator: { grid, columns, rows: height, isCursorHidden }, noted: before } = this;
    const time = this.pending ?? before.time;
    this.pending = undefined;
    if ((this.spent.cells += columns * height) > MOST_CELLS) throw tooLarge("work");
    const rows: string[] = [];
    for (let y = 0; y < height; y++) rows.push(this.speller.spell(grid.row(y), columns));
    const cursor = isCursorHidden ? -1 : grid.y * columns + Math.min(grid.x, columns - 1);
    const isResized = columns !== before.columns || height !== before.rows.length;
    const scroll = isResized ? before.rows.length : scrollBetween(before.rows, rows);
    const changed = rows.flatMap((row, y) =>
      row === (before.rows[y + scroll] ?? "") ? [] : [[y, row] as const]);
    if (!isResized && !scroll && changed.length === 0 && cursor === before.cursor) return;
    const size = isResized ? ([columns, height] as const) : undefined;
    if (before.columns > 0) {
      const weight = changed.reduce((sum, [, row]) => sum + 16 + row.length, 0);
      this.roomFor(weight).changes.push({ time, scroll, rows: changed, cursor, size });
    }
    this.noted = { time, rows, columns, cursor };
    if (before.columns === 0) this.roomFor(0);
  }

  // <<Note a line that was shown>>
  private noteItem(item: Shown): void {
    const { time } = item.last;
    if (item.kind === "note") {
      this.session.notes.push([millisecondOf(time), item.message]);
    } else if (item.kind === "screen") {
      const rows = item.rows.filter(({ text, repeated }) => text.trim() && !repeated);
      for (const row of rows) this.noteLine(row, (row.last ?? item.first).time, "");
    } else if (item.kind === "erased") {
      this.noteLine(item, time, "overwritten");
    } else {
      this.noteLine(item, time, item.own ? "recorder" : "");
    }
  }

  private noteLine(
    { text, spans }: StyledText, when: Nanoseconds, kind: ReelLine["kind"],
  ): void {
    const time = millisecondOf(when);
    if (time < this.part.from) return;
    let [safe, done] = ["", 0];
    const concealed = spans.filter(({ style }) => style.concealed).map(({ start, end }) => {
      const from = (safe += harmless(text.slice(done, start))).length;
      safe += harmless(text.slice(start, (done = end)));
      return [from, safe.length] as [number, number];
    });
    if (this.noted.columns === 0) this.noteScreen();
    safe += harmless(text.slice(done));
    this.roomFor(safe.length).lines.push({ time, text: safe, kind, concealed });
    this.lines.until = Math.max(this.lines.until, time);
  }

  // <<Add a record to the reel, and pack a full one>>
  private roomFor(characters: number): ReelContent {
    if (this.size > REEL_SIZE) this.pack();
    const { open, noted: { time, rows, columns, cursor } } = this;
    if (open.changes.length === 0) {
      const size = [columns, rows.length] as const;
      open.changes.push({ time, scroll: 0, rows: [...rows.entries()], cursor, size });
    }
    this.size += 32 + characters;
    return open;
  }

  private pack(): void {
    const { changes: [first], lines: { length: lines } } = this.open;
    const bytes = gzipSync(JSON.stringify(packReel(this.open)), { level: 9 });
    const text = toBase85(bytes.fill(3, 9, 10));
    if ((this.spent.bytes += text.length) > MOST_MEGABYTES * 1e6) {
      throw tooLarge(`${MOST_MEGABYTES} MB`);
    }
    const { before: firstLine, until: linesUntil } = this.lines;
    const [number, from] = [this.packed.push(text) - 1, first?.time ?? 0];
    this.session.reels.push({ number, from, firstLine, lines, linesUntil });
    this.lines.before += lines;
    [this.open, this.size] = [{ changes: [], lines: [] }, 0];
  }
}

// <<How far a screen has scrolled>>
function scrollBetween(before: readonly string[], after: readonly string[]): number {
  const top = after.findIndex(Boolean);
  const scroll = before.indexOf(after[top] ?? "", top + 1) - top;
  const kept = (by: number): number =>
    after.filter((row, y) => row === before[y + by]).length;
  return top >= 0 && scroll > 0 && kept(scroll) > kept(0) ? scroll : 0;
}
