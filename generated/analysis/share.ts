// <<file: analysis/share.ts>> from appendices/commands-kinds.lit.md. Generated: do not edit.
import type { OutputPlace } from "./entry.js";
import type { Line } from "./line.js";
import { HINTS, type Interval, wordsOf } from "./scene.js";

export class Share {
  /** How many more lines than prompts are left. */
  private surplus: number;
  private used = 0;
  /** How many lines the latest command may read. */
  private appetite = 0;
  private isGreedy = false;
  private readonly applies: boolean;
  private readonly agrees: boolean;

  constructor(lines: readonly Line[], private readonly since: Interval, previous: string, private readonly isRelayed: boolean) {
    const read = lines.filter((line) => isOffered(line));
    this.surplus = read.length - since.prompts.length;
    this.agrees = this.surplus === 0;
    this.applies = since.plain || (isRelayed && since.prompts.length > 0);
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
    const isAsked = listener.canonical ? !listener.echo && origin.prompt !== undefined && this.appetite > 0 : !echoed;
    const wasBusy = listener.role === "program" || (origin.prompt !== undefined && origin.prompt !== "" );
    const isRead = this.isGreedy || (this.surplus > 0 && (this.appetite > 0 || (wasBusy && this.used === 0) || this.isRelayed && this.used >= this.since.prompts.length));
    if (line.withheld || isAsked || (!continues && isRead)) {
      this.surplus--;
      this.appetite--;
      if (/^(exit|quit)\(\)$|^\.quit$/.test(guess.literal)) [this.appetite, this.isGreedy] = [0, false];
      return undefined;
    }
    const output = this.since.prompts[this.used++];
    if (this.agrees) return { output };
    const doubt = "it was typed ahead, and the prompts do not show that the shell read it";
    return { output, doubt };
  }
}

const isOffered = (line: Line): boolean =>
  line.end === "enter" && !line.taken && !line.flushed && !line.origin.fullScreen;
