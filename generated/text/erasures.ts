// <<file: text/erasures.ts>> from appendices/text/erased.lit.md. Generated: do not edit.
import type { Emulator } from "../emulator/emulator.js";
import type { Row } from "../emulator/grid.js";
import { append, NO_SPANS, trim } from "../emulator/style.js";
import type { EditTracker } from "./editing.js";
import type { Version } from "./history.js";
import type { RowTracker } from "./row-tracker.js";
import { GLIMPSE } from "./typing.js";

/** Cells around an erasure that are saved with it, and characters that may wait. */
const REACH = 4096;
const MOST_HELD = 2 ** 20;

export class Erasures {
  private held = 0;

  constructor(
    private readonly emulator: Emulator,
    private readonly tracker: RowTracker,
    private readonly editing: EditTracker,
  ) {}

  // <<Save a version of the line>>
  erase(y: number, from: number): void {
    const { tracker, emulator } = this;
    let [top, bottom] = tracker.lineAround(y, Math.ceil(REACH / emulator.columns));
    const cost = 16 * (bottom - top) * emulator.columns;
    if (cost > 0 && (isBinary(tracker.row(y)) || !emulator.budget.afford(cost))) {
      top = bottom = y;
    }
    const version = this.read(top, bottom);
    const isEdit = this.editing.explain(version, top, y, from);
    for (let row = top; row <= bottom; row++) {
      const other = tracker.state(row);
      other.history?.judge(version.text, version);
      if (version.stood || row === y) tracker.restart(other);
      if (!isEdit) [other.from, other.to, other.ended] = [0, 0, false];
    }
    if (version.text !== "") tracker.historyAt(top).pending = version;
    // <<Give out the versions if too many wait>>
    this.held += 64 + version.text.length + 16 * version.spans.length;
    if (this.held < MOST_HELD) return;
    this.held = 0;
    for (let row = 0; row < emulator.rows; row++) {
      const waiting = tracker.known(row)?.history;
      if (!waiting?.kept.length) continue;
      tracker.commitAbove(Math.min(row, top));
      tracker.close();
      waiting.drain(tracker);
    }
  }

  private read(top: number, bottom: number): Version {
    const { tracker, tracker: { now: by, styles } } = this;
    const line = { text: "", spans: NO_SPANS };
    const { first, since, editor } = tracker.state(top);
    let [last, stood] = [first, false];
    for (let y = top; y <= bottom; y++) {
      const state = tracker.state(y);
      append(line, tracker.row(y).read(0, state.extent, styles));
      const changed = state.trimmed ?? state.last;
      if (changed.offset >= last.offset) last = changed;
      stood ||= state.extent > 0 && tracker.hasStood(state);
    }
    trim(line);
    const seen = stood || tracker.state(bottom).ended || by.time - last.time >= GLIMPSE;
    const { text, spans } = line;
    return {
      text, spans, first, last, by, seen, since, stood, editor,
      ended: tracker.state(bottom).ended,
      reason: "overwritten", prompt: undefined, mayRedraw: false,
    };
  }
}

// <<Tell binary data from text>>
function isBinary(row: Row): boolean {
  for (let x = row.end - 1; x >= 0; x--) if (row.code(x) >> 8 === 0xdc) return true;
  return false;
}
