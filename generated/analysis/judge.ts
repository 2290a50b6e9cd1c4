// <<file: analysis/judge.ts>> from appendices/commands-kinds.lit.md. Generated: do not edit.
import type { Docket } from "./docket.js";
import type { Entry, OutputPlace } from "./entry.js";
import { type Fit, fromKeys } from "./fitting.js";
import { isBlank, type Line } from "./line.js";
import { FULL_SCREEN, type Listener, MULTIPLEXER, NOBODY, RELAY } from "./listener.js";
import { areAlike, LOOKS } from "./prompts.js";
import { HINTS, Interval, type Scene, wordsOf } from "./scene.js";
import { Share } from "./share.js";
import { Syntax } from "./syntax.js";

export type Audience = "shell" | "program";

export interface Sighting extends Fit {
  readonly output: OutputPlace;
  readonly audience?: Audience;
  /** It was found at a closing mark. */
  readonly marked?: boolean;
}

export class Judge {
  // <<What the judge remembers>>
  /** The latest command, while more lines could still belong to it. */
  private open: { syntax: Syntax; prompt: string } | undefined;
  /** The shell that took the latest command, and whether it printed marks. */
  private receiver: Listener | undefined;
  private marks = false;
  private prompt = "";
  /** The program that has been reading since that command. */
  private reader: Listener | undefined;
  private answered = false;

  constructor(private readonly scene: Scene, private readonly docket: Docket) {}

  get hasUnreportedLine(): boolean {
    return this.docket.hasUnreportedLine;
  }

  accept(line: Line, sighting: Sighting): void {
    if (line.end === "end-of-file") this.endOfFile();
    else if (sighting.audience === "shell") this.command(line, sighting);
    else this.other(line, sighting);
    this.docket.mayBeReported();
    this.scene.isContinuing = this.open?.syntax.isOpen ?? false;
  }

  // <<Decide whose prompt it is>>
  audience(line: Line, prompt: string, marked: boolean, isOrigin = false): Audience | undefined {
    const { prompts, listener: now } = this.scene;
    const { origin, listener } = line;
    const isEchoedAgain = !isOrigin && listener.canonical && !listener.plain &&
      (marked ? origin.editing !== this.scene.editing : line.echoed);
    const isOwn = origin.prompt !== undefined && areAlike(origin.prompt, prompt) && !isEchoedAgain;
    if (isOwn && listener.role === "program") return listener.canonical ? undefined : "program";
    if (line.taken || (listener.plain && !isOwn && prompt.trim() === "")) return undefined;
    if (listener.canonical && !isOwn && !marked && this.scene.shell.plain) {
      return LOOKS.interpreter.test(prompt) ? "program" : undefined;
    }
    if (this.continues(prompt, marked)) return "shell";
    const role = isOwn ? listener.role : now.role;
    const isAsked = this.isAskedByRead(prompt, isOwn && listener.canonical === true);
    if (isAsked) return listener.canonical && isOwn ? undefined : "program";
    if (prompts.isKnown(prompt)) return "shell";
    if (LOOKS.password.test(prompt)) return undefined;
    if (LOOKS.interpreter.test(prompt) && !(isOwn && role === "shell")) return "program";
    // <<Judge a new prompt by its looks>>
    const { previous } = this.scene;
    const hasText = prompt.trim() !== "";
    const isFirst = this.receiver?.pid !== this.scene.shell.pid || this.receiver === undefined;
    if (role === "shell" || (isFirst && this.scene.shell.role === "shell")) {
      const isExpected = hasText && (isFirst || HINTS.setsPrompt.test(previous));
      const isEditors = isOwn && !listener.canonical && !HINTS.reads.test(previous);
      const mayAsk = isOwn && listener.canonical && (!listener.echo || !listener.plain);
      if (mayAsk) return isExpected && LOOKS.prompt.test(prompt) ? "shell" : undefined;
      if (!isOwn && !marked && isFirst && hasText) return LOOKS.prompt.test(prompt) ? "shell" : undefined;
      return marked || isExpected || (isEditors && hasText) || LOOKS.prompt.test(prompt) ? "shell" : undefined;
    }
    if (LOOKS.shell.test(prompt)) return "shell";
    const word = /^\(?([a-z][\w-]*)\)?> ?$/i.exec(prompt)?.[1]?.toLowerCase();
    const program = wordsOf(previous)[0] ?? "";
    if (word && program.startsWith(word) && !/sh$/.test(word)) return "program";
    if (role === "program" && wordsOf(previous).includes(now.name ?? "")) {
      return marked ? "program" : undefined;
    }
    return hasText && (marked || LOOKS.prompt.test(prompt)) ? "shell" : undefined;
  }

  private isAskedByRead(prompt: string, isCanonical: boolean): boolean {
    const { previous, prompts } = this.scene;
    if (this.answered || !HINTS.reads.test(previous) || prompt.trim() === "") return false;
    if (prompt === "read> ") return true;
    if (prompts.isKnown(prompt)) return isCanonical && !this.scene.shell.plain;
    return previous.includes(prompt.trim()) || !LOOKS.prompt.test(prompt);
  }

  isPlausible({ origin }: Line, { prompt }: Fit, index: number): boolean {
    const { shell, prompts } = this.scene;
    if (origin.prompt !== undefined && areAlike(origin.prompt, prompt)) return true;
    const isSameShell = shell.role === "shell" && shell.pid === this.receiver?.pid;
    if (this.marks && isSameShell && prompts.isKnown(prompt)) return false;
    return index === 0 || prompts.isKnown(prompt) || LOOKS.shell.test(prompt) || this.open !== undefined;
  }

  // <<Enter a command>>
  private continues(prompt: string, marked: boolean): boolean {
    const { open, scene } = this;
    if (!open || scene.isFish) return false;
    if (areAlike(prompt, open.prompt)) return prompt.trim() === ">" && open.syntax.isOpen;
    if (open.syntax.isOpen) return prompt.trim() !== "" && !/[@/].*[$#%>] $/.test(prompt) && (!scene.prompts.isKnown(prompt) || / > $/.test(prompt));
    const isHinted = HINTS.reads.test(scene.previous) || HINTS.setsPrompt.test(scene.previous);
    const isSameShell = scene.listener.role === "shell" && scene.listener.pid === this.receiver?.pid;
    return LOOKS.continuation.test(prompt) || (prompt === "> " && marked && isSameShell && !isHinted);
  }

  private command(line: Line, sighting: Sighting, joins?: boolean): void {
    const { scene, docket } = this;
    const { prompt, marked = false, unechoed } = sighting;
    const text = sighting.text.replace(/\n+$/, "");
    if (this.open && (joins ?? this.continues(prompt, marked))) {
      docket.extend(entryOf(line, { ...sighting, text }, "command"));
    } else {
      this.open = undefined;
      scene.prompts.learn(prompt);
      if (text.trim() === "") return;
      const kind = /^\s*#\s*note:[^\n]*$/i.test(text) ? "note" : "command";
      docket.add({ ...entryOf(line, { ...sighting, text }, kind), ...this.whereabouts(line, sighting) });
      this.open = { syntax: new Syntax(), prompt };
      [this.prompt, this.marks] = [prompt, marked];
      if (line.end === "enter") scene.previous = "";
    }
    if (line.end === "cancel" || line.flushed && sighting.basis === "keys") this.open = undefined;
    else this.open.syntax.feed(sighting.text);
    if (this.open) this.learnFrom(text, unechoed);
  }

  private endOfFile(): void {
    this.open = undefined;
    this.scene.previous = "exit";
  }

  private learnFrom(text: string, unechoed = false): void {
    const { scene } = this;
    scene.previous = `${scene.previous}${scene.previous && "\n"}${text}`.slice(0, 4096);
    if (HINTS.moves.test(text)) scene.moves++;
    if (/\n|[^ -~].{16}/.test(scene.previous)) {
      scene.longCommands = [scene.previous, ...scene.longCommands.slice(0, 15)];
    }
    scene.multiplexed = MULTIPLEXER.test(text) || (scene.multiplexed && scene.view.isAlternate);
    const setting = [...text.matchAll(/\bstty [^;&|\n]{0,80}?(-?echo|sane)\b|^reset$/g)].at(-1);
    scene.quiet = setting ? setting[1] === "-echo" : scene.quiet || unechoed;
    scene.showsFish = false;
    [this.reader, this.answered] = [undefined, false];
  }

  private whereabouts(line: Line, { text, prompt }: Fit): Pick<Entry, "program" | "cwd"> {
    const { scene, receiver } = this;
    const { listener, origin } = line;
    const isOwn = listener.role !== "program" && !!origin.prompt && areAlike(origin.prompt, prompt);
    const isOwnEditor = isOwn || (listener.role === "shell" && origin.prompt === prompt && !listener.canonical);
    const couldChange = wordsOf(scene.previous).includes(scene.shell.name ?? "") || HINTS.leaves.test(scene.previous);
    const isNew = couldChange && !(scene.shell.role === "relay" && areAlike(prompt, this.prompt));
    const first = listener.role === "program" ? scene.shell : listener;
    const shell = isOwnEditor ? listener : isNew ? scene.shell : (receiver ?? first);
    this.receiver = shell;
    if (isOwnEditor || shell.role === "relay") return { program: shell.name, cwd: shell.cwd };
    const [before, after] = [listener.cwd, scene.listener.cwd];
    const mayMove = scene.movesAhead > 0 || HINTS.moves.test(text);
    const hasMoved = scene.moves > line.moves;
    const cwd = hasMoved ? (mayMove ? undefined : after) : mayMove || before === after ? before : undefined;
    return { program: shell.name, cwd };
  }

  // <<Enter a line that was no command>>
  private other(line: Line, sighting?: Sighting): void {
    const { scene } = this;
    const { listener, origin } = line;
    const fit = sighting ?? { ...fromKeys(line, { prompt: "", row: 0 }), output: line.output };
    if (fit.text.trim() === "" && !line.withheld) return;
    const isOwn = listener.role === "program" || (origin.prompt !== undefined && !!(origin.prompt || !listener.canonical || this.receiver));
    this.reader = scene.since.reader ?? this.reader;
    const program = isOwn ? listener : sighting && scene.listener.role === "program" ? scene.listener : this.reader;
    const [kind, why] = this.kindOf(line, isOwn, sighting !== undefined && !sighting.unechoed);
    const isShown = kind === "input" && (sighting !== undefined || line.echoed);
    const basis = isShown && fit.doubt === undefined ? "screen" : fit.basis;
    const entry = entryOf(line, { ...fit, basis, doubt: why ?? fit.doubt }, kind);
    const status = line.flushed && !sighting ? "cancelled" : entry.status;
    const text = line.withheld ? undefined : entry.text;
    this.docket.add({ ...entry, status, text, program: program?.name, cwd: program?.cwd });
    if (kind === "secret" && origin.prompt !== undefined) scene.since.asked = false;
    [this.open, this.answered] = [undefined, true];
  }

  private kindOf(line: Line, isOwn: boolean, isSighted: boolean): [Entry["kind"], string?] {
    const { since, previous, quiet } = this.scene;
    const { listener, origin, taken } = line;
    const isAsked = LOOKS.password.test(origin.prompt ?? "");
    if (line.withheld) return ["secret"];
    if (isAsked && listener.role === "relay") return ["secret"];
    if (isSighted) return ["input"];
    if (listener.canonical && !listener.echo) return ["secret"];
    const isAhead = !taken && (origin.prompt === undefined || !isOwn);
    const isEarly = isAhead
      ? since.asked || HINTS.asksPassword.test(previous) || (quiet && !!listener.echo)
      : since.asked && !taken && !origin.prompt;
    if (isEarly) return ["secret", "it was typed ahead of what seems to ask for a password"];
    const isUnread = isAhead && !line.flushed && !this.reader && !HINTS.reads.test(previous);
    const doubt = isUnread ? "it is not known which program read it, or whether any did" : undefined;
    if (listener.canonical || line.echoed) return ["input", doubt];
    const isHarmless = HINTS.leaves.test(previous) || HINTS.filter.test(previous) || HINTS.reads.test(previous) || line.flushed;
    if (isAhead && (isHarmless || this.reader?.echo)) return ["input", doubt];
    const isPlain = isAsked || HINTS.asksPassword.test(previous);
    return ["secret", isPlain ? undefined : "it was not echoed, and is taken for a password"];
  }

  // <<Judge lines that were passed over>>
  passOver(lines: readonly Line[], next?: Line): void {
    const { scene } = this;
    const { since } = scene;
    const moving = (line?: Line): number => (HINTS.moves.test(line?.guess.literal ?? "") ? 1 : 0);
    const isRelayed = scene.shell.role === "relay" && !this.marks;
    const share = new Share(lines, scene, isRelayed);
    const ahead = scene.movesAhead;
    for (const line of [...lines, next]) scene.movesAhead += moving(line);
    for (const line of lines) {
      scene.movesAhead -= moving(line);
      // <<Judge one line that was passed over>>
      const { prompt } = line.origin;
      const isEaten = since.fullScreen || FULL_SCREEN.test(wordsOf(scene.previous)[0] ?? "");
      const isAtShell = !!prompt && !line.withheld && this.audience(line, prompt, false, true) === "shell";
      const shared = isAtShell ? undefined : share.next(line, this.open?.syntax.isOpen ?? false);
      if (line.origin.fullScreen) continue;
      if (line.end === "end-of-file") {
        if (isAtShell) this.endOfFile();
      } else if (isAtShell) {
        this.unseen(line, prompt);
        share.ran(scene.previous, true);
      } else if (shared) {
        const { literal, texts } = line.guess;
        const text = since.plain || isRelayed ? literal : texts[0] || literal;
        const keys = { ...fromKeys(line, { prompt: this.prompt, row: 0 }), text };
        const sighting = { ...keys, doubt: shared.doubt, output: shared.output ?? line.output };
        this.command(line, sighting, this.open?.syntax.isOpen ?? false);
        share.ran(scene.previous, false);
      } else if (!(isEaten && prompt === undefined && !line.taken)) this.other(line);
    }
    scene.movesAhead = ahead;
    scene.since = new Interval(scene.shell.plain);
  }

  private unseen(line: Line, prompt: string): void {
    const { scene } = this;
    const keys = fromKeys(line, { prompt, row: 0 });
    const isRejected = scene.isFish && line.rejected;
    if (scene.isFish && line.guess.fidelity === "open") return;
    if (isBlank(line) && line.end === "enter" && !this.open?.syntax.isOpen) return;
    const isSure = line.listener.canonical || line.end === "cancel" || line.flushed || scene.quiet;
    const isShown = line.echoed && line.origin.editing === 0;
    const doubt = isRejected ? "fish seems to have rejected it"
      : isSure || isShown ? keys.doubt : (keys.doubt ?? "the shell was not seen to take it");
    const sighting = { ...keys, doubt, output: line.output };
    this.command(isRejected ? { ...line, end: "cancel" } : line, sighting);
  }
}

function entryOf(line: Line, sighting: Sighting, kind: Entry["kind"]): Entry {
  const { text, basis, output } = sighting;
  const isLost = line.flushed && basis === "keys";
  const doubt = line.cut && basis === "keys" ? "the line is too long, and is cut" : sighting.doubt;
  const status = line.end === "cancel" || isLost ? "cancelled" : "submitted";
  return { ...line.when, text, status, kind, basis, certain: doubt === undefined, doubt, output };
}
