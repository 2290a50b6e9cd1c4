// <<file: finder/input/draft.ts>> from appendices/finder/input/lines.lit.md. Generated: do not edit.
import type { Listener } from "../listener.js";
import type { CursorLine } from "../snapshot.js";
import { type Guess, guess, isUnknown } from "./guess.js";
import { PASTE } from "./keys.js";
import type { LineFlaw, LineOrigin } from "./line.js";
import { joinRuns, type KeyRun } from "./run.js";

const LONGEST_LINE = 1 << 20;

export class Draft {
  keys: string[] = [];
  run: KeyRun | undefined;
  /** What came before the origin: keys that were typed, or that stand for shown text. */
  earlierKeys: string[] = [];
  earlier: KeyRun | undefined;
  flaw: LineFlaw | undefined;
  isRead = false;
  /** A key came back just as it was typed, though no shell was reading. */
  isEchoed = false;
  resumes: number | undefined;
  size = 0;

  constructor(public origin: LineOrigin, public listener: Listener, public place: string) {}

  add(run: KeyRun): void {
    const room = LONGEST_LINE - this.size;
    if (room > 0 && run.keys !== "") this.keys.push(run.keys.slice(0, room));
    this.size += run.keys.length;
    this.run = joinRuns(this.run, run);
  }

  // <<Go on from what the screen showed>>
  /** The guess from all that the editor holds. Long lines are not worth it in mid-line. */
  get sofar(): Guess | undefined {
    const isShort = this.size < 4096 && this.earlierKeys.length + this.keys.length < 256;
    return isShort ? guess([...this.earlierKeys, ...this.keys]) : undefined;
  }

  get isCut(): boolean {
    return this.size > LONGEST_LINE;
  }

  get endsInUnknownKey(): boolean {
    return isUnknown(this.keys.at(-1) ?? "", this.keys.slice(-257, -1));
  }

  static keysFor({ text, cursor }: CursorLine): string[] {
    const back = [...text.slice(cursor)].map(() => "\x1b[D");
    return [PASTE + text.padEnd(cursor), ...back];
  }

  restartFrom(line: CursorLine): void {
    const { fidelity, texts } = this.sofar ?? {};
    if (fidelity !== "open" && texts?.some((text) => text.trimEnd() === line.text)) return;
    [this.keys, this.earlierKeys, this.isRead] = [Draft.keysFor(line), [], true];
  }
}
