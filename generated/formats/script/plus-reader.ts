// <<file: formats/script/plus-reader.ts>> from appendices/formats/script/plus-reader.lit.md. Generated: do not edit.
import type { EventMaker, Importing } from "../importer.js";
import type { InputFile } from "../inputs.js";
import { textOf } from "../lines.js";
import { endingOf, factsOf, hasHeader, headerFromFacts } from "./frames.js";
import { logOf } from "./parts.js";

export const DELAY = /\x1b\[42;(\d{1,10});(\d{1,10})\]/g;
export const LONGEST_DELAY = 27;

export function isScriptPlus(head: Buffer): boolean {
  const [beforeBinary = ""] = head.toString("latin1").split("\0", 1);
  return (hasHeader(head) ? textOf(head) : beforeBinary).search(DELAY) >= 0;
}

export async function* readScriptPlus(out: EventMaker, input: InputFile): Importing {
  const log = logOf(input);
  do {
    await log.nextSession();
    out.begin(headerFromFacts(factsOf(log.header ?? ""), out.wish.zone));
    for (let held = 0, isLast = false; !isLast; held = log.ready) {
      isLast = (await log.want(held + (held > 0 ? LONGEST_DELAY + 4096 : 1))) === held;
      // <<Split the ready bytes at their delays>>
      const text = log.peek().toString("latin1");
      const base = log.offset;
      const giveUntil = (index: number): void => {
        out.offset = log.offset;
        out.data("output", log.take(base + index - log.offset));
      };
      for (const { 0: all, 1: seconds, 2: milliseconds, index } of text.matchAll(DELAY)) {
        giveUntil(index);
        log.take(all.length);
        if (out.isFull) yield;
        out.moveTo(out.time + Number(seconds) * 1e9 + Number(milliseconds) * 1e6);
      }
      const stump = /\x1b(\[(4(2(;[\d;]*)?)?)?)?$/.exec(text.slice(-LONGEST_DELAY))?.[0] ?? "";
      giveUntil(text.length - (isLast ? 0 : stump.length));
      yield;
    }
    if (log.footer !== undefined) out.ending = endingOf(log.footer, out.wish.zone);
    else if (log.header === undefined) out.ending = { status: null };
  } while (await log.isBeforeHeader());
}
