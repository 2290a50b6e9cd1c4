// <<file: finder/seeker.ts>> from appendices/finder/queue.lit.md. Generated: do not edit.
import { audienceOf, isPlausible } from "./audience.js";
import type { OutputPlace } from "./entry.js";
import { type Fit, Fitting } from "./fitting.js";
import { continuesInFish, groupInFish, groupInMenu } from "./joining.js";
import type { Judge, Sighting } from "./judge.js";
import { isAtOrigin, isBlank, isForShell, type Line } from "./line.js";
import { Queue } from "./queue.js";
import { HINTS, type Scene } from "./scene.js";
import { Snapshot } from "./snapshot.js";
import { Tally } from "./tally.js";

/** How many of the oldest lines are tried at a line feed, and at a mark. */
const WINDOW = { lineFeed: 32, mark: 1024 };
const MOST_ROWS = 200;
const PATIENCE = { usual: 256, forOutput: 8, forDraft: 100, forEmptyLine: 4 };

export class Seeker {
  /** How many more rows are worth a look, whatever they hold. */
  patience = 0;
  readonly queue: Queue;
  readonly tally: Tally;
  private draft: Draft | undefined;

  constructor(private readonly scene: Scene, private readonly judge: Judge) {
    [this.queue, this.tally] = [new Queue(scene), new Tally(scene)];
  }

  // <<Wait for a line>>
  add(line: Line): void {
    this.queue.add(line);
    this.patience = this.queue.filled > 0 ? PATIENCE.usual : PATIENCE.forEmptyLine;
    if (this.queue.isOverfull) this.giveUp(Math.ceil(this.queue.lines.length / 2));
  }

  get isWaiting(): boolean {
    const { filled, lines } = this.queue;
    return filled > 0 || this.draft !== undefined || (lines.length > 0 && this.patience > 0);
  }

  // <<Hand lines to the judge>>
  /** Takes a line out, and passes over all before it. */
  private take(index: number, { prompt, audience, marked }: Sighting): Line | undefined {
    this.confirmDraft();
    const count = this.scene.awaitsMark ? 0 : this.tally.count(prompt);
    if (count > 0 && audience === "shell") this.scene.since.prompts.pop();
    const passed = this.queue.remove(index + 1);
    const line = passed.pop();
    this.judge.passOver(passed, line);
    this.patience = this.scene.isFish && !marked ? PATIENCE.usual : PATIENCE.forOutput;
    return line;
  }

  /** Stops waiting for the oldest lines. */
  giveUp(count = this.queue.lines.length): void {
    this.confirmDraft();
    if (count === 0) return;
    const { view, since, awaitsMark } = this.scene;
    const passed = this.queue.remove(count);
    const hasLeft = HINTS.leaves.test(passed.findLast(isForShell)?.guess.literal ?? "");
    const isCounted = !awaitsMark && this.tally.count(view.before()) > 0;
    if (isCounted || (since.plain && !hasLeft)) since.prompts.pop();
    this.judge.passOver(passed);
  }

  reported(text: string, output: OutputPlace): void {
    const { view, awaitsMark } = this.scene;
    this.confirmDraft();
    if (this.judge.docket.hasLineForReport || awaitsMark) return;
    const all = [...this.queue.candidates(WINDOW.lineFeed)];
    const lines = all.filter(([, each]) => isForShell(each));
    const [index = 0, line] =
      lines.find(([, { guess }]) => guess.texts.includes(text)) ??
      lines.find(([, { guess }]) => guess.fidelity === "open") ?? [];
    if (!line || text === "") return;
    const fit: Fit = { text, prompt: line.origin.prompt ?? "", row: view.y, basis: "keys" };
    const sighting: Sighting = { ...fit, output, audience: "shell" };
    this.judge.accept(this.take(index, sighting) ?? line, sighting);
    view.setFloor(view.y);
  }

  // <<Take a snapshot>>
  opened(): void {
    const { scene, scene: { view } } = this;
    this.confirmDraft();
    this.patience = Math.max(this.patience, PATIENCE.forOutput);
    if (!scene.pay(8 * view.columns)) return;
    scene.announcedPrompt = view.before();
    view.noteRightPrompt();
    const wraps = scene.announcedPrompt.length > view.emulator.core.buffer.x;
    view.setFloor(wraps ? view.y - 1 : view.y);
  }

  private snapshot(isBelow: boolean, skip = 0): Snapshot | undefined {
    const { scene, scene: { view, isFish } } = this;
    const isForEditor = this.queue.lines.at(-1)?.origin.fullScreen ?? true;
    if (view.isAlternate && scene.listener.role !== "shell" && isForEditor) return undefined;
    if (!scene.pay(view.columns)) return undefined;
    const goesOn = (y: number): boolean =>
      (isFish || view.isFull(y)) && scene.pay(view.columns) && !!view.row(y + 1).text.trim();
    let last = isBelow ? view.y - 1 : view.y;
    while (!isBelow && last - view.y < MOST_ROWS && goesOn(last)) last++;
    if (last < view.floor - 1) view.setFloor();
    const top = Math.max(view.floor + skip, last - MOST_ROWS);
    return last < top ? undefined : new Snapshot(scene, top, last);
  }

  // <<Look for a line at a closing mark>>
  closed(isBelow: boolean, output: OutputPlace): void {
    const { scene, queue } = this;
    this.confirmDraft();
    const shot = this.snapshot(isBelow);
    if (!shot) return;
    const fitting = new Fitting(scene, shot, true);
    const [index = 0, fit] =
      this.choose(fitting) ?? fitting.somehow([...queue.candidates(WINDOW.mark)]) ?? [];
    const line = queue.lines[index];
    if (line && fit) {
      const audience = audienceOf(scene, line, fit.prompt, "mark");
      const sighting: Sighting = { ...fit, output, audience, marked: true };
      this.joinChoice(index, fit);
      this.judge.accept(this.take(index, sighting) ?? line, sighting);
      scene.view.setFloor(shot.last, 1);
    } else if (fitting.frame()?.text) scene.since.addPrompt(output);
  }

  private joinChoice(index: number, { text }: Fit): void {
    const [line, next] = this.queue.lines.slice(index, index + 2);
    const group = line && next && groupInMenu(line, next, text);
    if (group) this.queue.merge(index, group);
  }

  private choose(fitting: Fitting): [index: number, fit: Fit] | undefined {
    const { scene, queue } = this;
    const hasRows = fitting.frame(queue.lines[0])?.text.includes("\n") ?? false;
    const mayBeFish = scene.isFish || (hasRows && scene.shell.role === "relay");
    for (const [index, first] of queue.candidates(WINDOW.mark)) {
      if (first.end === "cancel" && scene.isFish) continue;
      const group = mayBeFish ? groupInFish(queue.lines, index, scene) : undefined;
      const [line, isNext] = [group?.line ?? first, queue.isNext(index)];
      const fit =
        fitting.exactly(line) ?? fitting.unechoed(line) ?? fitting.openly(line, isNext);
      if (fit && this.yieldsToLater(line, fit, fitting)) continue;
      if (group && (fit || (hasRows && isNext))) queue.merge(index, group);
      if (fit) return [index, fit];
    }
    return undefined;
  }

  private yieldsToLater(line: Line, { prompt }: Fit, fitting: Fitting): boolean {
    const { editing, inMultiplexer } = this.scene;
    const mayBeGone = inMultiplexer && line.guess.fidelity === "open";
    const wasShown = line.echoed && !(editing > 0 && line.origin.editing === editing);
    if (!mayBeGone && !wasShown) return false;
    const isRival = (later: Line): boolean =>
      later.when.offset > line.when.offset &&
      (mayBeGone || later.origin.editing === editing) &&
      prompt !== "" && isAtOrigin(later, prompt) &&
      (fitting.exactly(later) ?? fitting.openly(later)) !== undefined;
    return this.queue.lines.slice(-4).some(isRival);
  }

  // <<Look for a line before a line feed>>
  beforeLineFeed(output: OutputPlace): void {
    this.patience--;
    if (this.scene.inMultiplexer) return this.sweep(output);
    const isRevised = this.reviseDraft(output);
    const shot = isRevised ? undefined : this.snapshot(false, (this.draft?.height ?? -1) + 1);
    if (shot) this.inspect(shot, output);
    this.tally.newRow(output);
  }

  private inspect(shot: Snapshot, output: OutputPlace): void {
    const fitting = new Fitting(this.scene, shot);
    if (this.find(fitting, output) || this.noteEcho(fitting, output)) return;
    if (!this.scene.awaitsMark) this.tally.count(shot.lastLine());
  }

  private find(fitting: Fitting, output: OutputPlace): boolean {
    const { scene, queue, scene: { awaitsMark, isFish } } = this;
    const shown = fitting.shot.lastLine();
    if (awaitsMark && !isFish && !shown.includes("^C")) return false;
    const hasSign = /[$#%>❯➜]( |$)/.test(shown);
    for (const [index, first] of queue.candidates(hasSign ? WINDOW.lineFeed : 3)) {
      // <<Try one line, or the group that it begins>>
      const { role, canonical } = first.listener;
      const mayGroup = isFish && (role !== "program" || canonical);
      const group = mayGroup ? groupInFish(queue.lines, index, scene) : undefined;
      const line = group?.line ?? first;
      const isCancelled = line.end === "cancel";
      if (isCancelled && !shown.includes("^C")) continue;
      if (line.end === "end-of-file" || (!isCancelled && index > 0 && isBlank(line))) continue;
      const exact = fitting.exactly(line);
      if (!exact && awaitsMark && !isCancelled) continue;
      const fit = exact ?? fitting.openly(line, queue.isNext(index)) ?? fitting.roughly(line);
      const audience = fit && audienceOf(scene, line, fit.prompt, "row");
      if (!fit || !audience) continue;
      // <<Pass over a line for which there will be a better place>>
      if (audience === "shell") {
        if (mayGroup && !group && continuesInFish(line)) break;
        if (!awaitsMark && !isPlausible(scene, line, fit.prompt, index)) continue;
        line.rejected = awaitsMark && !isCancelled && !(isFish && isBlank(line));
        if (line.rejected) continue;
      } else if (awaitsMark && !isFish) continue;
      if (this.yieldsToLater(line, fit, fitting)) continue;
      // <<Accept the line, or make it a draft>>
      if (group) queue.merge(index, group);
      if (!exact) this.joinChoice(index, fit);
      const sighting: Sighting = { ...fit, output, audience };
      const taken = this.take(index, sighting) ?? line;
      if (exact || isCancelled || scene.inMultiplexer) {
        this.judge.accept(taken, sighting);
        scene.view.setFloor(fitting.shot.last, 1);
      } else this.keepDraft(taken, sighting, fitting.shot);
      return true;
    }
    return false;
  }

  private noteEcho(fitting: Fitting, output: OutputPlace): boolean {
    const { queue } = this;
    const next = queue.lines.slice(queue.echoed, queue.echoed + 8);
    for (const [skipped, line] of next.entries()) {
      const isPaid = line.end === "enter" && this.scene.pay(line.guess.literal.length);
      const echo = isPaid && fitting.echoOf(line);
      if (!echo) continue;
      [line.echoed, line.output, this.patience] = [true, output, PATIENCE.usual];
      queue.echoed += skipped + 1;
      if (!this.scene.awaitsMark) this.tally.count(echo.prompt);
      if (line.taken && queue.echoed === 1) this.judge.passOver(queue.remove(1));
      return true;
    }
    return false;
  }

  // <<Keep a draft until the editor has finished>>
  private keepDraft(line: Line, sighting: Sighting, { last }: Snapshot): void {
    const { view } = this.scene;
    const { row } = sighting;
    this.draft = { line, sighting, height: last - row, cursor: view.y - row };
    this.patience = PATIENCE.forDraft;
    view.setFloor(row);
  }

  confirmDraft(): void {
    const { draft, scene: { view } } = this;
    if (!draft) return;
    this.draft = undefined;
    if (view.hasFloor) view.setFloor(view.floor + draft.height, 1);
    this.judge.accept(draft.line, draft.sighting);
  }

  private reviseDraft(output: OutputPlace): boolean {
    const { scene, scene: { view } } = this;
    if (this.patience <= 0 || !view.hasFloor) this.confirmDraft();
    if (!this.draft) return false;
    const { line, sighting: { text, audience }, height } = this.draft;
    const hasGoneUp = view.y - view.floor <= this.draft.cursor;
    const cursor = view.y - view.floor;
    this.draft.cursor = cursor;
    const begins = (start: string): boolean =>
      scene.longCommands.some((old) => old.startsWith(start));
    const mayList = /\t[^\t]*\t/.test(line.guess.literal);
    const isWorthALook = cursor <= height || hasGoneUp || mayList || begins(`${text}\n`);
    const shot = isWorthALook ? this.snapshot(false) : undefined;
    const fitting = shot && new Fitting(scene, shot);
    const fit = fitting?.exactly(line) ?? fitting?.openly(line) ?? fitting?.roughly(line);
    if (!shot || !fit) return false;
    const isOneLine = !fit.text.includes("\n");
    const isRevision = fit.row === view.floor
      ? cursor <= height || (isOneLine ? hasGoneUp : begins(fit.text))
      : mayList && isOneLine && fit.text.startsWith(text) && fit.text !== text;
    if (isRevision) this.keepDraft(line, { ...fit, output, audience }, shot);
    return isRevision;
  }

  // <<Sweep the rows of a multiplexer>>
  sweep(output: OutputPlace): void {
    const { scene, scene: { view } } = this;
    if (view.emulator.core.coreService.isCursorHidden || !scene.pay(view.y)) return;
    let top = Math.min(view.swept, view.y);
    while (top < view.y) {
      let last = top;
      while (last < view.y && view.isFull(last)) last++;
      if (last === view.y || !scene.pay(view.columns)) break;
      const [first] = this.queue.lines;
      const start = first?.origin.prompt ? first.output : output;
      if (first) this.inspect(new Snapshot(scene, top, last), start);
      top = first ? last + 1 : view.y;
    }
    view.swept = top;
  }

  catchUp(output: OutputPlace): void {
    const { scene, scene: { view } } = this;
    const isWanted = this.isWaiting && scene.inMultiplexer && scene.pay(view.y);
    if (isWanted && view.swept < view.y) this.sweep(output);
  }

  submittedInPane(line: Line, isAlone: boolean): void {
    const { scene, scene: { view } } = this;
    const { origin: { prompt = "" }, guess } = line;
    if (scene.prompts.isKnown(prompt)) scene.typedInPane = guess.texts[0];
    let [top, last] = [view.y, view.y];
    while (top > 0 && view.isFull(top - 1)) top--;
    while (view.isFull(last)) last++;
    if (this.queue.filled <= 1 || prompt) view.swept = top;
    if (!isAlone || !scene.pay(view.columns)) return;
    const fitting = new Fitting(scene, new Snapshot(scene, top, last));
    const fit = fitting.exactly(line) ?? (!guess.choosing && fitting.openly(line));
    if (fit && this.find(fitting, line.output)) view.swept = last + 1;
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
