// <<file: text/pane-reader.ts>> from appendices/text/redraws.lit.md. Generated: do not edit.
import type { Emulator } from "../emulator/emulator.js";
import { type Area, hasWindow } from "../emulator/panes.js";
import type { Nanoseconds } from "../format/events.js";
import { FILLER, type PaintedLine, type PaintedLines } from "./painted-lines.js";
import { type PaneChange, type LineOfRows, PaneRows } from "./pane-rows.js";
import type { ErasureReason, Origin } from "./shown-items.js";
import { sameWords } from "./words.js";

export class PaneReader {
  // <<What is known of a pane>>
  readonly rows: PaneRows;
  /** Nothing has been seen in it, and no key pressed, since it came into view. */
  private isNew = true;
  /** The keys since the last look, if the cursor was in this pane. */
  private keys: "none" | "some" | "enter" = "none";
  /** The last command, until the next key; and the number of the first line after it. */
  private command: { text: string; hasOutput: boolean } | undefined;
  private commandStart: number;
  /** The lines that stood in the pane then, unless it has been emptied since. */
  private stoodAtCommand = new Set<PaintedLine | undefined>();
  /** The line that held the cursor at the last key. */
  private typedOn: PaintedLine | undefined;
  /** For this many keys more, a multiplexer may turn to another window unseen. */
  private turning = 0;
  private lastKey = "";
  /** The last key was not Enter, and has changed no more than a row so far. */
  private mayPage = false;

  constructor(
    emulator: Emulator,
    private readonly area: Area,
    /** A multiplexer's own row has none. */
    private readonly id: string | undefined,
    private readonly all: PaintedLines,
  ) {
    this.rows = new PaneRows(emulator, area, all);
    this.commandStart = all.programStart;
  }

  // <<The lines that stand in a pane>>
  reads(id: string | undefined, { left, top, right }: Area): boolean {
    const { area } = this;
    return id === this.id && left === area.left && top === area.top && right === area.right;
  }

  keepStanding(writtenBy: Nanoseconds): void {
    for (const { line } of this.rows.known) {
      if (line && line.since <= writtenBy) this.all.keep(line);
    }
  }

  // <<Take note of a key in a pane>>
  pressed(keys: string): void {
    this.keepStanding(Infinity);
    this.isNew = false;
    if (!this.rows.holdsCursor || this.id === undefined) return;
    if (/[^\t-\r\x1b -\uffff]\[/.test(this.lastKey + keys)) this.commandStart = 0;
    const line = this.rows.lineAtCursor();
    const isEnter = /[\r\n]/.test(keys);
    [this.lastKey, this.mayPage] = [keys.slice(-1), !isEnter];
    const mayTurn = /[\x01\x02\x04]/.test(keys) ||
      (isEnter && /\b(exit|logout)\s*$/.test(`${line?.text.slice(-8)}${keys.slice(-8)}`));
    this.turning = mayTurn && !hasWindow(this.id) ? 2 : this.turning - 1;
    [this.keys, this.command] = [isEnter ? "enter" : "some", undefined];
    const { typedOn } = this;
    if (typedOn && typedOn !== line) typedOn.isOpen &&= typedOn === this.rows.lastLine();
    this.typedOn = line;
    if (!line) return;
    line.typed = true;
    if (!isEnter || line !== this.rows.lastLine() || this.rows.isCursorRowInverse) return;
    if (/^[:/?]/.test(line.text) || /^\x1b?:/.test(keys)) return;
    line.isCommand = true;
    this.command = { text: line.text, hasOutput: false };
    this.commandStart = this.all.count;
    this.stoodAtCommand = new Set(this.rows.known.map((row) => row.line));
  }

  // <<Look at one pane>>
  look(changes: readonly (Origin | undefined)[], wasCleared: boolean): void {
    const { all, isNew, keys, rows: { holdsCursor } } = this;
    if (!isNew && !this.rows.isChanged(changes)) return;
    const isFirstLook = !all.hasShell && all.count === all.programStart;
    const isRepainted = wasCleared || ((isNew || this.rows.isWiped) && !isFirstLook);
    if (wasCleared || !this.rows.lastLine()) this.stoodAtCommand.clear();
    const found = this.rows.compare(changes, isRepainted, keys === "enter");
    const showsCommand = ({ text, atCursor, isLast }: LineOfRows): boolean =>
      all.recall(text)?.isCommand === true && (!isLast || (holdsCursor && !atCursor));
    const hasTurned = isNew || (this.turning > 0 && !found.continues);
    const restores = (isNew || !found.continues) && found.lines.some(showsCommand);
    all.hasShell ||= restores;
    const reveals = all.hasShell && (hasTurned || found.inCopyMode);
    if (reveals || restores) [this.commandStart, this.command] = [0, undefined];
    const hasGap = this.noteGap(found);
    const known = { from: this.commandStart, to: all.count };
    let above = found.above;
    for (const [at, rows] of found.lines.entries()) {
      let line = this.identify(rows, above, found.lines[at + 1]?.text, known);
      if (!line) {
        line = this.create(rows, found);
        line.revealed = reveals;
        if (hasGap && at === 0) line.blanksAbove = 0;
      }
      // <<Take note of where the line stands>>
      this.rows.assign(rows, line);
      if (!rows.isLast && !rows.atCursor) line.isOpen = false;
      if (rows.continues && !rows.isLast) all.keep(line);
      if (above && !line.isOpen && !line.decoration) above.below = line;
      if (above?.isCommand && rows.continues) all.hasShell = true;
      above = line;
    }
    [this.isNew, this.keys] = [isNew && found.lines.length === 0, "none"];
    this.mayPage &&= found.changed <= 1 && !found.lines.some(({ isLast }) => !isLast);
  }

  // <<Tell that a multiplexer has left output out>>
  private noteGap({ isCutOff, lines }: PaneChange): boolean {
    const { all, command, id } = this;
    const [first, last] = [lines[0], lines.at(-1)];
    if (!isCutOff || !all.hasShell || !command || !first || !last) return false;
    if (!command.hasOutput && !command.text.startsWith(last.text)) return false;
    all.noteGap(first.last, all.hasPanes ? id : undefined);
    this.command = undefined;
    return true;
  }

  // <<Say which line some rows are>>
  private identify(
    rows: LineOfRows, above: PaintedLine | undefined, next: string | undefined,
    known: { from: number; to: number },
  ): PaintedLine | undefined {
    const { text, before, continues, isLast } = rows;
    if (text === before?.text) return before;
    if (grows(rows)) return undefined;
    const { all } = this;
    if (FILLER.test(text)) return all.recall(text);
    let line = above?.below;
    if (line?.text !== text) {
      line = all.recall(text);
      const isPaged = this.mayPage && line?.below?.text === (next ?? "");
      const isOutput = continues && (!isLast || all.hasShell) && this.id !== undefined;
      if (isOutput && !isPaged) return undefined;
    }
    if (!line || line.number >= known.to) return undefined;
    const hasMoved = !continues && this.stoodAtCommand.has(line);
    if (line.number < known.from && !hasMoved) return undefined;
    all.redrawn(line, rows.last);
    return line;
  }

  // <<Make a new line>>
  private create(rows: LineOfRows, found: PaneChange): PaintedLine {
    const { all, keys, id } = this;
    const { before, content, last } = rows;
    const line = all.create(content, last, all.hasPanes ? id : undefined);
    line.decoration = id === undefined || FILLER.test(line.text) || rows.hasIndicator;
    if (this.command && !grows(rows)) this.command.hasOutput = rows.continues;
    line.isOpen = rows.isLast || (rows.atCursor && keys !== "none" && found.changed <= 4);
    line.blanksAbove = rows.continues ? rows.blanksAbove : Math.min(rows.blanksAbove, 1);
    if (before && grows(rows)) all.grow(before, line);
    else if (before?.isOpen && !before.decoration) {
      const reason = reasonFor(before, rows, keys === "enter", all.tracker.typing.corrects);
      if (reason) all.replace(before, line, reason);
    }
    return line;
  }
}

// <<Say why a line was replaced>>
function grows({ text, before, continues, atCursor }: LineOfRows): boolean {
  if (!before?.isOpen || !text.startsWith(before.text)) return false;
  if (before.decoration) return atCursor;
  return continues || (before.typed && atCursor);
}

function reasonFor(
  before: PaintedLine, { text, continues, atCursor }: LineOfRows,
  afterEnter: boolean, afterCorrection: boolean,
): ErasureReason | undefined {
  const isRetyped = before.typed && !afterEnter && atCursor && text[0] === before.text[0];
  if (isRetyped && afterCorrection) return "edited";
  if (continues && sameWords(before.text, text)) return "counter";
  if (isRetyped) return "edited";
  if (!continues) return undefined;
  return before.typed && afterEnter ? "redrawn" : undefined;
}
