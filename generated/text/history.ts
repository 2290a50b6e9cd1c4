// <<file: text/history.ts>> from appendices/text/erased.lit.md. Generated: do not edit.
import type { ErasedText, Shown } from "./shown-items.js";
import { MARGIN, sameWords } from "./words.js";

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
  /** The count's last value, so that no word can be added to it unseen. */
  private value = "";

  judge(next: string): void {
    const { pending: version, counting, onTrial, value } = this;
    this.pending = undefined;
    if (!version) return;
    const { text } = version;
    const [start, end] = shared(text, next);
    if (DECORATION.test(text.slice(start))) return;
    const part = (whole: string, margin = 0): string =>
      whole.slice(Math.max(0, start - margin), whole.length - end + margin);
    const [gone, come] = [part(text), part(next)];
    if (this.counts && NUMBERS.test(gone) && NUMBERS.test(come)) return;
    if (next.includes(text.trim()) || !ALPHANUMERIC.test(text)) return;
    const isSign = /[-.]$/.test(gone) && /\d/.test(text.charAt(text.length - end));
    if (!isSign && DECORATION.test(gone.trim() === "" ? come : gone)) return;
    const same = (): boolean =>
      sameWords(gone, come) || sameWords(part(text, MARGIN), part(next, MARGIN));
    const progress = PROGRESS.test(text);
    this.counting = (progress && PROGRESS.test(next)) || same();
    this.onTrial = undefined;
    if (counting && this.counting && onTrial && this.kept.at(-1) === onTrial) this.kept.pop();
    this.value = next;
    if (counting && (this.counting || (!onTrial && sameWords(text, value)))) return;
    if (progress && (same() || sameWords(gone, "") || BAR.test(text))) return;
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
const FIGURES = new Uint8Array(128);
for (const code of Buffer.from("0123456789 .,:%=>#")) FIGURES[code] = 1;
export const isFigure = (code: number): boolean => code < 128 && FIGURES[code] === 1;
const ALPHANUMERIC = /[\p{L}\p{N}\p{Cs}]/u;
const DECORATION = /^[ |/\\_.*#=%⏎¶\-\u2500-\u25ff\u2800-\u28ff]*$/;
const BAR = /\[[=#>. -]{10}|[\u2588-\u258f\u2501]{4}/;
const PROGRESS = new RegExp(String.raw`\d ?%|${BAR.source}`);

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
