// <<file: finder/input/assembler.ts>> from appendices/finder/input/assembler.lit.md. Generated: do not edit.
import { hasWindow } from "../../emulator/panes.js";
import type { Event } from "../../format/events.js";
import type { Context } from "../context.js";
import { LOOKS } from "../prompts.js";
import { type CursorLine, cursorLine, hasPromptBelow, linesAbove } from "../snapshot.js";
import { Draft } from "./draft.js";
import { agrees, guess, isUnknown, opensEditor, textOf } from "./guess.js";
import { PASTE } from "./keys.js";
import type { EndedLine } from "./line.js";
import { originOf } from "./origin.js";
import { joinRuns, type KeyRun, type KeysRule, type Stamp } from "./run.js";
import { LineWatch } from "./watch.js";

export interface InputReceiver {
  stamp(event: Event): Stamp;
  beforeKeys(event: Event, isAnswered: boolean): void;
  line(line: EndedLine): void;
  /** The user has turned to the multiplexer. */
  leavePane(): void;
  keys(run: KeyRun, rule: KeysRule): void;
}

export class LineAssembler {
  // <<The state of the assembler>>
  private draft: Draft | undefined;
  private readonly watch: LineWatch;
  /** The line before, and whether there has been no output since. */
  private last: { line: EndedLine; keys: string[] } | undefined;
  private isUnanswered = false;
  private isAtRest = false;
  private isFirstAnswer = false;
  private hasNewRow = false;
  /** The latest key, and the last line typed at a shell since the pane was entered. */
  private key: KeyRun | undefined;
  private started: string | undefined;

  constructor(private readonly context: Context, private readonly receiver: InputReceiver) {
    this.watch = new LineWatch(context);
  }

  get isIdle(): boolean {
    return this.draft === undefined;
  }

  /** Known prompts, and those of the latest lines, which may have more in front. */
  get prompts(): string[] {
    const drafts = [this.draft, this.last?.line, this.inEditor];
    const own = drafts.map((each) => (each?.origin.atShell && each.origin.prompt) || "");
    const left = this.left.map(({ draft }) => draft.origin.prompt ?? "");
    return [...own, ...left, ...this.context.history.prompts.all];
  }

  beforeKeys(time: number, isAnswered: boolean): void {
    this.isAtRest = isAnswered || time - (this.key?.stamp.when.elapsed ?? 0) > 10e6;
    this.watch.review(this.draft);
    this.look();
  }

  beforeOutput(data: Buffer, time: number, isAnswer: boolean): void {
    const { draft, key, isFirstAnswer, context: { profile: { bindingSign } } } = this;
    this.isUnanswered &&= !isAnswer;
    this.isFirstAnswer = false;
    if (!draft) return;
    this.hasNewRow ||= data.includes("\n");
    this.watch.beforeOutput(draft, time);
    if (!key || !isFirstAnswer) return;
    const answer = data.toString("utf8", 0, 64);
    if (!draft.origin.atShell) draft.isEchoed ||= answer === key.keys;
    const { atShell, painted } = draft.origin;
    const isControl = atShell && !painted && textOf(key.keys) === undefined;
    if (isControl && bindingSign && answer.startsWith(bindingSign)) {
      this.receiver.keys({ ...key, bytes: 0 }, "unknown-key");
    }
  }

  beforeResize(): void {
    if (this.draft?.origin.atShell) this.watch.beforeResize(this.draft);
  }

  // <<Take one key>>
  press(run: KeyRun): void {
    const { history, isPlain, marks } = this.context;
    const { keys: key, listener: { canonical } } = run;
    const draft = (this.draft ??= this.begin());
    const hasEditor = draft.origin.atShell && !canonical && !isPlain;
    if (hasEditor && isUnknown(key, draft.keys)) {
      const first = draft.keys.at(-1) === "\x18" ? "\x18" : "";
      this.receiver.keys({ ...run, keys: first + key }, "unknown-key");
      run = { ...run, bytes: 0 };
    }
    const end = this.endOf(draft, run);
    const isIgnored =
      key === "\x03" && hasEditor && marks.editing && history.ignoresInterrupt;
    [this.key, this.isFirstAnswer] = [run, run.bytes > 0];
    if (isIgnored) {
      draft.add({ ...run, keys: "" });
      draft.flaw = "interrupted";
    } else if (end) {
      this.finish(end, run, { flushes: end === "cancel" && key !== "\x07" });
    } else {
      draft.add(run);
      this.watch.pressed(draft, key, run.stamp.when.elapsed);
    }
    this.isAtRest = false;
  }

  private endOf(draft: Draft, run: KeyRun): EndedLine["end"] | undefined {
    const { keys: key, listener: { canonical, role } } = run;
    if (key.length !== 1 || key >= " ") return undefined;
    const [enters, cancels] = canonical ? ["\r\n", "\x03\x1a\x1c"] : ["\r\n\x0f", "\x03"];
    if (enters.includes(key)) return "enter";
    if (cancels.includes(key)) return "cancel";
    if (key === this.context.profile.cancelKey) {
      return canonical || !draft.keys.slice(-256).includes("\x12") ? "cancel" : undefined;
    }
    if (key !== "\x04") return undefined;
    if (draft.keys.length + draft.earlierKeys.length === 0) return "end-of-file";
    return canonical && role === "program" ? "enter" : undefined;
  }

  // <<End a line>>
  finish(end: EndedLine["end"], key: KeyRun, more?: Partial<EndedLine>): void {
    const { context, context: { view, history, terminal: { listener } } } = this;
    const draft = this.draft ?? this.begin();
    const { origin, earlier, isRead } = draft;
    const keys = [...draft.earlierKeys, ...draft.keys];
    const isReadable = this.isAtRest && origin.prompt && !origin.fullScreen;
    const shown = isReadable ? cursorLine(context, [origin.prompt]) : undefined;
    const isOld = shown && context.inMultiplexer && hasPromptBelow(context, shown.prompt);
    const flaw = isOld ? (isRead ? "prefilled" : "disturbed") : draft.flaw;
    const line: EndedLine = {
      when: key.stamp.when, output: key.stamp.output,
      end, listener, origin, earlier, flaw, isRead, shown,
      run: joinRuns(draft.run, key),
      guess: guess(draft.keys, listener.bytewise),
      whole: keys.length > draft.keys.length ? guess(keys, listener.bytewise) : undefined,
      resumes: shown?.text || this.last?.line.guess.choosing ? draft.resumes : undefined,
      besideJob: context.hasJob,
      place: view.place(), moves: history.moves, cut: draft.isCut, ...more,
    };
    if (origin.atShell) this.started = shown?.text ?? line.guess.texts[0];
    [this.draft, this.last, this.isUnanswered] = [undefined, { line, keys }, true];
    this.receiver.line(line);
  }

  // <<Begin a line>>
  private begin(): Draft {
    const { context, last, context: { view, history } } = this;
    const isIgnored = this.isAtRest && last?.line.end === "cancel";
    const draft = this.here(!this.isUnanswered || isIgnored);
    const { prompt } = draft.origin;
    const isExpected = this.left.length > 0 || last?.line.guess.choosing;
    const mayHoldText = prompt && (isExpected || !history.prompts.has(prompt));
    const line = mayHoldText ? cursorLine(context, this.prompts) : undefined;
    if (draft.origin.fullScreen && !line) return draft;
    const resumed = this.takeUp(line);
    if (resumed || !line?.text || line.text.endsWith("^C")) return resumed ?? draft;
    const filled = this.here(true, line.prompt);
    const old = last?.line.when.pane === view.pane?.id ? last : undefined;
    const { guess: own, whole = own, end, when } = old?.line ?? {};
    const isKept = whole?.fidelity !== "open" && whole?.texts[0].trimEnd() === line.text;
    if (isKept && end === "enter" && view.x === view.left) return draft;
    const goesOn =
      old?.line.origin.atShell && (end === "cancel" || whole?.fidelity === "open");
    filled.resumes = goesOn ? when?.offset : undefined;
    filled.earlierKeys = old && isKept ? old.keys : Draft.keysFor(line);
    if (goesOn && old.keys.includes("\x1b")) filled.earlierKeys.push("\x1b");
    filled.isRead = !isKept;
    filled.flaw = isKept ? undefined : "prefilled";
    if (context.hasJob && !isKept && !goesOn) {
      [filled.earlierKeys, filled.flaw] = [[], "disturbed"];
    }
    return filled;
  }

  private here(isWaiting: boolean, prompt?: string): Draft {
    const { context, context: { view, terminal } } = this;
    if (isWaiting && prompt === undefined) view.noteRightPrompt();
    prompt ??= isWaiting ? view.before() : undefined;
    const started =
      this.started ?? this.startedIn.get(view.pane?.id) ?? context.history.previous;
    const origin = originOf(context, this.draft?.origin.atShell ? "" : started, prompt);
    const fullScreen = origin.fullScreen || (!!this.inEditor && !origin.atShell);
    return new Draft({ ...origin, fullScreen }, terminal.listener, view.place());
  }

  // <<Notice a new reader in the middle of a line>>
  private look(): void {
    const { draft, hasNewRow, context: { terminal, marks, history, view } } = this;
    this.hasNewRow = false;
    if (!draft || draft.isCut) return;
    if (this.inEditor && cursorLine(this.context, this.prompts)) return this.drop(draft);
    const { origin, listener } = draft;
    const { pid, canonical, echo } = terminal.listener;
    const isSame =
      pid === listener.pid && canonical === listener.canonical &&
      echo === listener.echo && marks.editing === origin.editing;
    if (this.hasLeftEditor(draft) || this.forgetsUnknownKey(draft)) return;
    if (isSame && !hasNewRow && origin.atShell) return;
    const now = this.here(!this.isUnanswered);
    if (origin.fullScreen && now.origin.fullScreen) return;
    const before = now.origin.prompt ?? "";
    const own = this.promptOf(draft, before);
    if (isSame && (view.place() === draft.place || (own && own === origin.prompt))) return;
    const isAsked = LOOKS.password.test(before) && !own;
    if (origin.atShell && pid === listener.pid && !isAsked && !now.origin.fullScreen) {
      return void (draft.origin = { ...origin, editing: marks.editing });
    }
    const isFresh = (history.prompts.has(before) && !own) || isAsked;
    const isSameScreen = now.origin.fullScreen === origin.fullScreen;
    if (isSame && isSameScreen && !isFresh && !history.prompts.has(own)) return;
    // <<Move the origin, and keep the keys that were typed ahead>>
    const sofar = draft.sofar?.texts[0] ?? "";
    const isHeld = draft.isEchoed && canonical === undefined && now.origin.atShell;
    const isKept = canonical
      ? listener.canonical && echo === listener.echo
      : !origin.fullScreen && ((sofar.length > 1 && before.startsWith(sofar)) || isHeld);
    if (own || isKept) {
      const moved = own ? this.here(true, own) : now;
      [draft.origin, draft.listener, draft.place] = [moved.origin, now.listener, now.place];
      return;
    }
    if (origin.fullScreen) return this.drop(draft);
    now.earlierKeys = draft.earlierKeys;
    for (const key of draft.keys) now.earlierKeys.push(key);
    now.earlier = draft.run ? joinRuns(draft.earlier, draft.run) : draft.earlier;
    now.size = draft.size;
    this.draft = now;
  }

  private forgetsUnknownKey(draft: Draft): boolean {
    const { context } = this;
    if (!draft.origin.atShell || !draft.endsInUnknownKey || !draft.sofar) return false;
    const before = draft.keys.slice(0, draft.keys.at(-2) === "\x18" ? -2 : -1);
    const line = this.isAtRest ? cursorLine(context, this.prompts) : undefined;
    if (!line || agrees(guess([...draft.earlierKeys, ...before]), line.text) === undefined) {
      return false;
    }
    draft.keys = before;
    if (line.text === "") this.drop(draft);
    return line.text === "";
  }

  /** The prompt behind which the keys so far have been drawn, if they have. */
  private promptOf(draft: Draft, before: string): string {
    const { fidelity, texts: [text] = [] } = draft.sofar ?? {};
    if (text && before.endsWith(text)) return before.slice(0, -text.length);
    const mayBeDrawn = fidelity !== "typed" && !draft.origin.fullScreen;
    const line = mayBeDrawn ? cursorLine(this.context, this.prompts) : undefined;
    return line?.text ? line.prompt : "";
  }

  // <<Leave a line, and take it up again>>
  private left: { draft: Draft; line?: CursorLine; pane?: string }[] = [];
  private readonly startedIn = new Map<string | undefined, string>();

  leave(line?: CursorLine): void {
    const { draft, context } = this;
    if (this.startedIn.size > 256) this.startedIn.clear();
    if (this.started) this.startedIn.set(context.view.pane?.id, this.started);
    this.draft = this.last = this.started = undefined;
    this.isUnanswered = false;
    if (!draft) return;
    line ??= cursorLine(context, [draft.origin.prompt ?? ""]);
    const hasPrompt = draft.origin.prompt?.trim() && !draft.origin.fullScreen;
    if (!hasPrompt || !line?.text) return this.discard(draft);
    this.left.unshift({ draft, line, pane: context.view.pane?.id });
    for (const old of this.left.splice(16)) this.discard(old.draft);
  }

  private takeUp(now: CursorLine | undefined): Draft | undefined {
    if (this.inEditor) return this.backFromEditor(this.inEditor, now);
    const pane = this.context.view.pane?.id;
    const same = this.left.find(({ line }) => now?.text && line?.text === now.text);
    const grown = this.left.find((each) =>
      each.pane === pane && each.line?.text && now?.text.startsWith(each.line.text));
    const [latest] = this.left;
    const isUnpainted = !now && !this.last && hasWindow(pane) && latest?.pane === pane;
    const found = same ?? grown ?? (isUnpainted ? latest : undefined);
    if (!found) return undefined;
    this.left = this.left.filter((each) => each !== found);
    const { draft } = found;
    draft.origin = this.here(true, now?.prompt ?? draft.origin.prompt).origin;
    if (now && !same) draft.restartFrom(now);
    if (!same) draft.flaw = now ? "prefilled" : "disturbed";
    return draft;
  }

  /** Takes the last keys out of the line, unless it may be in vi's command mode. */
  takeBack(runs: readonly KeyRun[]): boolean {
    const { draft } = this;
    if (!draft?.run || draft.keys.includes("\x1b")) return false;
    draft.keys.length = Math.max(0, draft.keys.length - runs.length);
    const { keys, bytes } = draft.run;
    const count = runs.length;
    draft.run = { ...draft.run, keys: keys.slice(0, -count), bytes: bytes - count };
    return true;
  }

  private discard(draft: Draft): void {
    for (const run of [draft.earlier, draft.run]) {
      if (run?.bytes) {
        this.receiver.keys(run, draft.origin.fullScreen ? "full-screen" : "no-line");
      }
    }
    draft.earlier = draft.run = undefined;
  }

  private drop(draft: Draft): void {
    this.discard(draft);
    this.draft = undefined;
  }

  flush(): void {
    this.look();
    if (this.inEditor) this.backFromEditor(this.inEditor);
    for (const { draft } of this.left.toReversed()) this.discard(draft);
    if (this.draft) this.discard(this.draft);
  }

  // <<Follow a line that ends without Enter>>
  private inEditor: Draft | undefined;

  private hasLeftEditor(draft: Draft): boolean {
    const { context, context: { view } } = this;
    const { origin: { atShell, painted, inCommander, prompt = "" }, keys } = draft;
    const isText = textOf(keys.at(-1) ?? "") !== undefined && !draft.endsInUnknownKey;
    if (!atShell || inCommander || isText || view.place() === draft.place) return false;
    const isEditing =
      opensEditor(keys) || (view.isAlternate && !painted && !context.inMultiplexer);
    if (!isEditing && !draft.endsInUnknownKey) return false;
    const line = cursorLine(context, [prompt, ...this.prompts]);
    if (line?.text || (!line && !isEditing)) return false;
    if (!line) [this.inEditor, this.draft] = [draft, undefined];
    else if (isEditing || this.textAbove(draft, false)) this.endByShell(draft, isEditing);
    else return false;
    return true;
  }

  private backFromEditor(draft: Draft, now?: CursorLine): Draft | undefined {
    this.inEditor = undefined;
    if (!now?.text) return void this.endByShell(draft, true);
    draft.origin = this.here(true, now.prompt).origin;
    draft.restartFrom(now);
    draft.flaw = "editor";
    return draft;
  }


  private textAbove(draft: Draft, wasEdited: boolean): string | undefined {
    const { context, started } = this;
    const [first, ...rest] = linesAbove(context, draft.origin.prompt ?? "");
    const typed = draft.sofar?.texts[0].trimEnd() ?? "";
    if (!wasEdited) {
      const wasClosed =
        !draft.origin.painted && context.marks.editing !== draft.origin.editing;
      const old = started ?? context.history.previous;
      // A command that fills its row seems to run on into the row under it.
      const isOld = first === old || (typed === "" && old !== "" && first?.startsWith(old));
      return wasClosed || !isOld ? first : undefined;
    }
    const start = typed.slice(0, 8);
    if (first === typed || (first && typed === "")) return rest[0];
    const row = [first, ...rest].findLast((each) => start && each?.includes(start));
    return row?.slice(row.indexOf(start));
  }

  endByShell(draft = this.inEditor ?? this.draft, wasEdited = !!this.inEditor): void {
    const { key, isUnanswered } = this;
    if (!draft?.origin.atShell || !key) return;
    if (this.draft && this.draft !== draft) this.discard(this.draft);
    const text = this.textAbove(draft, wasEdited);
    if (text) [draft.keys, draft.earlierKeys, draft.isRead] = [[PASTE + text], [], true];
    [this.draft, this.inEditor] = [draft, undefined];
    const flaw = wasEdited ? "editor" : "other-key";
    this.finish("enter", { ...key, keys: "", bytes: 0 }, { flaw, isOver: true });
    [this.last, this.isUnanswered] = [undefined, isUnanswered];
  }
}
