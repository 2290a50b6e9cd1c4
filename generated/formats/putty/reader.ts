// <<file: formats/putty/reader.ts>> from appendices/formats/putty/reader.lit.md. Generated: do not edit.
import { asData, DataLog } from "../data-log.js";
import { type EventMaker, type Importing, Unreadable } from "../importer.js";
import type { InputFile } from "../inputs.js";
import { asUtf8, textOf } from "../lines.js";
import { startOf } from "../script/dates.js";

const OPENING =
  /(?:=~){11}= PuTTY log ([\d.]{10} [\d:]{8}) (?:=~){11}= {0,9}(?:\r\n|\r|\n|$)/g;
const LONGEST_OPENING = 90;

export function isPuttyLog(head: Buffer): boolean {
  return textOf(head).trimStart().search(OPENING) === 0;
}

export async function* readPuttyLog(out: EventMaker, input: InputFile): Importing {
  if (/^.*\s+(Event Log: |(Incoming|Outgoing) (packet|raw))/.test(textOf(input.head))) {
    throw new Unreadable(
      "this is PuTTY's log of SSH packets; only its logs of session output are read",
    );
  }
  const log = new DataLog(input, asData(asUtf8(input.head, input.read())));
  for (let isLast = false; !isLast; ) {
    const wanted = log.ready + 65536;
    isLast = (await log.want(wanted)) < wanted;
    // <<Split the ready bytes at PuTTY's opening lines>>
    const [text, base] = [log.peek().toString("latin1"), log.offset];
    const safe = isLast ? text.length : text.length - LONGEST_OPENING;
    const giveUntil = (index: number): void => {
      out.offset = log.offset;
      const bytes = log.take(Math.max(0, base + index - log.offset));
      if (out.session === 0 && /\S/.test(bytes.toString())) out.begin();
      if (out.session > 0) out.data("output", bytes);
    };
    for (const { 0: line, 1: date, index } of text.matchAll(OPENING)) {
      if (index >= safe) break;
      giveUntil(index);
      out.offset = log.offset;
      out.begin(startOf(date, out.wish.zone));
      out.ending = { status: null };
      log.take(line.length);
    }
    giveUntil(safe);
    yield;
  }
}
