// <<file: text/painted-lines.ts>> from appendices/text/painted.lit.md. Generated: do not edit.
import type { Nanoseconds } from "../format/events.js";
import { NO_SPANS, type StyledText, trim } from "../emulator/style.js";
import type { RowTracker } from "./row-tracker.js";
import type { ErasureReason, Origin, ScreenRow } from "./shown-items.js";

/** An editor's row beyond the end of its file, and a pager's prompt. */
export const FILLER = /^[~:]$/;

// <<A painted line>>
export class PaintedLine {
  readonly text: string;
  first: Origin;
  /** It has stood since this time. */
  since: Nanoseconds;
  /** The line that last stood under it. */
  below: PaintedLine | undefined;
  blanksAbove = 0;
  /** It may still be added to or corrected. */
  isOpen = false;
  /** A key was pressed on it; that key gave a command. */
  typed = false;
  isCommand = false;
  revealed = false;
  decoration = false;
  kept = false;
  /** The screen has shown it at the end of an event; this one, if not that of `last`. */
  wasInView = false;
  inView: Origin | undefined;
  /** It is in an item already, or will be as part of another line. */
  given = false;
  /** It is what a correction left of the line before it. */
  isRemainder = false;
  /** It is no text, but stands where a multiplexer left output out. */
  isGap = false;
  replaced: { by: Origin; reason: ErasureReason } | undefined;

  constructor(
    readonly content: StyledText,
    public last: Origin,
    readonly pane: string | undefined,
    readonly number: number,
  ) {
    this.text = content.text;
    this.first = last;
    this.since = last.time;
  }
}

// <<How much is remembered, and how much may wait>>
const MOST_WEIGHT = 2 ** 21;

function weightOf({ text, content }: PaintedLine): number {
  return 320 + text.length + 32 * content.spans.length;
}

export class PaintedLines {
  count = 0;
  /** The number of the present program's first line. */
  programStart = 0;
  /** The program has shown panes or a status line; it holds a shell. */
  hasPanes = false;
  hasShell = false;
  // <<The lines that are remembered, and those that wait>>
  private newer = new Map<string, PaintedLine>();
  private older = new Map<string, PaintedLine>();
  private rememberedWeight = 0;
  private waiting: PaintedLine[] = [];
  private waitingWeight = 0;

  constructor(readonly tracker: RowTracker) {}

  beginProgram(): void {
    [this.programStart, this.hasPanes, this.hasShell] = [this.count, false, false];
  }

  // <<Remember a painted line>>
  create(content: StyledText, last: Origin, pane: string | undefined): PaintedLine {
    const line = new PaintedLine(content, last, pane, this.count++);
    this.remember(line);
    return line;
  }

  recall(text: string): PaintedLine | undefined {
    return this.newer.get(text) ?? this.older.get(text);
  }

  redrawn(line: PaintedLine, at: Origin): void {
    const isAnew = !line.kept && line.last.entry === at.entry;
    if (isAnew) [line.first, line.last, line.wasInView] = [at, at, false];
    else if (!line.wasInView) line.inView = at;
    if (!this.newer.has(line.text)) this.remember(line);
  }

  private remember(line: PaintedLine): void {
    if ((this.rememberedWeight += weightOf(line)) > MOST_WEIGHT) {
      for (const old of this.older.values()) old.below = undefined;
      this.older = this.newer;
      this.newer = new Map();
      this.rememberedWeight = 0;
    }
    this.newer.set(line.text, line);
  }

  // <<Let one painted line take the place of another>>
  grow(old: PaintedLine, line: PaintedLine): void {
    const { first, since, typed, isCommand, blanksAbove } = old;
    Object.assign(line, { first, since, typed, isCommand, blanksAbove });
    if (old.kept) this.keep(line);
    this.withdraw(old);
  }

  replace(old: PaintedLine, line: PaintedLine, reason: ErasureReason): void {
    line.isRemainder = old.kept && old.text.includes(line.text);
    if (old.isRemainder) this.withdraw(old);
    else old.replaced = { by: line.last, reason };
    [line.blanksAbove, old.blanksAbove, old.isOpen] = [old.blanksAbove, 0, false];
  }

  private withdraw(line: PaintedLine): void {
    line.given = true;
    for (const memory of [this.newer, this.older]) {
      if (memory.get(line.text) === line) memory.delete(line.text);
    }
  }

  // <<Keep a painted line, and give out the oldest>>
  keep(line: PaintedLine): void {
    if (line.kept) return;
    line.kept = true;
    this.waiting.push(line);
    if ((this.waitingWeight += weightOf(line)) > MOST_WEIGHT) {
      this.flush(Math.ceil(this.waiting.length / 2));
    }
  }

  noteGap(at: Origin, pane: string | undefined): void {
    const gap = new PaintedLine({ text: "", spans: NO_SPANS }, at, pane, this.count++);
    gap.isGap = true;
    this.keep(gap);
  }

  flush(count = Infinity): void {
    this.waiting.sort((one, other) => one.number - other.number);
    for (const line of this.waiting.splice(0, count)) {
      this.waitingWeight -= weightOf(line);
      if (!line.given) this.give(line);
    }
  }

  // <<Give out one painted line>>
  takeForScreen(row: { content: StyledText; line?: PaintedLine }, now: Origin): ScreenRow {
    const { content, line } = row;
    const shown = { ...content, last: line?.last ?? now, repeated: true };
    trim(shown);
    if (line?.text !== shown.text) {
      if (line) this.keep(line);
      return shown;
    }
    shown.repeated = line.given;
    line.given = true;
    return shown;
  }

  private give(line: PaintedLine): void {
    const { content: { text, spans }, first, last, pane, typed, revealed, decoration } = line;
    const { emit, cover } = this.tracker;
    line.given = true;
    if (line.isGap) {
      const message = "output came faster than the multiplexer draws it, so lines that " +
        "scrolled by may be missing here";
      return emit({ kind: "note", first, last, cover, pane, message });
    }
    if (line.replaced) {
      const { by, reason } = line.replaced;
      const how = { by, reason, seen: true, fullScreen: true };
      return emit({ kind: "erased", text, spans, first, last, cover, pane, ...how });
    }
    const item = {
      kind: "line", text, spans, first, last, cover, pane,
      own: false, typed, continues: false, fullScreen: true, revealed, decoration,
      inView: line.inView,
    } as const;
    for (let blank = 0; blank < line.blanksAbove && !decoration; blank++) {
      emit({ ...item, text: "", spans: NO_SPANS, last: first, typed: false });
    }
    emit(item);
  }
}
