// <<file: analysis/tally.ts>> from appendices/commands-queue.lit.md. Generated: do not edit.
import type { OutputPlace } from "./entry.js";
import { LOOKS } from "./prompts.js";
import type { Scene } from "./scene.js";

const USUAL_PROMPT = /^(?:[^\s>]{0,80}[$#]|[^\s>]{0,80}>) /;
const MOST_PROMPTS = 100_000;

export class Tally {
  /** The first bytes of the current row, as Latin-1, and where they begin. */
  private bytes = "";
  private start: OutputPlace = { offset: 0, bytes: 0 };

  constructor(private readonly scene: Scene) {}

  newRow(start: OutputPlace): void {
    [this.bytes, this.start] = ["", start];
  }

  add(bytes: string, place: OutputPlace): void {
    const isNext = place.bytes === this.start.bytes + this.bytes.length;
    if (!isNext && this.bytes.length < 1024) this.newRow(place);
    if (this.bytes.length < 1024) this.bytes += bytes.slice(0, 1024);
  }

  // <<Count the prompts that begin a row>>
  count(row: string): number {
    const { since, prompts, inheritedPrompt } = this.scene;
    const question = /^.{0,240}?: /.exec(row)?.[0];
    if (question && LOOKS.password.test(question)) since.asked = true;
    const known = inheritedPrompt ? [...prompts.known, inheritedPrompt] : prompts.known;
    let count = 0;
    for (let at = 0, rest = row; since.prompts.length < MOST_PROMPTS; count++) {
      const usual = LOOKS.interpreter.test(rest.slice(0, rest.indexOf(" ") + 1))
        ? undefined
        : USUAL_PROMPT.exec(rest)?.[0];
      const prompt = known.find((each) => rest.startsWith(each)) ?? usual ??
        known.find((each) => each.length > 3 && rest.includes(each));
      if (prompt === undefined) break;
      rest = rest.slice(rest.indexOf(prompt) + prompt.length);
      const end = this.bytes.indexOf(prompt.slice(-2), at);
      if (end >= 0) at = end + 2;
      since.prompts.push({ offset: this.start.offset, bytes: this.start.bytes + at });
      since.hasSecondPrompt ||= prompt === "> ";
    }
    return count;
  }
}
