// <<file: text/history.ts>> from appendices/text/versions.lit.md. Generated: do not edit.
import type { StyledText } from "../emulator/style.js";
import type { Cover, Nanoseconds } from "../format/events.js";
import type { ErasureReason, Origin, Shown, ShownNote } from "./shown-items.js";
import { type EditorTurn, GLIMPSE, STANDING_TIME } from "./typing.js";
import { MARGIN, sameWords } from "./words.js";

// <<A version of a line>>
export interface Version extends StyledText {
  readonly first: Origin;
  last: Origin;
  readonly by: Origin;
  readonly editor: EditorTurn | undefined;
  /** A line feed had finished it. */
  readonly ended: boolean;
  /** The user was editing it, to the right of this. */
  prompt: string | undefined;
  mayRedraw: boolean;
  since: Nanoseconds;
  stood: boolean;
  seen: boolean;
  reason: ErasureReason;
}

export class History {
  /** What is to be given out before the line. */
  kept: (Version | ShownNote)[] = [];
  pending: Version | undefined;
  /** The version before `pending` had the same words, or was progress. */
  private counting = false;

  /** It is a counter beyond doubt. */
  get counts(): boolean {
    return this.counting && !this.onTrial;
  }

  get empty(): boolean {
    return this.kept.length === 0 && !this.pending;
  }

  // <<Judge a version by its successor>>
  /** `successor` is the version whose text is `next`, if the line is not yet final. */
  judge(next: string, successor?: Version): void {
    const { pending: version } = this;
    if (!version || (successor && next === "")) return;
    if (successor) successor.last = this.firstDrawn(successor) ?? successor.last;
    this.pending = undefined;
    const text = version.text.trim();
    if (version.ended ? !next.trimStart().startsWith(text) : !next.includes(text)) {
      const { prompt, mayRedraw, editor } = version;
      if (prompt !== undefined && (editor || next.startsWith(prompt))) {
        this.keepIfStood(version, "edited");
      } else if (this.isCounter(version, next)) this.keepIfStood(version, "counter");
      else if (mayRedraw) this.keepIfStood(version, "redrawn");
      else this.kept.push(version);
    } else if (successor) {
      successor.since = Math.min(successor.since, version.since);
      const time = successor.by.time - successor.since;
      successor.stood ||= version.stood || time >= STANDING_TIME;
      successor.seen ||= successor.stood;
    }
  }

  private keepIfStood(version: Version, reason: ErasureReason): void {
    if (!version.stood) return;
    version.reason = reason;
    const before = this.kept.at(-1);
    if (before && "reason" in before && before.reason !== "overwritten") {
      if (before.text.includes(version.text)) return;
      if (version.text.includes(before.text)) this.kept.pop();
    }
    this.kept.push(version);
  }

  // <<Tell a counter from other overwriting>>
  private onTrial: Version | undefined;
  /** The count's last value, so that no word can be added to it unseen. */
  private value = "";

  private isCounter(version: Version, next: string): boolean {
    const { counting, onTrial, value } = this;
    const { text } = version;
    const [start, end] = shared(text, next);
    if (DECORATION.test(text.slice(start)) || !ALPHANUMERIC.test(text)) return true;
    const part = (whole: string, margin = 0): string =>
      whole.slice(Math.max(0, start - margin), whole.length - end + margin);
    const [gone, come] = [part(text), part(next)];
    if (this.counts && NUMBERS.test(gone) && NUMBERS.test(come)) return true;
    const isSign = /[-.]$/.test(gone) && /\d/.test(text.charAt(text.length - end));
    if (!isSign && DECORATION.test(gone.trim() === "" ? come : gone)) return true;
    const same = (): boolean =>
      sameWords(gone, come) || sameWords(part(text, MARGIN), part(next, MARGIN));
    const progress = PROGRESS.test(text);
    this.counting = (progress && PROGRESS.test(next)) || same();
    this.onTrial = undefined;
    if (counting && this.counting && onTrial && this.kept.at(-1) === onTrial) {
      this.kept.pop();
      this.keepIfStood(onTrial, "counter");
    }
    this.value = next;
    if (counting && (this.counting || (!onTrial && sameWords(text, value)))) return true;
    if (progress && (same() || sameWords(gone, "") || BAR.test(text))) return true;
    if (this.counting) this.onTrial = version;
    return false;
  }

  // <<Give out the versions of a line>>
  firstDrawn({ text, last }: { text: string; last: Origin }): Origin | undefined {
    const { pending } = this;
    if (pending?.text !== text || pending.last.entry !== last.entry) return undefined;
    const wasShown = pending.last !== pending.by;
    return wasShown && last.time - pending.by.time < GLIMPSE ? pending.last : undefined;
  }

  settle(line: string): this {
    this.judge(line);
    this.kept = this.kept.filter((one) =>
      !("reason" in one) || one.reason === "overwritten" || !line.includes(one.text.trim()));
    return this;
  }

  drain({ emit, cover }: { emit: (item: Shown) => void; cover: Cover }): void {
    for (const one of this.kept.splice(0)) {
      if (!("reason" in one)) emit(one);
      else {
        const { text, spans, first, last, by, seen } = one;
        const reason = one.editor?.isUsed && one.reason !== "edited" ? "redrawn" : one.reason;
        const how = { by, seen, reason, fullScreen: false };
        emit({ kind: "erased", text, spans, first, last, cover, ...how });
      }
    }
  }
}

// <<Comparing two versions>>
const NUMBERS = /^[\d .,:%]*$/;
const FIGURES = new Uint8Array(128);
for (const code of Buffer.from("0123456789 .,:%=>#")) FIGURES[code] = 1;
export const isFigure = (code: number): boolean => code < 128 && FIGURES[code] === 1;
const ALPHANUMERIC = /[\p{L}\p{N}\p{Cs}]/u;
const DECORATION = /^[ |/\\_.*#=%⏎¶\-\u2500-\u25ff\u2800-\u28ff]*$/;
const BAR = /\[[=#>. -]{10}|[\u2588-\u258f\u2501]{4}/;
const PROGRESS = new RegExp(String.raw`\d ?%|\d ?[kKMGT]?i?B?/s\b|${BAR.source}`);

/** How many code units at their start, and how many more at their end, are the same. */
function shared(old: string, next: string): [start: number, end: number] {
  const most = Math.min(old.length, next.length);
  let start = 0, end = 0;
  while (start < most && old.charCodeAt(start) === next.charCodeAt(start)) start++;
  for (; start + end < most; end++) {
    const back = end + 1;
    if (old.charCodeAt(old.length - back) !== next.charCodeAt(next.length - back)) break;
  }
  return [start, end];
}
