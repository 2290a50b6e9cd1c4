// <<file: analysis/fitting.ts>> from appendices/commands-queue.lit.md. Generated: do not edit.
import { isBlank, type Line } from "./line.js";
import { areAlike, LOOKS, shapeOf } from "./prompts.js";
import { HINTS, type Scene } from "./scene.js";
import type { Reading, Snapshot } from "./snapshot.js";

export interface Fit extends Reading {
  readonly basis: "screen" | "keys";
  /** The editor took the line without showing it. */
  readonly unechoed?: boolean;
}

const STARS = /^([*●•])\1*$/;

export class Fitting {
  private readonly frames = new Map<string, Reading | undefined>();

  /** `announced` is given at a closing mark: the text before the cursor at the opening one. */
  constructor(
    private readonly scene: Scene,
    readonly shot: Snapshot,
    private readonly announced?: string,
  ) {}

  // <<Frame the line by a prompt>>
  private isAtHome({ origin, listener }: Line): boolean {
    const isSame = origin.editing === this.scene.editing || this.scene.inMultiplexer;
    return origin.prompt !== undefined && isSame && !listener.canonical;
  }

  private isPrefilled({ origin: { prompt = "" } }: Line): boolean {
    const shape = shapeOf(prompt);
    const begins = (known: string): boolean => shape.startsWith(`${shapeOf(known)} `);
    return !LOOKS.prompt.test(prompt) && this.scene.prompts.known.some(begins);
  }

  frame(line?: Line): Reading | undefined {
    const own = line && this.isAtHome(line) && !this.isPrefilled(line) ? line.origin.prompt : "";
    const { frames, shot, announced = "" } = this;
    if (!frames.has(own ?? "")) {
      const found = shot.after([own ?? "", ...this.scene.prompts.known]) ?? shot.after([announced]);
      frames.set(own ?? "", found);
    }
    const frame = frames.get(own ?? "");
    return frame && line?.end === "cancel" ? { ...frame, text: frame.text.replace(/\^C$/, "") } : frame;
  }

  get showsCancel(): boolean {
    return this.shot.row(this.shot.last).text.includes("^C");
  }

  // <<Fit a line whose guess is on the screen>>
  exactly(line: Line): Fit | undefined {
    if (line.withheld) return undefined;
    const any = (): Reading | undefined =>
      this.announced === undefined && !this.scene.isContinuing ? undefined : this.shot.afterAnyPrompt();
    const frame = isBlank(line) ? (this.frame(line) ?? any()) : undefined;
    if (frame?.text === "") return { ...frame, text: line.guess.texts[0], basis: "screen" };
    for (const { fidelity, texts, literal } of [line.whole ?? [], line.guess].flat()) {
      const edited = fidelity === "open" || line.listener.plain ? [] : texts;
      for (const text of new Set([...edited.toSorted((a, b) => b.length - a.length), literal])) {
        const reading =
          (line.end === "cancel" ? this.shot.endsWith(text, "^C") : undefined) ??
          this.shot.endsWith(text);
        if (!reading || this.leavesText(line, reading)) continue;
        const isCompleted = fidelity === "open" && !line.listener.plain;
        return { ...reading, text: isCompleted ? text.trimEnd() : text, basis: "screen" };
      }
    }
    return undefined;
  }

  private leavesText(line: Line, { prompt, row }: Reading): boolean {
    if (this.scene.prompts.isKnown(prompt) || LOOKS.prompt.test(prompt)) return false;
    const frame = this.frame(line);
    if (!frame || (this.announced === undefined && frame.row < row)) return false;
    return frame.row < row || (frame.row === row && !areAlike(frame.prompt, prompt));
  }

  echoOf(line: Line): Reading | undefined {
    const { literal, texts } = line.guess;
    const reading = this.shot.endsWith(literal) ?? this.shot.endsWith(texts[0]);
    const isElsewhere = this.isAtHome(line) && !areAlike(reading?.prompt ?? "", line.origin.prompt ?? "");
    return isElsewhere ? undefined : reading;
  }

  // <<Fit an open line>>
  openly(line: Line, isNext = true): Fit | undefined {
    const { fidelity, lead } = line.whole ?? line.guess;
    const { listener, origin } = line;
    if (fidelity !== "open" || origin.fullScreen || listener.plain) return undefined;
    const [isAtHome, isMarked] = [this.isAtHome(line), this.announced !== undefined];
    const framed = this.frame(line);
    const reading = framed ?? this.inferred(lead);
    if (!reading || (line.taken && !isAtHome) || (this.scene.quiet && !isMarked)) return undefined;
    const { text, prompt } = reading;
    if (LOOKS.password.test(prompt) || STARS.test(text)) return undefined;
    if (text === "" && !(isAtHome && (isMarked || this.scene.prompts.isKnown(prompt)))) return;
    const stem = lead.slice(0, lead.lastIndexOf(" ") + 1);
    const hasRows = text.includes("\n") && !this.scene.isFish;
    if (!(isAtHome && isMarked) && !line.whole && !text.startsWith(stem)) return undefined;
    if (!isAtHome && !isMarked && (hasRows || (listener.echo && !line.echoed && !framed))) return undefined;
    if (!isAtHome && stem === "" && !(isNext && (framed || this.scene.expectsNewPrompt))) return;
    const isMixed = (hasRows && lead !== "") || (line.end === "cancel" && text.includes("^C"));
    let doubt = isMixed ? "other output may be mixed with the line" : reading.doubt;
    if (this.scene.isDumb) doubt ??= "the terminal could not show the line being edited";
    return { ...(doubt && this.recalled(reading)) || { ...reading, doubt }, basis: "screen" };
  }

  private recalled({ row, prompt }: Reading): Reading | undefined {
    for (const text of this.scene.longCommands) {
      const reading = this.shot.endsWith(text);
      if (reading?.row === row && reading.prompt === prompt) return reading;
    }
    return undefined;
  }

  private inferred(lead: string): Reading | undefined {
    const reading = this.shot.afterAnyPrompt();
    if (!reading) return undefined;
    const endsAlike = (known: string): boolean => known.slice(-2) === reading.prompt.slice(-2);
    const isSupported =
      (lead !== "" && reading.text.startsWith(lead)) || this.scene.prompts.known.some(endsAlike);
    return isSupported ? reading : { ...reading, doubt: "the end of the prompt was inferred" };
  }

  // <<Fit a line that was not echoed>>
  unechoed(line: Line): Fit | undefined {
    const { quiet, previous } = this.scene;
    if (line.end !== "enter" || line.taken || line.flushed || line.withheld) return undefined;
    const isAtHome = this.isAtHome(line);
    const isElsewhere = line.origin.fullScreen || (!isAtHome && HINTS.asksPassword.test(previous));
    if (isElsewhere || !(quiet || (isAtHome && line.guess.fidelity === "typed"))) return undefined;
    const frame = this.frame(line) ?? this.shot.afterAnyPrompt();
    return frame?.text === "" ? { ...fromKeys(line, frame), unechoed: true } : undefined;
  }

  // <<Fit a line whose guess is wrong>>
  private reconciled(line: Line): Fit | undefined {
    const { isFish, prompts } = this.scene;
    const frame = this.frame(line) ?? this.inferred("");
    const prompt = line.origin.prompt ?? prompts.known[0] ?? "";
    const keys = fromKeys(line, frame ?? { prompt, row: this.shot.last });
    const isExpected = isFish || this.isPrefilled(line) || line.guess.fidelity !== "typed";
    if (line.end === "cancel" && (!frame?.text || !isExpected || frame.text.includes("^C"))) return keys;
    if (this.scene.isDumb && line.guess.fidelity !== "open") return keys;
    const isBroken = !isFish && frame?.text.includes("\n") && !keys.text.includes("\n");
    const isPart = frame && frame.text !== "" && keys.text.length > this.shot.cells / 2;
    if (!frame || isBroken || isPart) {
      return { ...keys, doubt: keys.doubt ?? "the screen did not show the line in one piece" };
    }
    const doubt = isExpected ? frame.doubt : "the keys differ from what the screen showed";
    return { ...frame, doubt, basis: "screen" };
  }

  somehow(lines: readonly [number, Line][]): [number, Fit] | undefined {
    const frame = this.frame() ?? this.inferred("");
    const free = lines.filter(([, line]) => !line.taken && (line.end === "enter" || (line.end === "cancel" && !this.scene.isFish)));
    for (const [index, line] of frame?.text ? free : []) {
      const isTail = line.end === "enter" && line.guess.literal.trimEnd().endsWith(frame?.text ?? "");
      if (frame && isTail) return [index, { ...frame, basis: "screen" }];
    }
    const isHere = (line: Line): boolean => this.isAtHome(line) && !line.withheld;
    const resembles = ({ guess: { fidelity, literal } }: Line): boolean => {
      const known = this.frame();
      if (!known || literal.length > this.shot.cells / 2) return literal.length > this.shot.cells / 2;
      const [first = "", ...rest] = literal.trim().split(" ");
      const isAbbreviated = this.scene.isFish && known.text.endsWith(rest.at(-1) ?? "");
      return known.text !== "" && (fidelity !== "typed" || isAbbreviated || known.text.startsWith(first));
    };
    const could = (line: Line): boolean =>
      line.end === "enter" && !isBlank(line) && !line.flushed && !line.withheld &&
      !line.origin.fullScreen && (line.listener.canonical ? line.listener.echo === true : !line.origin.prompt);
    const [index, line] =
      free.find(([, each]) => isHere(each) && !each.flushed && !each.rejected) ??
      free.filter(([, each]) => could(each)).slice(0, 1).find(([, each]) => resembles(each)) ?? [];
    const fit = line && this.reconciled(line);
    return fit && index !== undefined ? [index, fit] : undefined;
  }

  roughly(line: Line): Fit | undefined {
    const { scene, shot } = this;
    const { fidelity, texts } = line.guess;
    const end = /^<(.{8,})/.exec(shot.row(shot.last).text.trimEnd())?.[1];
    if (end && fidelity !== "open" && texts[0].trimEnd().endsWith(end)) {
      const prompt = line.origin.prompt || (scene.prompts.known[0] ?? "$ ");
      return fromKeys(line, { prompt, row: shot.last });
    }
    if (!this.isAtHome(line) || line.listener.role === "program" || scene.quiet || (fidelity === "typed" && !scene.isFish)) return;
    const frame = this.frame(line);
    if (!frame?.text || texts[0].startsWith(frame.text) || STARS.test(frame.text)) return undefined;
    return scene.prompts.isKnown(frame.prompt) || LOOKS.shell.test(frame.prompt) || scene.isFish
      ? this.reconciled(line)
      : undefined;
  }
}

/** The line from its keys alone. */
export function fromKeys(line: Line, where: Omit<Reading, "text">): Fit {
  const { fidelity, texts, literal } = line.guess;
  const { prompt, row } = where;
  if (line.listener.canonical) return { prompt, row, text: literal, basis: "keys" };
  const doubt = fidelity === "open" || new Set(texts).size > 1
    ? "the line was edited with keys whose effect is not known"
    : undefined;
  return { prompt, row, text: texts[0].trim() ? texts[0] : doubt ? literal : "", basis: "keys", doubt };
}
