// <<file: report/sections/prompts.ts>> from appendices/report/sections/prompts.lit.md. Generated: do not edit.
import type { Entry } from "../../finder/entry.js";

const squeezed = (text = ""): string => text.replace(/ +/g, " ").trim();
const isQuestion = ({ kind }: Entry): boolean => kind === "input" || kind === "secret";

export class SeenPrompts {
  private readonly known = new Set<string>();
  private last = "";

  // <<Decide where a prompt is printed>>
  /** Whether the last line of an output is printed by the next entry instead. */
  movesTo(next: Entry, line: string): boolean {
    const prompt = squeezed(line);
    if (prompt !== squeezed(next.prompt)) return false;
    return isQuestion(next) || !this.followsOutput(prompt);
  }

  toPrint(entry: Entry): string | undefined {
    const prompt = squeezed(entry.prompt);
    if (isQuestion(entry)) return entry.prompt?.trimEnd();
    if (prompt === "" || prompt === this.last || this.followsOutput(prompt)) return undefined;
    this.learn((this.last = prompt));
    return entry.prompt?.trimEnd();
  }

  /** Of what is left of a line once an entry's echo is taken out. */
  repeats(line: string): boolean {
    const prompt = squeezed(line);
    if (this.followsOutput(prompt)) return false;
    if (prompt === "" || this.known.has(prompt)) return true;
    this.learn(prompt);
    return false;
  }

  private followsOutput(prompt: string): boolean {
    if (this.known.has(prompt)) return false;
    for (let at = Math.max(1, prompt.length - 200); at < prompt.length; at++) {
      if (this.known.has(prompt.slice(at))) return true;
    }
    return false;
  }

  private learn(prompt: string): void {
    if (prompt.length <= 200 && this.known.size < 10_000) this.known.add(prompt);
  }
}
