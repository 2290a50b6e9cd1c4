// <<file: finder/locate/matcher.ts>> from appendices/finder/locate/matching.lit.md. Generated: do not edit.
import type { Context } from "../context.js";
import { HINTS } from "../history.js";
import { withPlainArrows } from "../input/guess.js";
import { isAtOrigin, isBlank } from "../input/line.js";
import { areAlike, LOOKS } from "../prompts.js";
import { isForShell, type WaitingLine } from "./queue.js";
import type { LineReading, Snapshot } from "../snapshot.js";

export interface LineMatch extends LineReading {
  readonly basis: "screen" | "keys";
  /** The editor took the line without showing it. */
  readonly unechoed?: boolean;
}

export class LineMatcher {
  private readonly readings = new Map<string, LineReading | undefined>();

  constructor(
    private readonly context: Context,
    readonly shot: Snapshot,
    /** The snapshot was taken at a closing mark. */
    private readonly isMarked = false,
  ) {}

  // <<Read the line behind its prompt>>
  private isLive({ origin, listener }: WaitingLine): boolean {
    const { marks, history, awaitsMark, inMultiplexer } = this.context;
    const isSameEditing = origin.editing === marks.editing || inMultiplexer;
    const isCurrent = isSameEditing && (awaitsMark || origin.located === history.located);
    return isCurrent && origin.prompt !== undefined && !listener.canonical;
  }

  behindPrompt(line?: WaitingLine): LineReading | undefined {
    const { readings, shot, context } = this;
    const hasOwn = line && this.isLive(line);
    const own = (hasOwn && line.origin.prompt) || "";
    if (!readings.has(own)) {
      const behind =
        shot.after(isQuestion(own) ? [own] : [own, ...context.history.prompts.all]);
      const mayGoOn = !behind && this.isMarked && !isQuestion(own);
      readings.set(own, mayGoOn ? this.announced() : behind);
    }
    const behind = readings.get(own);
    if (!behind || line?.end !== "cancel") return behind;
    return { ...behind, text: behind.text.replace(/\^C$/, "") };
  }

  private announced(): LineReading | undefined {
    const { marks, history: { receiver, prompt } } = this.context;
    const hasNoPrompt = receiver !== undefined && prompt === "" && marks.prompt === "";
    return hasNoPrompt ? this.shot.from(0, "") : this.shot.after([marks.prompt]);
  }

  private inferred(lead = ""): LineReading | undefined {
    const reading = this.shot.afterAnyPrompt();
    if (!reading || (lead !== "" && reading.text.startsWith(lead))) return reading;
    const ending = reading.prompt.slice(-2);
    if (this.context.history.prompts.all.some((known) => known.endsWith(ending))) {
      return reading;
    }
    return { ...reading, doubt: "the end of the prompt was inferred" };
  }

  // <<Match a line whose guess is on the screen>>
  exactly(line: WaitingLine): LineMatch | undefined {
    const { shot, context } = this;
    if (isBlank(line)) {
      const mayBeNew = this.isMarked || context.history.isContinuing;
      const behind =
        this.behindPrompt(line) ?? (mayBeNew ? shot.afterAnyPrompt() : undefined);
      if (behind?.text === "") {
        return { ...behind, text: line.guess.texts[0], basis: "screen" };
      }
    }
    for (const { fidelity, texts, literal } of [line.whole ?? [], line.guess].flat()) {
      const edited = fidelity === "open" || line.listener.plain ? [] : [...texts];
      const isCompleted = fidelity === "open" && !line.listener.plain;
      if (isCompleted && context.inMultiplexer && shot.row(shot.last).full) continue;
      edited.sort((a, b) => b.length - a.length);
      for (const text of new Set([...edited, literal, withPlainArrows(literal)])) {
        const cancelled = line.end === "cancel" ? shot.endsWith(text, "^C") : undefined;
        const reading = cancelled ?? shot.endsWith(text);
        if (!reading || this.leavesText(line, reading)) continue;
        const kept = line.origin.inCommander ? text.replace(/^\t+/, "") : text;
        return { ...reading, text: isCompleted ? kept.trimEnd() : kept, basis: "screen" };
      }
    }
    const isSound = line.origin.painted && isShownTruly(this.context, line);
    const again = isSound && shot.endsWith(this.recalled(line.shown?.text ?? "", line));
    return again &&
      isAtOrigin(line, again.prompt) ? { ...again, basis: "screen" } : undefined;
  }

  private recalled(shown: string, { guess: { tail } }: WaitingLine): string {
    const olds = shown.includes("?") ? this.context.history.longCommands : [];
    const isShown = (old: string): boolean => old.replace(/[^\0-~]/gu, "?") === shown;
    return olds.flatMap((old) => [old, old + tail]).find(isShown) ?? shown;
  }

  private leavesText(line: WaitingLine, { text, prompt, row }: LineReading): boolean {
    const { atShell, prompt: own = "" } = line.origin;
    if (atShell && text[0] === " " && prompt.length < own.length) return true;
    if (this.context.history.prompts.has(prompt) || LOOKS.prompt.test(prompt)) return false;
    const behind = this.behindPrompt(line);
    if (behind?.row === row) return !areAlike(behind.prompt, prompt);
    return this.isMarked && behind !== undefined && behind.row < row;
  }

  echoOf(line: WaitingLine): LineReading | undefined {
    const { literal, texts } = line.guess;
    const reading = this.shot.endsWith(literal) ?? this.shot.endsWith(texts[0]);
    if (!reading || !this.isLive(line)) return reading;
    return areAlike(reading.prompt, line.origin.prompt ?? "") ? reading : undefined;
  }

  // <<Match an open line>>
  openly(line: WaitingLine, isNext = true): LineMatch | undefined {
    const { isMarked, context, context: { history, terminal, profile, isEchoOff } } = this;
    const { prompts, longCommands } = history;
    const { fidelity, lead } = line.whole ?? line.guess;
    const hasEditor = !line.origin.fullScreen && !line.listener.plain;
    if (fidelity !== "open" || !hasEditor) return undefined;
    const behind = this.behindPrompt(line);
    const mayInfer = !(this.isLive(line) && isQuestion(line.origin.prompt));
    const reading = behind ?? (mayInfer ? this.inferred(lead) : undefined);
    if (!reading || (isEchoOff && !isMarked)) return undefined;
    const { text, prompt } = reading;
    if (LOOKS.password.test(prompt) || LOOKS.stars.test(text)) return undefined;
    const hasRows = text.includes("\n") && !profile.editsBlocks;
    if (context.inMultiplexer && !this.isFitForPane(line, reading)) return undefined;
    if (line.origin.inCommander && !text.includes(line.shown?.text ?? "")) return undefined;
    // <<Return if the text may be that of another line>>
    const stem = line.whole ? "" : lead.slice(0, lead.lastIndexOf(" ") + 1);
    if (this.isLive(line)) {
      const isThere = text === "" ? prompts.has(prompt) : text.startsWith(stem);
      if (!isMarked && !isThere) return undefined;
    } else {
      if (line.taken || text === "" || !text.startsWith(stem)) return undefined;
      if (!isNext && !(stem !== "" && lead !== stem && text.startsWith(lead))) return undefined;
      if (stem === "" && !behind && !history.expectsNewPrompt) return undefined;
      const mayBeEcho = line.listener.echo && !line.echoed && !behind;
      const mayBeOutput = hasRows && !longCommands.some((old) => old.startsWith(text));
      if (!isMarked && (mayBeEcho || mayBeOutput)) return undefined;
    }
    // <<Say what is in doubt about an open line>>
    let { doubt } = reading;
    if (terminal.isDumb) doubt = "the terminal could not show the line being edited";
    const hasGoneBack = /[\x01\x02]|\x1b[[O]?[DHb]/.test(line.guess.literal);
    const mayHideText = line.end === "cancel" && (text.includes("^C") || hasGoneBack);
    const [firstRow] = text.split("\n", 1);
    const isOld = longCommands.some((old) => old.startsWith(`${firstRow}\n`));
    const hasStrangeRows = hasRows && !isOld && !line.guess.literal.includes("\n");
    const isInOneWrite = line.run.stamp.when.offset === line.when.offset && line.origin.prompt;
    const isExpected = line.shown ?? (lead || line.guess.choosing || isInOneWrite);
    const isJoined = context.inMultiplexer && (reading.row < this.shot.last || !isExpected);
    if (hasStrangeRows || isJoined || mayHideText || (profile.rewrites && text.includes("…"))) {
      doubt = "other output may be mixed with the line";
    }
    const { tail } = line.guess;
    for (const old of doubt || text.includes("?") ? longCommands : []) {
      const again = this.shot.endsWith(old) ?? this.shot.endsWith(old + tail);
      if (again?.row === reading.row && again.prompt === prompt) {
        return { ...again, basis: "screen" };
      }
    }
    return { ...reading, doubt, basis: "screen" };
  }

  /** In a pane a full row may go on, and the text must begin as it did at Enter. */
  private isFitForPane(line: WaitingLine, { text, prompt }: LineReading): boolean {
    const { shown, guess, origin } = line;
    if (this.shot.row(this.shot.last).full) return false;
    if (origin.prompt && !isAtOrigin(line, prompt) && !origin.atShell) return false;
    return !shown || guess.choosing !== undefined || text.startsWith(shown.text);
  }

  // <<Match a line that was not echoed>>
  unechoed(line: WaitingLine): LineMatch | undefined {
    const { isEchoOff, history: { previous } } = this.context;
    const isExpected = this.isLive(line)
      ? isEchoOff || line.guess.fidelity === "typed"
      : isEchoOff && !HINTS.asksPassword.test(previous);
    if (!isExpected || !isForShell(line)) return undefined;
    const behind = this.behindPrompt(line) ?? this.shot.afterAnyPrompt();
    return behind?.text === "" ? { ...fromKeys(line, behind), unechoed: true } : undefined;
  }

  // <<Match a line whose guess is wrong>>
  private reconciled(line: WaitingLine): LineMatch {
    const { profile, terminal: { isDumb }, history: { prompts } } = this.context;
    const behind = this.behindPrompt(line) ?? this.inferred();
    const prompt = line.origin.prompt ?? prompts.all[0] ?? "";
    const keys = fromKeys(line, behind ?? { prompt, row: this.shot.last });
    const mayDiffer =
      !!profile.rewrites || line.whole !== undefined || line.guess.fidelity !== "typed";
    const shown = behind?.text ?? "";
    const isOverwritten = shown.includes("^C") || keys.text.startsWith(shown);
    const isMisread = isMisshown(this.context, line) && line.guess.fidelity !== "open";
    if (isBlank(line) && (line.flaw || line.origin.prompt === "")) return keys;
    if (line.end === "cancel" && (isOverwritten || !mayDiffer)) return keys;
    const isBroken =
      !profile.editsBlocks && behind?.text.includes("\n") && !keys.text.includes("\n");
    const isLong = keys.text.length > this.context.view.columns / 2;
    const isMisdrawn = line.guess.fidelity === "typed" && isLong &&
      (!mayDiffer || keys.text.includes("\n"));
    if (!behind || isMisread || isBroken || isMisdrawn || isDumb || this.isTooTall(line)) {
      const doubt = keys.doubt ?? "the screen did not show the whole line";
      return { ...lastSeen(this.context, line, keys), doubt };
    }
    const isClear = mayDiffer && !behind.text.includes("…");
    const doubt = isClear ? behind.doubt : "the keys differ from what the screen showed";
    return { ...behind, doubt, basis: "screen" };
  }

  private isTooTall({ guess }: WaitingLine): boolean {
    const { columns, rows } = this.context.view;
    return guess.texts[0].length > (columns * rows) / 2;
  }

  somehow(
    lines: readonly (readonly [number, WaitingLine])[],
  ): [number, LineMatch] | undefined {
    const behind = this.behindPrompt() ?? this.inferred();
    for (const [index, { end, taken, guess }] of lines) {
      if (!behind?.text || end !== "enter" || taken) continue;
      const isTail = guess.literal.trimEnd().endsWith(behind.text);
      if (isTail) return [index, { ...behind, basis: "screen" }];
    }
    const { marksOnlyCommands } = this.context.profile;
    const isHere = (line: WaitingLine): boolean =>
      this.isLive(line) && !line.rejected && !line.origin.inCommander &&
      !isQuestion(line.origin.prompt) &&
      (isForShell(line) || (line.end === "cancel" && !marksOnlyCommands));
    const isAhead = (line: WaitingLine): boolean =>
      isForShell(line) && !isBlank(line) && !line.overtaken &&
      (line.listener.canonical ? line.listener.echo === true : !line.origin.prompt);
    const here = lines.find(([, line]) => isHere(line));
    const [index = 0, line] = here ?? lines.find(([, each]) => isAhead(each)) ?? [];
    if (!line || !(here || this.resembles(line))) return undefined;
    return [index, this.reconciled(line)];
  }

  private resembles(line: WaitingLine): boolean {
    const { profile: { rewrites }, terminal: { isDumb }, history: { previous } } =
      this.context;
    const shown = this.behindPrompt()?.text;
    const isScrolled = isDumb && /^<|>$/.test(this.shot.lastLine().trim());
    if (shown === previous) return false;
    if (this.isTooTall(line) || isScrolled) return shown !== "";
    if (!shown || line.guess.fidelity !== "typed") return Boolean(shown);
    const [first = "", ...rest] = line.guess.texts[0].trim().split(" ");
    return shown.startsWith(first) || (!!rewrites && shown.endsWith(rest.at(-1) ?? ""));
  }

  roughly(line: WaitingLine): LineMatch | undefined {
    const { context: { history: { prompts }, isEchoOff, profile }, shot } = this;
    const { fidelity, texts: [typed] } = line.guess;
    const end = /^<(.{8,})/.exec(shot.row(shot.last).text.trimEnd())?.[1];
    if (end && fidelity !== "open" && typed.trimEnd().endsWith(end)) {
      const prompt = line.origin.prompt || (prompts.all[0] ?? "$ ");
      return fromKeys(line, { prompt, row: shot.last });
    }
    const isAsked = line.listener.role === "program" || isQuestion(line.origin.prompt);
    if (!this.isLive(line) || isAsked || isEchoOff || line.origin.fullScreen) {
      return undefined;
    }
    const { text = "", prompt = "" } = this.behindPrompt(line) ?? {};
    if (this.context.inMultiplexer) return this.roughlyInPane(line, text);
    if (typed.startsWith(text) || LOOKS.stars.test(text)) return undefined;
    const isAtShell = prompts.has(prompt) || LOOKS.shell.test(prompt);
    const mayDiffer = profile.rewrites || (isAtShell && fidelity !== "typed");
    return mayDiffer ? this.reconciled(line) : undefined;
  }

  private roughlyInPane(line: WaitingLine, text: string): LineMatch | undefined {
    const { shot, shot: { last } } = this;
    const { guess: { fidelity, texts }, origin, shown, flaw } = line;
    const behind = this.behindPrompt(line);
    const isPart = [texts[0], shown?.text ?? ""].some((whole) => whole.includes(text));
    if (!origin.atShell || origin.inCommander || flaw || isPart) return undefined;
    if (fidelity === "open" || isMisshown(this.context, line)) return undefined;
    if (behind?.row !== last || shot.row(last).full) return undefined;
    const doubt = "the keys differ from what the screen showed";
    return { ...behind, basis: "screen", doubt };
  }
}

const isQuestion = (prompt = ""): boolean =>
  LOOKS.password.test(prompt) || LOOKS.interpreter.test(prompt);

// <<A line from its keys alone>>
export function fromKeys(
  { guess: { fidelity, texts, literal } }: WaitingLine,
  { prompt, row }: Omit<LineReading, "text">,
  hasEditor = true,
): LineMatch {
  const match = { prompt, row, basis: "keys" } as const;
  if (!hasEditor) return { ...match, text: literal };
  if (fidelity === "typed") return { ...match, text: texts[0] };
  const text = fidelity === "open" && texts[0].trim() === "" ? literal : texts[0];
  return { ...match, text, doubt: "the screen does not show what the editing keys did" };
}

// <<When the screen cannot be believed>>
function isMisshown({ view }: Context, line: WaitingLine): boolean {
  const { run: { keys }, origin, flaw, shown, guess } = line;
  const width = (view.pane?.right ?? view.columns) - view.left;
  const hasWrapped = (origin.prompt ?? "").length + keys.length > width;
  const onlyErases = /[\x15\x17\x7f]/.test(keys) && !/[\0-\f\x0e-\x14\x18-\x1f]/.test(keys);
  const typed = guess.fidelity === "typed" ? guess.texts[0].trimEnd() : "";
  const lacksStart = !!shown?.text && typed !== shown.text && typed.endsWith(shown.text);
  return flaw === "disturbed" || lacksStart || (hasWrapped && onlyErases);
}

/** Where the keys leave a doubt, the line as it stood at Enter is the better guess. */
export function lastSeen(context: Context, line: WaitingLine, keys: LineMatch): LineMatch {
  const isWhole = !keys.text.includes("\n") && !context.terminal.isDumb;
  const text = keys.doubt && isWhole && isShownTruly(context, line) && line.shown?.text;
  return text ? { ...keys, text } : keys;
}

export function isShownTruly(context: Context, line: WaitingLine): boolean {
  return line.origin.atShell && !isMisshown(context, line);
}
