// <<file: finder/fitting.ts>> from appendices/finder/fitting.lit.md. Generated: do not edit.
import { isBlank, isForShell, type Line } from "./line.js";
import { areAlike, LOOKS, shapeOf } from "./prompts.js";
import { HINTS, type Scene } from "./scene.js";
import type { Reading, Snapshot } from "./snapshot.js";

export interface Fit extends Reading {
  readonly basis: "screen" | "keys";
  /** The editor took the line without showing it. */
  readonly unechoed?: boolean;
}

export class Fitting {
  private readonly frames = new Map<string, Reading | undefined>();

  constructor(
    private readonly scene: Scene,
    readonly shot: Snapshot,
    /** The snapshot was taken at a closing mark. */
    private readonly isMarked = false,
  ) {}

  // <<Frame the line by a prompt>>
  private isAtHome({ origin, listener }: Line): boolean {
    const { editing, turn, awaitsMark, inMultiplexer } = this.scene;
    const isSameEditing = origin.editing === editing || inMultiplexer;
    const isCurrent = isSameEditing && (awaitsMark || origin.turn === turn);
    return isCurrent && origin.prompt !== undefined && !listener.canonical;
  }

  private isPrefilled({ origin: { prompt = "" } }: Line): boolean {
    const begins = (known: string): boolean =>
      shapeOf(prompt).startsWith(`${shapeOf(known)} `);
    return !LOOKS.prompt.test(prompt) && this.scene.prompts.known.some(begins);
  }

  frame(line?: Line): Reading | undefined {
    const { frames, shot, scene } = this;
    const hasOwn = line && this.isAtHome(line) && !this.isPrefilled(line);
    const own = (hasOwn && line.origin.prompt) || "";
    if (!frames.has(own)) {
      const frame = shot.after(isQuestion(own) ? [own] : [own, ...scene.prompts.known]);
      const mayGoOn = !frame && this.isMarked && !isQuestion(own);
      frames.set(own, mayGoOn ? this.announced() : frame);
    }
    const frame = frames.get(own);
    if (!frame || line?.end !== "cancel") return frame;
    return { ...frame, text: frame.text.replace(/\^C$/, "") };
  }

  private announced(): Reading | undefined {
    const { announcedPrompt, receiver, prompt } = this.scene;
    const hasNoPrompt = receiver !== undefined && prompt === "" && announcedPrompt === "";
    return hasNoPrompt ? this.shot.from(0, "") : this.shot.after([announcedPrompt]);
  }

  private inferred(lead = ""): Reading | undefined {
    const reading = this.shot.afterAnyPrompt();
    if (!reading || (lead !== "" && reading.text.startsWith(lead))) return reading;
    const ending = reading.prompt.slice(-2);
    if (this.scene.prompts.known.some((known) => known.endsWith(ending))) return reading;
    return { ...reading, doubt: "the end of the prompt was inferred" };
  }

  // <<Fit a line whose guess is on the screen>>
  exactly(line: Line): Fit | undefined {
    const { shot, scene } = this;
    if (isBlank(line)) {
      const mayBeNew = this.isMarked || scene.isContinuing;
      const frame = this.frame(line) ?? (mayBeNew ? shot.afterAnyPrompt() : undefined);
      if (frame?.text === "") return { ...frame, text: line.guess.texts[0], basis: "screen" };
    }
    for (const { fidelity, texts, literal } of [line.whole ?? [], line.guess].flat()) {
      const edited = fidelity === "open" || line.listener.plain ? [] : [...texts];
      const isCompleted = fidelity === "open" && !line.listener.plain;
      for (const text of new Set([...edited.sort((a, b) => b.length - a.length), literal])) {
        const cancelled = line.end === "cancel" ? shot.endsWith(text, "^C") : undefined;
        const reading = cancelled ?? shot.endsWith(text);
        if (!reading || this.leavesText(line, reading)) continue;
        return { ...reading, text: isCompleted ? text.trimEnd() : text, basis: "screen" };
      }
    }
    return undefined;
  }

  private leavesText(line: Line, { prompt, row }: Reading): boolean {
    if (this.scene.prompts.isKnown(prompt) || LOOKS.prompt.test(prompt)) return false;
    const frame = this.frame(line);
    if (frame?.row === row) return !areAlike(frame.prompt, prompt);
    return this.isMarked && frame !== undefined && frame.row < row;
  }

  echoOf(line: Line): Reading | undefined {
    const { literal, texts } = line.guess;
    const reading = this.shot.endsWith(literal) ?? this.shot.endsWith(texts[0]);
    if (!reading || !this.isAtHome(line)) return reading;
    return areAlike(reading.prompt, line.origin.prompt ?? "") ? reading : undefined;
  }

  // <<Fit an open line>>
  openly(line: Line, isNext = true): Fit | undefined {
    const { scene, isMarked } = this;
    const { fidelity, lead } = line.whole ?? line.guess;
    const hasEditor = !line.origin.fullScreen && !line.listener.plain;
    if (fidelity !== "open" || !hasEditor) return undefined;
    const frame = this.frame(line);
    const mayInfer = !(this.isAtHome(line) && isQuestion(line.origin.prompt));
    const reading = frame ?? (mayInfer ? this.inferred(lead) : undefined);
    if (!reading || (scene.quiet && !isMarked)) return undefined;
    const { text, prompt } = reading;
    if (LOOKS.password.test(prompt) || LOOKS.stars.test(text)) return undefined;
    const hasRows = text.includes("\n") && !scene.isFish;
    // <<Return if the frame may be that of another line>>
    const stem = line.whole ? "" : lead.slice(0, lead.lastIndexOf(" ") + 1);
    if (this.isAtHome(line)) {
      const isThere = text === "" ? scene.prompts.isKnown(prompt) : text.startsWith(stem);
      if (!isMarked && !isThere) return undefined;
    } else {
      if (line.taken || text === "" || !text.startsWith(stem)) return undefined;
      if (!isNext && !(stem !== "" && lead !== stem && text.startsWith(lead))) return undefined;
      if (stem === "" && !frame && !scene.expectsNewPrompt) return undefined;
      const mayBeEcho = line.listener.echo && !line.echoed && !frame;
      const mayBeOutput = hasRows && !scene.longCommands.some((old) => old.startsWith(text));
      if (!isMarked && (mayBeEcho || mayBeOutput)) return undefined;
    }
    // <<Say what is in doubt about an open line>>
    let { doubt } = reading;
    if (scene.isDumb) doubt = "the terminal could not show the line being edited";
    const hasGoneBack = /[\x01\x02]|\x1b[[O]?[DHb]/.test(line.guess.literal);
    const mayHideText = line.end === "cancel" && (text.includes("^C") || hasGoneBack);
    const [firstRow] = text.split("\n", 1);
    const isOld = scene.longCommands.some((old) => old.startsWith(`${firstRow}\n`));
    const hasStrangeRows = hasRows && !isOld && !line.guess.literal.includes("\n");
    if (hasStrangeRows || mayHideText || (scene.isFish && text.includes("…"))) {
      doubt = "other output may be mixed with the line";
    }
    for (const old of doubt ? scene.longCommands : []) {
      const again = this.shot.endsWith(old);
      if (again?.row === reading.row && again.prompt === prompt) {
        return { ...again, basis: "screen" };
      }
    }
    return { ...reading, doubt, basis: "screen" };
  }

  // <<Fit a line that was not echoed>>
  unechoed(line: Line): Fit | undefined {
    const { quiet, previous } = this.scene;
    const isExpected = this.isAtHome(line)
      ? quiet || line.guess.fidelity === "typed"
      : quiet && !HINTS.asksPassword.test(previous);
    if (!isExpected || !isForShell(line)) return undefined;
    const frame = this.frame(line) ?? this.shot.afterAnyPrompt();
    return frame?.text === "" ? { ...fromKeys(line, frame), unechoed: true } : undefined;
  }

  // <<Fit a line whose guess is wrong>>
  private reconciled(line: Line): Fit {
    const { isFish, isDumb, prompts } = this.scene;
    const frame = this.frame(line) ?? this.inferred();
    const prompt = line.origin.prompt ?? prompts.known[0] ?? "";
    const keys = fromKeys(line, frame ?? { prompt, row: this.shot.last });
    const mayDiffer = isFish || this.isPrefilled(line) || line.guess.fidelity !== "typed";
    const shown = frame?.text ?? "";
    const isOverwritten = shown.includes("^C") || keys.text.startsWith(shown);
    if (line.end === "cancel" && (isOverwritten || !mayDiffer)) return keys;
    const isBroken = !isFish && frame?.text.includes("\n") && !keys.text.includes("\n");
    const isMisdrawn = !mayDiffer && keys.text.length > this.scene.view.columns / 2;
    if (!frame || isBroken || isMisdrawn || isDumb || this.isTooTall(line)) {
      return { ...keys, doubt: keys.doubt ?? "the screen did not show the whole line" };
    }
    const isClear = mayDiffer && !frame.text.includes("…");
    const doubt = isClear ? frame.doubt : "the keys differ from what the screen showed";
    return { ...frame, doubt, basis: "screen" };
  }

  private isTooTall({ guess }: Line): boolean {
    return guess.texts[0].length > this.shot.cells / 2;
  }

  somehow(lines: readonly (readonly [number, Line])[]): [number, Fit] | undefined {
    const frame = this.frame() ?? this.inferred();
    for (const [index, { end, taken, guess }] of lines) {
      if (!frame?.text || end !== "enter" || taken) continue;
      const isTail = guess.literal.trimEnd().endsWith(frame.text);
      if (isTail) return [index, { ...frame, basis: "screen" }];
    }
    const isHere = (line: Line): boolean =>
      this.isAtHome(line) && !line.rejected && !isQuestion(line.origin.prompt) &&
      (isForShell(line) || (line.end === "cancel" && !this.scene.isFish));
    const isAhead = (line: Line): boolean =>
      isForShell(line) && !isBlank(line) &&
      (line.listener.canonical ? line.listener.echo === true : !line.origin.prompt);
    const here = lines.find(([, line]) => isHere(line));
    const [index = 0, line] = here ?? lines.find(([, each]) => isAhead(each)) ?? [];
    if (!line || !(here || this.resembles(line))) return undefined;
    return [index, this.reconciled(line)];
  }

  private resembles(line: Line): boolean {
    const { isFish, isDumb, previous } = this.scene;
    const shown = this.frame()?.text;
    const isScrolled = isDumb && /^<|>$/.test(this.shot.lastLine().trim());
    if (shown === previous) return false;
    if (this.isTooTall(line) || isScrolled) return shown !== "";
    if (!shown || line.guess.fidelity !== "typed") return Boolean(shown);
    const [first = "", ...rest] = line.guess.texts[0].trim().split(" ");
    return shown.startsWith(first) || (isFish && shown.endsWith(rest.at(-1) ?? ""));
  }

  roughly(line: Line): Fit | undefined {
    const { scene: { prompts, quiet, isFish }, shot } = this;
    const { fidelity, texts: [typed] } = line.guess;
    const end = /^<(.{8,})/.exec(shot.row(shot.last).text.trimEnd())?.[1];
    if (end && fidelity !== "open" && typed.trimEnd().endsWith(end)) {
      const prompt = line.origin.prompt || (prompts.known[0] ?? "$ ");
      return fromKeys(line, { prompt, row: shot.last });
    }
    const isAsked = line.listener.role === "program" || isQuestion(line.origin.prompt);
    if (!this.isAtHome(line) || isAsked || quiet) return undefined;
    const { text = "", prompt = "" } = this.frame(line) ?? {};
    if (typed.startsWith(text) || LOOKS.stars.test(text)) return undefined;
    const isAtShell = prompts.isKnown(prompt) || LOOKS.shell.test(prompt);
    return isFish || (isAtShell && fidelity !== "typed") ? this.reconciled(line) : undefined;
  }
}

const isQuestion = (prompt = ""): boolean =>
  LOOKS.password.test(prompt) || LOOKS.interpreter.test(prompt);

// <<A line from its keys alone>>
export function fromKeys(
  { guess: { fidelity, texts, literal } }: Line,
  { prompt, row }: Omit<Reading, "text">,
  hasEditor = true,
): Fit {
  const fit = { prompt, row, basis: "keys" } as const;
  if (!hasEditor) return { ...fit, text: literal };
  if (fidelity === "typed") return { ...fit, text: texts[0] };
  const text = fidelity === "open" && texts[0].trim() === "" ? literal : texts[0];
  return { ...fit, text, doubt: "the screen does not show what the editing keys did" };
}
