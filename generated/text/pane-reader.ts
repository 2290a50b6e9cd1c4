// <<file: text/pane-reader.ts>> from appendices/text/redraws.lit.md. Generated: do not edit.
import type { Emulator } from "../emulator/emulator.js";
import type { Area } from "../emulator/panes.js";
import type { Nanoseconds } from "../format/events.js";
import { FILLER, type PaintedLine, type PaintedLines } from "./painted-lines.js";
import { type Comparison, type LineOfRows, PaneRows } from "./pane-rows.js";
import type { ErasureReason, Origin } from "./shown-items.js";
import { sameWords } from "./words.js";

/** A multiplexer's own row has no id. */
type NamedArea = Area & { readonly id: string | undefined };

export class PaneReader {
  readonly rows: PaneRows;
  private isNew = true;
  /** The keys since the last look, if the cursor was in this pane. */
  private keys: "none" | "some" | "enter" = "none";
  /** The number of the first line after the last command that was given here. */
  private commandStart = 0;

  constructor(
    emulator: Emulator, private readonly area: NamedArea, private readonly all: PaintedLines,
  ) {
    this.rows = new PaneRows(emulator, area, all);
  }

  // <<The lines that stand in a pane>>
  reads({ id, left, top, right }: NamedArea): boolean {
    const { area } = this;
    return id === area.id && left === area.left && top === area.top && right === area.right;
  }

  lines(): PaintedLine[] {
    return this.rows.all().flatMap(({ line }) => line ?? []);
  }

  keepStanding(writtenBy: Nanoseconds): void {
    for (const { line } of this.rows.known) {
      if (line && line.since <= writtenBy) this.all.keep(line);
    }
  }

  /** The screen's rows from `top` to `bottom` move up by one; row `y` is the one that goes. */
  scroll(top: number, bottom: number, y: number): void {
    this.rows.scroll(top, bottom, y);
  }

  // <<Take note of a key in a pane>>
  pressed(holdsEnter: boolean): void {
    this.keepStanding(Infinity);
    if (!this.rows.holdsCursor) return;
    this.keys = holdsEnter ? "enter" : "some";
    const line = this.rows.lineAtCursor();
    if (!line) return;
    line.typed = true;
    if (!holdsEnter || line !== this.rows.lastLine() || /^[:/?]/.test(line.text)) return;
    line.isCommand = true;
    this.commandStart = this.all.count;
  }

  // <<Look at one pane>>
  look(changes: readonly (Origin | undefined)[], wasCleared: boolean): void {
    const { all, isNew, keys } = this;
    const found = this.rows.compare(changes, wasCleared || (isNew && all.count > 0), keys);
    if (!found) return;
    const showsCommand = ({ text, isLast }: LineOfRows): boolean =>
      !isLast && all.recall(text)?.isCommand === true;
    const showsPast = found.inCopyMode || (!found.continues && found.lines.some(showsCommand));
    const known = { from: showsPast ? 0 : this.commandStart, to: all.count };
    let above = found.above;
    for (const rows of found.lines) {
      const line = this.identify(rows, above, known) ?? this.create(rows, found);
      // <<Take note of where the line stands>>
      this.rows.assign(rows, line);
      if (!rows.isLast && !rows.atCursor) line.isOpen = false;
      if (rows.continues && !rows.isLast) all.keep(line);
      if (above && !line.isOpen && !line.decoration) above.below = line;
      if (above?.isCommand && rows.continues) all.hasShell = true;
      above = line;
    }
    [this.isNew, this.keys] = [false, "none"];
  }

  // <<Say which line some rows are>>
  private identify(
    rows: LineOfRows, above: PaintedLine | undefined, known: { from: number; to: number },
  ): PaintedLine | undefined {
    const { text, before, continues, isLast } = rows;
    if (text === before?.text) return before;
    if (grows(rows)) return undefined;
    const { all } = this;
    if (FILLER.test(text)) return all.recall(text);
    const isOutput = continues && (!isLast || all.hasShell || all.hasPanes);
    let line = above?.below;
    if (line?.text !== text) line = isOutput && this.area.id ? undefined : all.recall(text);
    if (!line || line.number < known.from || line.number >= known.to) return undefined;
    all.redrawn(line, rows.last);
    return line;
  }

  // <<Make a new line>>
  private create(rows: LineOfRows, found: Comparison): PaintedLine {
    const { all, keys, area: { id } } = this;
    const { before, content, last } = rows;
    const line = all.create(content, last, all.hasPanes ? id : undefined);
    line.decoration = id === undefined || FILLER.test(line.text) || rows.hasIndicator;
    line.revealed = all.hasPanes && (this.isNew || found.inCopyMode);
    line.isOpen = rows.isLast || (rows.atCursor && keys !== "none" && found.changed <= 4);
    line.blanksAbove = rows.continues ? rows.blanksAbove : Math.min(rows.blanksAbove, 1);
    if (before && grows(rows)) all.grow(before, line);
    else if (before?.isOpen && !before.decoration) {
      const reason = reasonFor(before, rows, keys === "enter");
      if (reason) all.replace(before, line, reason);
    }
    return line;
  }
}

// <<Say why a line was replaced>>
function grows({ text, before, continues, atCursor }: LineOfRows): boolean {
  if (!before?.isOpen || !text.startsWith(before.text)) return false;
  return continues || (before.typed && atCursor);
}

function reasonFor(
  before: PaintedLine, { text, continues, atCursor }: LineOfRows, afterEnter: boolean,
): ErasureReason | undefined {
  if (before.typed && !afterEnter && atCursor && text[0] === before.text[0]) return "edited";
  if (!continues) return undefined;
  if (sameWords(before.text, text)) return "counter";
  return before.typed && afterEnter ? "redrawn" : undefined;
}
