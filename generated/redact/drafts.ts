// <<file: redact/drafts.ts>> from appendices/redact/drafts.lit.md. Generated: do not edit.
import type { Alphabet } from "./alphabet.js";
import { type Backlog, LEFT_OUT, type KeyLine } from "./backlog.js";
import type { TracedScreen } from "./cells.js";

export function withholdDrafts(
  line: KeyLine, backlog: Backlog, screen: TracedScreen, alphabet: Alphabet,
  end: number,
): void {
  if (!line.item || end <= line.from) return;
  const standing = new Set(screen.positions(backlog.size, "screen"));
  for (const [{ runs }] of backlog.between(line.from, end)) {
    for (const { bytes, position: start } of runs.filter(({ kind }) => kind === "text")) {
      for (const { index, 0: character } of bytes.matchAll(alphabet.character)) {
        const position = start + index;
        const stands = standing.has(position) || line.finished.has(position);
        if (stands || position >= end || character === " ") continue;
        if (alphabet.fillerOf(character) === "") continue; // it has no cell of its own
        backlog.withhold(position, position + character.length, line.item);
      }
    }
  }
  // <<Leave out the stars of a password prompt>>
  const [stars] = (line.isPassword && STARS.exec(backlog.bytes(line.from, end))) || [];
  if (stars && /[^\b ]/.test(stars)) {
    backlog.withhold(line.from, line.from + stars.length, LEFT_OUT);
  }
}

export const STARS = /^(?:[*\b ]|\xe2\x80\xa2|\xe2\x97\x8f)+/;
