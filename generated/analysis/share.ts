// <<file: analysis/share.ts>> from appendices/commands-kinds.lit.md. Generated: do not edit.
import type { OutputPlace } from "./entry.js";
import { isForShell, type Line } from "./line.js";
import { HINTS, type Scene, wordsOf } from "./scene.js";
import { Syntax } from "./syntax.js";

export class Share {
  /** The shell is known to show its lines, so that we have merely failed to find them. */
  readonly hasEditor: boolean;
  private surplus: number;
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
    if (first) this.ran(false);
  }

  // <<Note what a command may read>>
  ran(hadOwnPrompt: boolean): void {
    const { previous: command, since, isContinuing } = this.scene;
    if (hadOwnPrompt) this.used++;
    if (isContinuing) return;
    const reads = HINTS.reads.test(command) && !/[|<]/.test(command);
    const loops = reads && /\b(while|until|select)\b/.test(command);
    const count = Number(/^head -(?:n ?)?(\d+)$/.exec(command)?.[1] ?? 0);
    const mayRead =
      wordsOf(command).includes(since.reader?.name ?? "\n") ||
      HINTS.asksPassword.test(command) || HINTS.leaves.test(command);
    this.isGreedy = this.surplus > 0 && !count && (loops || HINTS.filter.test(command));
    if (reads) this.appetite = command.split(/\bread\b/).length - 1;
    else this.appetite = count || (mayRead ? Infinity : 0);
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
    if (this.surplus === 0 && !this.hasEditor) return { isCommand: true, output };
    const doubt = "it was typed ahead, and the screen does not show that the shell read it";
    return { isCommand: true, output, doubt };
  }

  private isHidden({ listener, origin, echoed, guess }: Line): boolean {
    const { since, previous } = this.scene;
    if (this.hasEditor) {
      const isHinted = [HINTS.asksPassword, HINTS.reads].some((hint) => hint.test(previous));
      const wasAsked = origin.prompt !== undefined && (!listener.echo || origin.prompt !== "");
      return isHinted || wasAsked || since.asked || HINTS.filter.test(previous);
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

// <<Counting the further lines of commands>>
function countContinuations(lines: readonly Line[], scene: Scene): number {
  const syntax = new Syntax().feed(scene.isContinuing ? scene.previous : "");
  let [count, unfinished] = [0, 0];
  for (const { guess } of lines) {
    if (syntax.isOpen) unfinished++;
    if (!syntax.feed(guess.literal).isOpen) [count, unfinished] = [count + unfinished, 0];
  }
  return count;
}
