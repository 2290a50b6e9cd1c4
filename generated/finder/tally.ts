// <<file: finder/tally.ts>> from appendices/finder/tally.lit.md. Generated: do not edit.
import type { OutputPlace } from "./entry.js";
import { LOOKS } from "./prompts.js";
import type { Scene } from "./scene.js";

const USUAL_PROMPT = /^[^\s>]{0,80}[$#>] /;
const KEPT = 1024;

export class Tally {
  /** The first bytes of the current row, as Latin-1, and where they begin. */
  private bytes = "";
  private start: OutputPlace = { offset: 0, bytes: 0 };

  constructor(private readonly scene: Scene) {}

  newRow(start: OutputPlace): void {
    [this.bytes, this.start] = ["", start];
  }

  add(bytes: string, place: OutputPlace): void {
    if (this.bytes.length >= KEPT) return;
    if (place.bytes !== this.start.bytes + this.bytes.length) this.newRow(place);
    this.bytes += bytes.slice(0, KEPT);
  }

  // <<Count the prompts in a row>>
  count(row: string): number {
    const { since, prompts, inheritedPrompt } = this.scene;
    const colon = row.indexOf(": ");
    since.asked ||= colon > 0 && colon < 240 && LOOKS.password.test(row.slice(0, colon + 2));
    const known = inheritedPrompt ? [...prompts.known, inheritedPrompt] : prompts.known;
    let count = 0;
    for (let at = 0, rest = row; ; count++) {
      const usual = USUAL_PROMPT.exec(rest)?.[0];
      const prompt =
        known.find((each) => rest.startsWith(each)) ??
        (usual && !LOOKS.interpreter.test(usual) ? usual : undefined) ??
        known.find((each) => each.length > 3 && rest.includes(each));
      if (!prompt || !this.scene.pay(32 + (rest.length >> 4))) return count;
      rest = rest.slice(rest.indexOf(prompt) + prompt.length);
      const end = this.bytes.indexOf(prompt.slice(-2), at);
      if (end >= 0) at = end + 2;
      since.addPrompt({ offset: this.start.offset, bytes: this.start.bytes + at });
      since.hasSecondPrompt ||= prompt === "> ";
    }
  }
}
