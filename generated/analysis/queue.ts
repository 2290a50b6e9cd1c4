// <<file: analysis/queue.ts>> from appendices/commands-queue.lit.md. Generated: do not edit.
import type { OutputPlace } from "./entry.js";
import { type Fit, Fitting } from "./fitting.js";
import { choiceIn, continuesInFish, joinFishLines } from "./joining.js";
import type { Judge, Sighting } from "./judge.js";
import { isBlank, type Line } from "./line.js";
import { areAlike } from "./prompts.js";
import { HINTS, type Scene } from "./scene.js";
import { Snapshot } from "./snapshot.js";
import { Syntax } from "./syntax.js";
import { Tally } from "./tally.js";

// <<The limits of the queue>>
const MOST_LINES = 20_000;
const MOST_TEXT = 1 << 24;
/** How many of the oldest lines are tried at a line feed, and at a mark. */
const WINDOW = { lineFeed: 32, mark: 1024 };
const MOST_ROWS = 200;

export class Queue {
  /** Line feeds since a line was last submitted or seen. */
  misses = 0;
  readonly tally: Tally;
  private readonly lines: Line[] = [];
  /** How many of them have text, and how many lie up to the last that was echoed. */
  private filled = 0;
  private echoed = 0;
  private size = 0;
  private announced = "";
  private draft: Draft | undefined;

  constructor(private readonly scene: Scene, private readonly judge: Judge) {
    this.tally = new Tally(scene);
  }

  get hasLines(): boolean {
    return this.lines.length > 0;
  }

  /** Whether rows are worth a look. */
  get isWaiting(): boolean {
    return this.filled > 0 || this.draft !== undefined || (this.hasLines && this.misses < 4);
  }

  // <<Add a line>>
  add(line: Line): void {
    const { lines } = this;
    for (let at = lines.length - 1; line.end === "cancel"; at--) {
      const earlier = lines[at];
      if (earlier?.end !== "enter" || earlier.taken) break;
      if (earlier.when.offset !== line.when.offset && !line.listener.unread) break;
      earlier.flushed = true;
    }
    lines.push(line);
    this.count(line, 1);
    this.misses = 0;
    if (lines.length > MOST_LINES || this.size > MOST_TEXT) this.giveUp(lines.length >> 1);
  }

  private count(line: Line, sign: 1 | -1): void {
    if (!isBlank(line) && !line.origin.fullScreen) this.filled += sign;
    if (HINTS.moves.test(line.guess.literal)) this.scene.movesAhead += sign;
    this.size += sign * (line.whole ?? line.guess).literal.length;
  }

  /** Puts one line in the place of several. */
  private merge(index: number, [count, line]: [number, Line]): void {
    for (const old of this.lines.splice(index, count, line)) this.count(old, -1);
    this.count(line, 1);
    this.echoed = Math.min(this.echoed, index);
  }

  /** Called before each output, when the listener is up to date. */
  noteTaken(): void {
    const { role, pid, name, unread } = this.scene.listener;
    for (let at = this.lines.length - 1; role === "program" && unread === false; at--) {
      const line = this.lines[at];
      if (!line || line.listener.pid !== pid || line.listener.name !== name || line.taken) break;
      line.taken = !line.flushed;
      if (line.flushed) break;
    }
  }

  // <<Hand lines to the judge>>
  private remove(count: number): Line[] {
    const removed = this.lines.splice(0, count);
    for (const line of removed) this.count(line, -1);
    [this.echoed, this.misses] = [Math.max(0, this.echoed - count), 0];
    return removed;
  }

  /** Stops waiting for the oldest lines. */
  giveUp(count = this.lines.length): void {
    this.confirmDraft();
    if (count === 0) return;
    const passed = this.remove(count);
    const hasLeft = HINTS.leaves.test(passed.findLast((l) => !isBlank(l))?.guess.literal ?? "");
    const { view, since, awaitsMark } = this.scene;
    const isCounted = !awaitsMark && this.tally.count(view.before()) > 0;
    if (isCounted || (!hasLeft && since.plain)) since.prompts.pop();
    this.judge.passOver(passed);
  }

  /** Takes a line out, and passes over all before it. */
  private take(index: number, { prompt, audience, marked }: Sighting): Line | undefined {
    this.confirmDraft();
    const count = marked || this.scene.awaitsMark ? 0 : this.tally.count(prompt);
    if (count > 0 && audience === "shell") this.scene.since.prompts.pop();
    const passed = this.remove(index + 1);
    const line = passed.pop();
    this.judge.passOver(passed, line);
    return line;
  }

  ran(text: string, output: OutputPlace): void {
    this.confirmDraft();
    if (this.judge.hasUnreportedLine || (this.scene.isFish && this.scene.editing > 0)) return;
    const lines = this.lines.slice(0, WINDOW.lineFeed);
    const could = (line: Line): boolean => line.end === "enter" && !line.taken && !isBlank(line);
    let index = lines.findIndex((line) => could(line) && line.guess.texts.includes(text));
    if (index < 0) index = lines.findIndex((line) => could(line) && line.guess.fidelity === "open");
    const { view } = this.scene;
    const prompt = lines[index]?.origin.prompt ?? "";
    const sighting: Sighting = { text, prompt, row: view.y, output, basis: "keys", audience: "shell" };
    const line = index < 0 ? undefined : this.take(index, sighting);
    if (line) this.judge.accept(line, sighting);
    if (line) view.setFloor(view.y);
  }

  // <<Take a snapshot>>
  opened(): void {
    const { view } = this.scene;
    this.confirmDraft();
    this.misses = 0;
    if (!this.scene.pay(4 * view.emulator.terminal.cols)) return;
    this.announced = view.before();
    view.noteRightPrompt();
    const wraps = this.announced.length > view.emulator.core.buffer.x;
    view.setFloor(wraps ? view.y - 1 : view.y);
  }

  private snapshot(isBelow: boolean, skip = 0): Snapshot | undefined {
    const { view, isFish, listener } = this.scene;
    const isEditorsScreen = listener.role !== "shell" && this.lines.at(-1)?.origin.fullScreen;
    if (view.isAlternate && isEditorsScreen !== false) return undefined;
    const goesOn = (y: number): boolean =>
      (isFish || view.row(y).full) && view.row(y + 1).text.trim() !== "";
    if (!this.scene.pay(view.emulator.terminal.cols)) return undefined;
    let last = isBelow ? view.y - 1 : view.y;
    while (!isBelow && last - view.y < MOST_ROWS && goesOn(last)) last++;
    if (last < view.floor - 1) view.setFloor();
    const top = Math.max(view.floor + skip, last - MOST_ROWS);
    this.scene.pay(2 * view.emulator.terminal.cols * Math.abs(last - view.y));
    return last < top ? undefined : new Snapshot(view, top, last, isFish);
  }

  /** Whether the lines before this one may all have gone to someone other than the shell. */
  private isNext(index: number): boolean {
    const { previous, since } = this.scene;
    const isOver = (line: Line): boolean =>
      isBlank(line) || line.end !== "enter" || !!(line.taken || line.flushed) || line.origin.fullScreen;
    if (index > WINDOW.lineFeed) return false;
    if (this.lines.slice(0, index).every(isOver)) return true;
    return since.asked || since.fullScreen || HINTS.reads.test(previous) || HINTS.filter.test(previous);
  }

  /** The oldest lines, and the newest few. */
  private *candidates(window: number): Generator<[number, Line]> {
    for (let index = 0; index < this.lines.length && this.scene.pay(32); index++) {
      if (index === window) index = Math.max(index, this.lines.length - 4);
      const line = this.lines[index];
      if (line) yield [index, line];
    }
  }

  // <<Look for a line at a closing mark>>
  closed(isBelow: boolean, output: OutputPlace): void {
    const { scene, lines } = this;
    this.confirmDraft();
    const shot = scene.inMultiplexer ? undefined : this.snapshot(isBelow);
    if (!shot) return;
    const fitting = new Fitting(scene, shot, this.announced);
    const hasRows = fitting.frame(lines[0])?.text.includes("\n") ?? false;
    const mayBeFish = scene.isFish || (hasRows && scene.shell.role === "relay");
    let chosen: [index: number, fit: Fit] | undefined;
    for (const [index, first] of this.candidates(WINDOW.mark)) {
      if (chosen && first.origin.editing !== scene.editing) continue;
      if (first.end === "cancel" && scene.isFish) continue;
      const group = mayBeFish ? joinFishLines(lines, index, scene) : undefined;
      const line = group?.[1] ?? first;
      const fit = fitting.exactly(line) ?? fitting.unechoed(line) ??
        fitting.openly(line, this.isNext(index));
      if (group && (fit || (hasRows && this.isNext(index)))) this.merge(index, group);
      if (fit) chosen = [index, fit];
      if (fit && !(line.echoed && line.origin.editing !== scene.editing)) break;
    }
    chosen ??= fitting.somehow([...this.candidates(WINDOW.mark)]);
    scene.pay(shot.work);
    // <<Accept the chosen line>>
    const [index = -1, fit] = chosen ?? [];
    const first = lines[index];
    if (!first || !fit) {
      if (fitting.frame()?.text) scene.since.prompts.push(output);
      return;
    }
    const choice = choiceIn(lines, index, fit.text, scene.editing);
    if (choice) this.merge(index, choice);
    const audience = this.judge.audience(first, fit.prompt, true);
    const sighting: Sighting = { ...fit, output, audience, marked: true };
    const line = this.take(index, sighting);
    if (line) this.judge.accept(line, sighting);
    scene.view.setFloor(shot.last, 1);
  }

  // <<Look for a line before a line feed>>
  beforeLineFeed(output: OutputPlace): void {
    this.misses++;
    if (this.scene.inMultiplexer) return this.sweep(output);
    const isRevised = this.reviseDraft(output);
    const shot = isRevised ? undefined : this.snapshot(false, (this.draft?.height ?? -1) + 1);
    if (shot) this.inspect(shot, output);
    this.tally.newRow(output);
  }

  private inspect(shot: Snapshot, output: OutputPlace): void {
    const fitting = new Fitting(this.scene, shot);
    const isUsed = this.findIn(fitting, output) || this.noteEcho(fitting, output);
    if (!isUsed && !this.scene.awaitsMark) this.tally.count(shot.lastLine());
    this.scene.pay(shot.work);
  }

  private findIn(fitting: Fitting, output: OutputPlace): boolean {
    const { scene, judge } = this;
    const { awaitsMark } = scene;
    for (const [index, first] of this.candidates(WINDOW.lineFeed)) {
      const isForFish = scene.isFish && !first.taken && first.listener.role !== "program" || scene.isFish && !!first.listener.canonical;
      const group = isForFish ? joinFishLines(this.lines, index, scene) : undefined;
      const line = group?.[1] ?? first;
      // <<Pass over a line that cannot have been taken here>>
      if (line.end === "end-of-file" || (line.end === "cancel" && !fitting.showsCancel)) continue;
      if (line.end === "enter" && isBlank(line) && index > 0) continue;
      const isUnfinished = isForFish && !group && continuesInFish(line);
      const exact = fitting.exactly(line);
      const isCancelled = line.end === "cancel";
      const fit = exact ?? (awaitsMark && !isCancelled
        ? undefined
        : fitting.openly(line, this.isNext(index)) ?? fitting.roughly(line));
      const audience = fit && judge.audience(line, fit.prompt, false);
      if (!fit || !audience) continue;
      // <<Pass over a line for which there will be a better place>>
      if (isUnfinished && audience === "shell") break;
      if (awaitsMark && audience === "shell" && !isCancelled && !(scene.isFish && isBlank(line))) {
        line.rejected = true;
        continue;
      }
      if (awaitsMark && audience === "program" && !scene.isFish) continue;
      if (audience === "shell" && !awaitsMark && !judge.isPlausible(line, fit, index)) continue;
      const later = line.echoed ? this.lines.at(-1) : undefined;
      if (later && later !== line && areAlike(later.origin.prompt ?? "", fit.prompt)) {
        if (fitting.exactly(later) ?? fitting.openly(later)) continue;
      }
      // <<Accept the line, or make it a draft>>
      const { shot } = fitting;
      const sighting: Sighting = { ...fit, output, audience };
      if (group) this.merge(index, group);
      const taken = this.take(index, sighting) ?? line;
      if (exact || isCancelled || scene.inMultiplexer) {
        judge.accept(taken, sighting);
        scene.view.setFloor(shot.last, 1);
      } else {
        const [height, cursor] = [shot.last - fit.row, scene.view.y - fit.row];
        this.draft = { line: taken, sighting, height, cursor };
        scene.view.setFloor(fit.row);
      }
      return true;
    }
    return false;
  }

  private noteEcho(fitting: Fitting, output: OutputPlace): boolean {
    const { lines, echoed } = this;
    for (const [skipped, line] of lines.slice(echoed, echoed + 8).entries()) {
      const echo = line.end === "enter" ? fitting.echoOf(line) : undefined;
      if (!echo) continue;
      [line.echoed, line.output, this.misses] = [true, output, 0];
      this.echoed += skipped + 1;
      this.tally.count(echo.prompt);
      if (line.taken && this.echoed === 1) this.judge.passOver(this.remove(1));
      return true;
    }
    return false;
  }

  // <<Sweep the rows of a multiplexer>>
  sweep(output: OutputPlace): void {
    const { view } = this.scene;
    if (view.emulator.core.coreService.isCursorHidden) return;
    for (let top = view.swept, last; top < view.y && this.hasLines; top = last + 1) {
      for (last = top; last < view.y && view.row(last).full; ) last++;
      if (last === view.y || !this.scene.pay(view.emulator.terminal.cols)) return;
      const first = this.lines[0];
      this.inspect(new Snapshot(view, top, last, false), first?.origin.prompt ? first.output : output);
      view.swept = last + 1;
    }
    view.swept = view.y;
  }

  submittedInPane(line: Line, isAlone: boolean): void {
    const { view } = this.scene;
    let [top, last] = [view.y, view.y];
    while (top > 0 && view.row(top - 1).full) top--;
    while (view.row(last).full) last++;
    if (this.filled <= 1 || line.origin.prompt) view.swept = top;
    if (!isAlone || !this.scene.pay(4 * view.emulator.terminal.cols * (last - top + 1))) return;
    const fitting = new Fitting(this.scene, new Snapshot(view, top, last, false));
    const isThere = fitting.exactly(line) ?? (line.guess.choosing ? undefined : fitting.openly(line));
    if (isThere && this.findIn(fitting, line.output)) view.swept = last + 1;
  }

  // <<Keep a draft until the editor has finished>>
  private reviseDraft(output: OutputPlace): boolean {
    const { draft, scene } = this;
    if (this.misses > MOST_ROWS / 2 || scene.view.floor === 0 && !scene.view.hasFloor) this.confirmDraft();
    if (!draft || !this.draft) return false;
    const { line, sighting, height } = draft;
    const cursor = scene.view.y - scene.view.floor;
    const hasGoneUp = cursor <= draft.cursor;
    draft.cursor = cursor;
    const mayList = /\t.*\t/s.test(line.guess.literal);
    const mayGrow = cursor === height + 1 && new Syntax().feed(sighting.text.slice(0, 4096)).isOpen &&
      !scene.isFish && !/^[\w ]*> /.test(scene.view.row(scene.view.y).text);
    const isInside = cursor <= height || mayGrow;
    const shot = isInside || hasGoneUp || mayList ? this.snapshot(false) : undefined;
    if (!shot) return false;
    const fitting = new Fitting(scene, shot);
    const fit = fitting.exactly(line) ?? fitting.openly(line) ?? fitting.roughly(line);
    scene.pay(shot.work);
    if (!fit || (!isInside && fit.text.includes("\n"))) return false;
    const hasGrown = mayList && fit.text.startsWith(sighting.text) && fit.text !== sighting.text;
    if (fit.row === scene.view.floor ? !isInside && !hasGoneUp : !hasGrown) return false;
    const rows = { height: shot.last - fit.row, cursor: scene.view.y - fit.row };
    this.draft = { line, sighting: { ...fit, output, audience: sighting.audience }, ...rows };
    scene.view.setFloor(fit.row);
    this.misses = 0;
    return true;
  }

  confirmDraft(): void {
    const { draft, scene: { view } } = this;
    if (!draft) return;
    this.draft = undefined;
    if (view.hasFloor) view.setFloor(view.floor + draft.height, 1);
    this.judge.accept(draft.line, draft.sighting);
  }
}

// <<What a draft is>>
interface Draft {
  readonly line: Line;
  readonly sighting: Sighting;
  /** Its last row, and the row of the latest line feed, counted from its first. */
  readonly height: number;
  cursor: number;
}
