// <<file: timeline/owners.ts>> from appendices/timeline/owners.lit.md. Generated: do not edit.
import { comparePanes, hasWindow } from "../emulator/panes.js";
import type { Entry } from "../finder/entry.js";
import type { Origin, Shown } from "../text/shown.js";
import { isUndecided, type Segment } from "./first-pass.js";
import type { Spool } from "./store.js";

/** With more panes and windows than this, the oldest one's command is forgotten. */
const MOST_RUNNING = 64;
const ATTACHES = /\b(screen\b.* -[a-zA-Z]*[rRx]|tmux\b.* (a|at|attach\S*)( |$))/;
/** An order to tmux, and its keys, after which a pane may stand in another's place. */
const REARRANGES = /\b(swap|rotate|join|move|break|split|(select|next|prev)\S*l(ayout)?\b)/;
const REARRANGING_KEYS = /[{}! ]|\^O|<Esc>[o1-5]/;
const LATE = "the next line had been submitted";
const MOVED = "the panes may have changed places";
const UNSEEN = "it was written while it could not be seen";

// <<What is noted of each entry>>
interface Owner {
  /** Its index among the first pass's entries, and that of the command in force. */
  readonly index: number;
  readonly command: number | undefined;
  readonly pane: string | undefined;
  /** The session's output before its own, and when it was submitted. */
  readonly start: number;
  readonly elapsed: number;
  /** The entries that run beside it in other panes, the latest first. */
  readonly beside: readonly number[];
  /** The entry that ends its running. */
  next: number | undefined;
  /** Text after this offset may not be its output. */
  doubt: { readonly after: number; readonly why: string } | undefined;
}

export class Owners {
  // <<The entries of a session so far>>
  private readonly owners: Owner[] = [{
    index: -1, command: undefined, pane: undefined, start: 0, elapsed: 0, beside: [],
    next: undefined, doubt: undefined,
  }];
  /** The last entry's number before the latest segment, and the index after it. */
  beforeSegment = 0;
  begin = 0;
  hasPanes = false;
  /** The number of the latest segment's first undecided line. */
  undecidedFrom = Infinity;

  /** `end` is the index of the first entry that has not been added. */
  constructor(readonly entries: Spool<Entry>, public end: number) {}

  addSegment(segment: Segment): void {
    [this.beforeSegment, this.begin] = [this.owners.length - 1, this.end];
    this.undecidedFrom = Infinity;
    for (; this.end < this.begin + segment.entries; this.end++) {
      const entry = this.entries.at(this.end);
      if (entry.kind === "keys") this.addKeys(entry);
      else this.addLine(entry, this.end);
    }
  }

  // <<Add a line to the owners>>
  private addLine(entry: Entry, index: number): void {
    const [{ pane, kind, status, offset, elapsed }, number] = [entry, this.owners.length];
    const running = this.runningAt(number - 1);
    const ended = running.filter((other) => mayShare(this.at(other).pane, pane));
    const beside = running.filter((other) => !ended.includes(other)).slice(0, MOST_RUNNING);
    const previous = ended.length > 0 ? this.at(ended[0] as number) : undefined;
    const inForce = previous && isSame(previous.pane, pane) ? previous.command : undefined;
    const command = kind === "command" && status === "submitted" ? index : inForce;
    const doubt = entry.typedAhead && !entry.taken
      ? { after: offset, why: "a line typed ahead was taken at an unknown time" }
      : undefined;
    const after = entry.typedAhead ? Math.max(offset, entry.output.offset - 1) : offset;
    const late = pane === undefined ? undefined : { after, why: LATE };
    for (const other of ended) {
      this.at(other).next = number;
      this.at(other).doubt ??= doubt ?? late;
    }
    const start = entry.output.bytes;
    this.owners.push({
      index, command, pane, start, elapsed, beside, next: undefined, doubt,
    });
    if (isUndecided(entry) && entry.basis !== "argv") {
      this.undecidedFrom = Math.min(this.undecidedFrom, number);
    }
    this.hasPanes ||= pane !== undefined;
    if (command === index) this.addOrder(entry.text?.slice(0, 200) ?? "", number, offset);
  }

  private addOrder(text: string, number: number, after: number): void {
    if (ATTACHES.test(text)) this.at(number).doubt ??= { after, why: UNSEEN };
    if (!/\btmux /.test(text) || !REARRANGES.test(text)) return;
    for (const one of this.runningAt(number)) this.at(one).doubt ??= { after, why: MOVED };
  }

  // <<Doubt what is written after certain keys>>
  private addKeys(keys: Entry): void {
    for (const number of this.runningAt(this.owners.length - 1)) {
      const [owner, after] = [this.at(number), keys.offset];
      if (keys.unexplained && mayShare(owner.pane, keys.pane)) {
        owner.doubt ??= { after, why: "it follows keys whose effect is not known" };
      }
      const isForMultiplexer = keys.rule.startsWith("multiplexer-");
      if (isForMultiplexer && !(owner.pane !== undefined && hasWindow(owner.pane))) {
        owner.doubt ??= { after, why: "another window may have been chosen" };
      }
      const moves = keys.rule === "multiplexer-key" ? REARRANGING_KEYS : REARRANGES;
      const mayMove = isForMultiplexer && moves.test(keys.text ?? "");
      if (mayMove) owner.doubt ??= { after, why: MOVED };
    }
  }

  // <<Find the owner of a text>>
  ownerOf(item: Shown, written: Origin): { owner: number; ownerUnknown?: string } {
    const [pane, latest] = [item.pane, written.entry];
    if (item.kind === "line" && item.revealed) {
      return { owner: latest, ownerUnknown: UNSEEN };
    }
    const owner = mayShare(this.at(latest).pane, pane) ? latest
      : this.at(latest).beside.find((other) => mayShare(this.at(other).pane, pane));
    if (owner === undefined || (pane !== undefined && !isSame(this.at(owner).pane, pane))) {
      return { owner: latest, ownerUnknown: "the command in its pane is not known" };
    }
    const { doubt } = this.at(owner);
    const isDoubted = doubt !== undefined && written.offset > doubt.after;
    return { owner, ownerUnknown: isDoubted ? doubt.why : undefined };
  }

  // <<Look up an entry by its number>>
  private at(number: number): Owner {
    return this.owners[number] as Owner;
  }

  runningAt(number: number): number[] {
    return [number, ...this.at(number).beside];
  }

  /** Where its output begins, if it has been submitted by this time. */
  startOf(number: number, time: number): number {
    const owner = this.owners[number];
    return owner && owner.elapsed <= time ? owner.start : Infinity;
  }

  commandAt(number: number): number | undefined {
    return this.at(number).command;
  }

  /** The next entry that may be in the same pane, and the very next if that is another. */
  followersOf(number: number): Entry[] {
    const { next = number + 1 } = this.at(number);
    return (next === number + 1 ? [next] : [next, number + 1])
      .filter((follower) => follower < this.owners.length)
      .map((follower) => this.entries.at(this.at(follower).index));
  }
}

function isSame(one: string | undefined, other: string | undefined): boolean {
  if (one === undefined || other === undefined) return one === other;
  return comparePanes(one, other) === "same";
}

/** False only for two panes that are known to differ. */
export function mayShare(one: string | undefined, other: string | undefined): boolean {
  return one === undefined || other === undefined || comparePanes(one, other) !== "other";
}
