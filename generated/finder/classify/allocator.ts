// <<file: finder/classify/allocator.ts>> from appendices/finder/classify/allocator.lit.md. Generated: do not edit.
import type { Context } from "../context.js";
import type { Entry } from "../entry.js";
import { HINTS, wordsOf } from "../history.js";
import type { Clues } from "../locate/clues.js";
import { fromKeys, lastSeen } from "../locate/matcher.js";
import { isForShell, type WaitingLine } from "../locate/queue.js";
import { continues, recipientOf } from "../locate/recipient.js";
import { ShellSyntax } from "../syntax.js";
import type { Evidence } from "./facts.js";

export class Allocator {
  /** The shell is known to show its lines, so that we have merely failed to find them. */
  private readonly hasEditor: boolean;
  /** How many more lines than prompts are left, and whether the commands read that many. */
  private surplus: number;
  private readonly agrees: boolean;
  /** Behind a proxy, Ctrl-D or a line that was missed at its prompt upsets the count. */
  private readonly isUpset: boolean;
  private promptsUsed = 0;
  /** How many lines the latest command may read, and whether it reads all that come. */
  private wanted = 0;
  private readsAll = false;

  // <<Compare the lines with the prompts>>
  constructor(
    private readonly context: Context, lines: readonly WaitingLine[],
    private clues: Clues, private readonly next?: WaitingLine,
  ) {
    const { history, terminal: { shell } } = context;
    const offered = lines.filter(isForShell);
    const [first] = offered;
    const isBusy = first?.listener.role === "program";
    const isForged = isBusy && history.prompts.has(first.origin.prompt ?? "");
    const isLater = wordsOf(next?.guess.literal ?? "").includes(clues.reader?.name ?? "\n");
    this.clues = {
      ...clues,
      prompts: clues.prompts.slice(isForged ? 1 : 0),
      reader: isLater ? undefined : clues.reader,
      movesAhead: clues.movesAhead + [...lines, next].filter(moves).length,
    };
    this.hasEditor = !clues.plain && (shell.role !== "proxy" || history.hadMarks);
    this.surplus = offered.length - this.clues.prompts.length;
    if (first && !clues.hasSecondPrompt) this.surplus -= countContinuations(offered, context);
    this.agrees = this.surplus === countAnswers(offered);
    this.isUpset = shell.role === "proxy" &&
      lines.some(({ end, origin }) => end === "end-of-file" || origin.atShell);
    if (first) this.noteCommand();
  }

  // <<Give a line to the shell, or to its command>>
  allot(line: WaitingLine): Evidence {
    const { context, context: { history } } = this;
    if (moves(line)) this.clues = { ...this.clues, movesAhead: this.clues.movesAhead - 1 };
    const { clues } = this;
    const { origin: { prompt = "", fullScreen }, listener: { canonical }, output } = line;
    const sighting = { ...fromKeys(line, { prompt, row: 0 }, !canonical), output };
    if (fullScreen) return { line, sighting, clues };
    const owner = prompt && !line.withheld && recipientOf(context, line, prompt, "origin");
    if (owner === "shell" || line.isOver) {
      const isFurther = continues(context, line, prompt, false);
      const typed = { line, clues, atShell: "typed", continues: isFurther } as const;
      return { ...typed, sighting: { ...lastSeen(context, line, sighting), output } };
    }
    if (!this.goesToShell(line) && !this.mayBeUnpainted(line)) {
      return { line, sighting, clues };
    }
    if (!history.isContinuing || clues.hasSecondPrompt) this.promptsUsed++;
    const isAhead = prompt.trim() === "" || history.prompts.has(prompt) || clues.plain;
    const isSure = isAhead && !line.origin.painted &&
      !this.hasEditor && !this.isUpset && (this.agrees || this.surplus === 0);
    const keys = fromKeys(line, { prompt: history.prompt, row: 0 }, this.hasEditor);
    return {
      line, clues, continues: history.isContinuing,
      atShell: isSure ? "counted" : "miscounted",
      sighting: { ...keys, output: clues.prompts[this.promptsUsed - 1] ?? output },
    };
  }

  private mayBeUnpainted(line: WaitingLine): boolean {
    const { origin: { painted, prompt }, echoed, when } = line;
    const isOpen = echoed || when.offset === this.next?.when.offset;
    if (!painted || prompt || !isOpen || !isForShell(line) || this.clues.asked) return false;
    const hints = [HINTS.asksPassword, HINTS.reads, HINTS.filter, HINTS.leaves];
    const isRunning =
      prompt !== undefined && this.promptsUsed + this.clues.prompts.length === 0;
    return !isRunning && !hints.some((hint) => hint.test(this.context.history.previous));
  }

  private goesToShell(line: WaitingLine): boolean {
    const { clues: { plain, prompts }, context: { history } } = this;
    if (line.end !== "enter") [this.wanted, this.readsAll] = [0, false];
    if (!isForShell(line) || (!plain && prompts.length === 0)) return false;
    if (history.isContinuing || !(this.mayBePassword(line) || this.isRead(line))) return true;
    [this.surplus, this.wanted] = [this.surplus - 1, this.wanted - 1];
    const isLast = /^(exit\(\)|quit\(\)|\.quit)$/.test(line.guess.literal);
    if (isLast) [this.wanted, this.readsAll] = [0, false];
    return false;
  }

  private mayBePassword({ listener, origin, echoed, guess }: WaitingLine): boolean {
    if (this.hasEditor) {
      const hints = [HINTS.asksPassword, HINTS.reads, HINTS.filter];
      const isHinted = hints.some((hint) => hint.test(this.context.history.previous));
      const wasAsked = origin.prompt || (origin.prompt === "" && !listener.echo);
      return Boolean(isHinted || wasAsked || this.clues.asked);
    }
    if (!listener.canonical) return !echoed && guess.literal !== "";
    const { prompt } = origin;
    return !listener.echo && prompt !== undefined && (prompt !== "" || this.wanted > 0);
  }

  private isRead({ listener, origin }: WaitingLine): boolean {
    const { clues: { plain, prompts }, context: { history } } = this;
    if (this.readsAll || this.surplus <= 0) return this.readsAll;
    if (this.wanted > 0 || (!plain && this.promptsUsed >= prompts.length)) return true;
    const wasAsked = origin.prompt || (listener.role === "program" && prompts.length === 0);
    return Boolean(wasAsked) && this.promptsUsed === 0 && history.prompts.all.length > 0;
  }

  // <<Note what a command may read>>
  entered({ line, atShell }: Evidence, kind: Entry["kind"]): void {
    const isAnswer = kind === "secret" && line.origin.prompt !== undefined;
    if (isAnswer) this.clues = { ...this.clues, asked: false };
    if (!atShell || line.end === "end-of-file") return;
    if (atShell === "typed") this.promptsUsed++;
    this.noteCommand();
  }

  private noteCommand(): void {
    const { previous: command, isContinuing } = this.context.history;
    if (isContinuing) return;
    const mayRead =
      wordsOf(command).includes(this.clues.reader?.name ?? "\n") ||
      HINTS.asksPassword.test(command) || HINTS.leaves.test(command);
    const wanted = linesReadBy(command);
    this.readsAll = this.surplus > 0 && wanted === Infinity;
    this.wanted = wanted || (mayRead ? Infinity : 0);
  }
}

// <<Counting lines that get no first prompt>>
const moves = (line?: WaitingLine): boolean => HINTS.moves.test(line?.guess.literal ?? "");

function countContinuations(lines: readonly WaitingLine[], { history }: Context): number {
  const syntax = new ShellSyntax().feed(history.isContinuing ? history.previous : "");
  let [count, unfinished] = [0, 0];
  for (const { guess } of lines) {
    if (syntax.isOpen) unfinished++;
    if (!syntax.feed(guess.literal).isOpen) [count, unfinished] = [count + unfinished, 0];
  }
  return count;
}

function linesReadBy(command: string): number {
  const count = /^head -(?:n ?)?(\d+)$/.exec(command)?.[1];
  if (count) return Number(count);
  if (HINTS.filter.test(command)) return Infinity;
  if (!HINTS.reads.test(command) || /[|<]/.test(command)) return 0;
  const loops = /\b(while|until|select)\b/.test(command);
  return loops ? Infinity : command.split(/\bread\b/).length - 1;
}

function countAnswers(lines: readonly WaitingLine[]): number {
  let count = 0;
  for (let at = 0; at < lines.length; at++) {
    const wanted = linesReadBy(lines[at]?.guess.literal.slice(0, 4096) ?? "");
    const taken = Math.min(wanted, lines.length - at - 1);
    [count, at] = [count + taken, at + taken];
  }
  return count;
}
