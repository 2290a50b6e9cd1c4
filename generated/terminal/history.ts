// <<file: terminal/history.ts>> from appendices/erased.lit.md. Generated: do not edit.
import type { ErasedText, Shown } from "./shown-items.js";

export class History {
  /** Items to give out before the line. */
  kept: Shown[] = [];
  pending: ErasedText | undefined;
  prompt: ErasedText | undefined;
  /** The version before `pending` had the same words, or was progress. */
  private counting = false;

  /** It is a counter beyond doubt. */
  get counts(): boolean {
    return this.counting && !this.onTrial;
  }

  get empty(): boolean {
    return this.kept.length === 0 && !this.pending && !this.prompt;
  }

  // <<Judge a version by its successor>>
  private onTrial: ErasedText | undefined;
  /** The words of the count, so that nothing can be added to its last value unseen. */
  private words = "";

  judge(next: string): void {
    const { pending: version, counting, onTrial } = this;
    this.pending = undefined;
    if (!version) return;
    const { text } = version;
    const [gone, come, after] = difference(text, next);
    if (this.counts && NUMBERS.test(gone) && NUMBERS.test(come)) return;
    if (next.includes(text.trim()) || !ALPHANUMERIC.test(text)) return;
    const isSign = /[-.]$/.test(gone) && /\d/.test(after);
    if (!isSign && DECORATION.test(gone.trim() === "" ? come : gone)) return;
    const sameWords = wordsOf(gone) === wordsOf(come) || wordsOf(text) === wordsOf(next);
    const progress = PROGRESS.test(text);
    this.counting = sameWords || (progress && PROGRESS.test(next));
    this.onTrial = undefined;
    if (counting && this.counting && onTrial && this.kept.at(-1) === onTrial) this.kept.pop();
    const counted = this.words;
    this.words = wordsOf(next);
    if (counting && (this.counting || (!onTrial && wordsOf(text) === counted))) return;
    if (progress && (sameWords || wordsOf(gone) === "" || BAR.test(text))) return;
    if (this.counting) this.onTrial = version;
    this.kept.push(version);
  }

  settle(line: string): this {
    this.judge(line);
    [this.pending, this.prompt] = [this.prompt, undefined];
    if (this.kept.length === 0) this.judge(line);
    this.pending = undefined;
    return this;
  }

  drain(emit: (item: Shown) => void): void {
    for (const item of this.kept.splice(0)) emit(item);
  }
}

// <<Comparing two versions>>
const NUMBERS = /^[\d .,:%]*$/;
export const isNumeral = (code: number): boolean =>
  (code >= 0x30 && code <= 0x39) || code === 0x20 || code === 0x25;
const ALPHANUMERIC = /[\p{L}\p{N}\p{Cs}]/u;
const DECORATION = /^[ |/\\_.*#=%⏎¶\-\u2500-\u25ff\u2800-\u28ff]*$/;
const BAR = /\[[=#>. -]{10}|[\u2588-\u258f\u2501]{4}/;
const PROGRESS = new RegExp(String.raw`\d ?%|${BAR.source}`);

function wordsOf(text: string): string {
  return text.replace(/\d ?(?:[kKMGT]i?B?|B|ms|[smh])\b|[^\p{L}\p{Cs}\d]+|\d/gu, "");
}

/** What is left of each without the start and the end that they share, and what follows. */
function difference(old: string, next: string): [string, string, after: string] {
  const most = Math.min(old.length, next.length);
  let [start, end] = [0, 0];
  const same = (one: number, other: number): boolean =>
    old.charCodeAt(one) === next.charCodeAt(other);
  while (start < most && same(start, start)) start++;
  while (start + end < most && same(old.length - 1 - end, next.length - 1 - end)) end++;
  const stop = old.length - end;
  return [old.slice(start, stop), next.slice(start, next.length - end), old.charAt(stop)];
}
