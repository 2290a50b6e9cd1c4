// <<file: finder/share.ts>> from appendices/finder/kinds.lit.md. Generated: do not edit.
import type { OutputPlace } from "./entry.js";
import { isForShell, type Line } from "./line.js";
import { HINTS, type Scene, wordsOf } from "./scene.js";
import { Syntax } from "./syntax.js";

export class Share {
  /** The shell is known to show its lines, so that we have merely failed to find them. */
  readonly hasEditor: boolean;
  private surplus: number;
  /** The commands among the lines read just as many as the surplus. */
  private readonly agrees: boolean;
  private used = 0;
  /** How many lines the latest command may read, and whether it reads all that come. */
  private appetite = 0;
  private isGreedy = false;

  // <<Compare the lines with the prompts>>
  constructor(private readonly scene: Scene, lines: readonly Line[]) {
    const { since, prompts, shell, hadMarks } = scene;
    const offered = lines.filter(isForShell);
    const [first] = offered;
    const isBusy = first?.listener.role === "program";
    if (isBusy && prompts.isKnown(first.origin.prompt ?? "")) since.prompts.shift();
    this.hasEditor = !since.plain && (shell.role !== "relay" || hadMarks);
    this.surplus = offered.length - since.prompts.length;
    if (first && !since.hasSecondPrompt) this.surplus -= countContinuations(offered, scene);
    this.agrees = this.surplus === countAnswers(offered);
    if (first) this.ran(false);
  }

  // <<Note what a command may read>>
  ran(hadOwnPrompt: boolean): void {
    const { previous: command, since, isContinuing } = this.scene;
    if (hadOwnPrompt) this.used++;
    if (isContinuing) return;
    const mayRead =
      wordsOf(command).includes(since.reader?.name ?? "\n") ||
      HINTS.asksPassword.test(command) || HINTS.leaves.test(command);
    const appetite = appetiteOf(command);
    this.isGreedy = this.surplus > 0 && appetite === Infinity;
    this.appetite = appetite || (mayRead ? Infinity : 0);
  }

  // <<Give a line to the shell, or to its command>>
  next(line: Line): { isCommand?: true; output?: OutputPlace; doubt?: string } {
    const { since: { plain, prompts, hasSecondPrompt }, isContinuing } = this.scene;
    if (line.end !== "enter") [this.appetite, this.isGreedy] = [0, false];
    if (!isForShell(line) || (!plain && prompts.length === 0)) return {};
    if (!isContinuing && (this.isHidden(line) || this.isRead(line))) {
      [this.surplus, this.appetite] = [this.surplus - 1, this.appetite - 1];
      const isLast = /^(exit\(\)|quit\(\)|\.quit)$/.test(line.guess.literal);
      if (isLast) [this.appetite, this.isGreedy] = [0, false];
      return {};
    }
    if (!isContinuing || hasSecondPrompt) this.used++;
    const output = prompts[this.used - 1];
    const isSure = !this.hasEditor && (this.agrees || this.surplus === 0);
    if (isSure) return { isCommand: true, output };
    const doubt = "it was typed ahead, and the screen does not show that the shell read it";
    return { isCommand: true, output, doubt };
  }

  private isHidden({ listener, origin, echoed, guess }: Line): boolean {
    const { since, previous } = this.scene;
    if (this.hasEditor) {
      const isHinted = [HINTS.asksPassword, HINTS.reads].some((hint) => hint.test(previous));
      const wasAsked = origin.prompt || (origin.prompt === "" && !listener.echo);
      return isHinted || !!wasAsked || since.asked || HINTS.filter.test(previous);
    }
    if (!listener.canonical) return !echoed && guess.literal !== "";
    return !listener.echo && origin.prompt !== undefined && this.appetite > 0;
  }

  private isRead({ listener, origin }: Line): boolean {
    const { since: { plain, prompts }, prompts: { known } } = this.scene;
    if (this.isGreedy || this.surplus <= 0) return this.isGreedy;
    if (this.appetite > 0 || (!plain && this.used >= prompts.length)) return true;
    const wasAsked = origin.prompt || (listener.role === "program" && prompts.length === 0);
    return Boolean(wasAsked) && this.used === 0 && known.length > 0;
  }
}

// <<Counting lines that get no first prompt>>
function countContinuations(lines: readonly Line[], scene: Scene): number {
  const syntax = new Syntax().feed(scene.isContinuing ? scene.previous : "");
  let [count, unfinished] = [0, 0];
  for (const { guess } of lines) {
    if (syntax.isOpen) unfinished++;
    if (!syntax.feed(guess.literal).isOpen) [count, unfinished] = [count + unfinished, 0];
  }
  return count;
}

function appetiteOf(command: string): number {
  const count = /^head -(?:n ?)?(\d+)$/.exec(command)?.[1];
  if (count) return Number(count);
  if (HINTS.filter.test(command)) return Infinity;
  if (!HINTS.reads.test(command) || /[|<]/.test(command)) return 0;
  const loops = /\b(while|until|select)\b/.test(command);
  return loops ? Infinity : command.split(/\bread\b/).length - 1;
}

function countAnswers(lines: readonly Line[]): number {
  let count = 0;
  for (let at = 0; at < lines.length; at++) {
    const appetite = appetiteOf(lines[at]?.guess.literal.slice(0, 4096) ?? "");
    const taken = Math.min(appetite, lines.length - at - 1);
    [count, at] = [count + taken, at + taken];
  }
  return count;
}
