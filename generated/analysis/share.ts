// <<file: analysis/share.ts>> from appendices/commands-kinds.lit.md. Generated: do not edit.
import type { OutputPlace } from "./entry.js";
import type { Line } from "./line.js";
import { HINTS, type Interval, type Scene, wordsOf } from "./scene.js";
import { Syntax } from "./syntax.js";

export class Share {
  /** How many more lines than prompts are left. */
  private surplus: number;
  private used = 0;
  /** How many lines the latest command may read. */
  private appetite = 0;
  private isGreedy = false;
  private readonly applies: boolean;
  private readonly knowsPrompt: boolean;
  private readonly since: Interval;

  constructor(lines: readonly Line[], scene: Scene, private readonly isRelayed: boolean) {
    const { since, previous, prompts } = scene;
    this.since = since;
    this.knowsPrompt = prompts.known.length > 0;
    const read = lines.filter((line) => isOffered(line));
    this.surplus = read.length - since.prompts.length;
    if (!since.hasSecondPrompt) this.surplus -= countContinuations(read, scene);
    const [first] = read;
    const isForged = first?.listener.role === "program" && prompts.isKnown(first.origin.prompt ?? "");
    if (isForged && since.prompts.shift()) this.surplus++;
    this.applies = since.plain || since.prompts.length > 0;
    this.ran(previous, false);
  }

  // <<Note what a command may read>>
  ran(command: string, hadOwnPrompt: boolean): void {
    if (hadOwnPrompt) this.used++;
    const isLoop = /\b(while|until|select)\b/.test(command) && !/done *</.test(command);
    const isReader = wordsOf(command).includes(this.since.reader?.name ?? "\n");
    const reads = HINTS.reads.test(command) && !/[|<]/.test(command);
    const count = /\bhead -(?:n ?)?(\d+) *$/.exec(command)?.[1];
    this.isGreedy = this.surplus > 0 && !count && (HINTS.filter.test(command) || (reads && isLoop));
    if (count) this.appetite = Number(count);
    else if (this.isGreedy || HINTS.leaves.test(command)) this.appetite = Infinity;
    else if (reads) this.appetite = command.split(/\bread\b/).length - 1;
    else this.appetite = isReader || HINTS.asksPassword.test(command) ? Infinity : 0;
  }

  // <<Give a line to the shell, or to its command>>
  next(line: Line, continues: boolean): { output?: OutputPlace; doubt?: string } | undefined {
    if (line.end !== "enter") [this.appetite, this.isGreedy] = [0, false];
    if (!this.applies || !isOffered(line)) return undefined;
    const { listener, origin, echoed, guess } = line;
    const isAsked = listener.canonical ? !listener.echo && origin.prompt !== undefined && this.appetite > 0 : this.isRelayed && !echoed && !continues && guess.literal !== "";
    const wasBusy = !!origin.prompt || (listener.role === "program" && this.since.prompts.length === 0);
    const isRead = this.isGreedy || (this.surplus > 0 && (this.appetite > 0 || (wasBusy && this.used === 0 && this.knowsPrompt) || !this.since.plain && this.used >= this.since.prompts.length));
    if (line.withheld || isAsked || (!continues && isRead)) {
      this.surplus--;
      this.appetite--;
      if (/^(exit|quit)\(\)$|^\.quit$/.test(guess.literal)) [this.appetite, this.isGreedy] = [0, false];
      return undefined;
    }
    const isCounted = !continues || this.since.hasSecondPrompt;
    const output = this.since.prompts[isCounted ? this.used++ : this.used - 1];
    if (this.surplus === 0 && (this.since.plain || this.isRelayed)) return { output };
    const doubt = "it was typed ahead, and the prompts do not show that the shell read it";
    return { output, doubt };
  }
}

const isOffered = (line: Line): boolean =>
  line.end === "enter" && !line.taken && !line.flushed && !line.origin.fullScreen;

function countContinuations(lines: readonly Line[], { isContinuing, previous }: Scene): number {
  const syntax = new Syntax().feed(isContinuing ? previous : "");
  let [count, unfinished] = [0, 0];
  for (const { guess } of lines) {
    if (syntax.isOpen) unfinished++;
    if (!syntax.feed(guess.literal).isOpen) [count, unfinished] = [count + unfinished, 0];
  }
  return count;
}
