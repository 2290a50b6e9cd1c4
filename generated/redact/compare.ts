// <<file: redact/compare.ts>> from appendices/redact/compare.lit.md. Generated: do not edit.
import type { Event, EventOf, Fields } from "../format/events.js";
import { ONLY_FILLERS } from "./alphabet.js";
import { STARS } from "./drafts.js";
import { isSameListener } from "./fields.js";
import { REDACTED } from "./schedule.js";
import { HEADER } from "./source.js";
import { LINE_END } from "./typing.js";

export class Difference extends Error {}

export class CopyCheck {
  private cuts: [kept: number, was: number, is: number][] = [];
  private expectsKeys = false;
  private owesMark = false;
  private readonly original: OriginalCursor;

  /** `original` gives the events of a `Preparer`. */
  constructor(original: AsyncIterator<Event> | Iterator<Event>) {
    this.original = new OriginalCursor(original);
  }

  // <<Compare an event of the copy>>
  private readonly items = new Set<string | undefined>();

  async see(event: Event): Promise<void> {
    if (event.type === "schedule") this.items.add(event.fields.item);
    if (/^(schedule|certificate|checkpoint|seal)$/.test(event.type)) return;
    if (event.type === "redaction") return this.seeMark(event);
    if (this.owesMark && !HEADER.includes(event.type)) {
      throw new Difference("a value differs without a mark");
    }
    if (event.type === "output") return this.seeOutput(event);
    if (this.cuts.length > 0) throw new Difference("a mark lists more than was withheld");
    if (event.type === "input" && this.expectsKeys) {
      this.expectsKeys = false;
      return this.original.skipLine(event);
    }
    if (event.type === "input") return this.seeSame(event, event.data);
    const other = await this.original.next(event);
    const [ours, theirs] = [valuesOf(event), valuesOf(other)];
    const agree = ours.every((one, at) => fits(one, theirs[at] ?? ""));
    if (ours.length !== theirs.length || !agree) {
      throw new Difference(`the ${event.type} chunk differs`);
    }
    this.owesMark ||= ours.some((one, at) => one !== theirs[at]);
  }

  async finish(): Promise<void> {
    if (await this.original.peek()) throw new Difference("the original goes on");
  }

  // <<Follow a mark>>
  private async seeMark(mark: EventOf<"redaction">): Promise<void> {
    const { in: place, item = "", cuts = "" } = mark.fields;
    if (!item.split(",").every((number) => this.items.has(number))) {
      throw new Difference("a mark names no item of the schedule");
    }
    if (place === "fields") this.owesMark = false;
    if (place === "keys") this.expectsKeys = true;
    if (place === "unknown") await this.original.next({ ...mark, type: "unknown" });
    if (place !== "output") return;
    this.cuts = cuts.split(" ").reverse().map((cut) => {
      const [, kept, was, is] = /^(\d{1,7}):(\d{1,7}|\*):(\d{1,7})$/.exec(cut) ?? [];
      if (!kept) throw new Difference("a mark is malformed");
      return [Number(kept), was === "*" ? -1 : Number(was), Number(is)];
    });
    await this.seeOutput({ ...mark, type: "output", data: Buffer.alloc(0) });
  }

  // <<Compare bytes>>
  private fillers = "";

  private async seeOutput(event: EventOf<"output">): Promise<void> {
    for (let { data } = event; ; ) {
      const cut = this.cuts.at(-1);
      const same = data.subarray(0, cut?.[0]);
      await this.seeSame(event, same);
      if (!cut || (cut[0] -= same.length) > 0) return;
      const fillers = data.subarray(same.length, same.length + cut[2]);
      data = data.subarray(same.length + fillers.length);
      this.fillers += fillers.toString("latin1");
      if ((cut[2] -= fillers.length) > 0) return;
      if (!ONLY_FILLERS.test(this.fillers)) throw new Difference("a cut holds other text");
      if (cut[1] < 0) this.original.skipsStars = true;
      else if (!mayCover(this.fillers, await this.original.take(event, cut[1]))) {
        throw new Difference("a cut hides more than its fillers show");
      }
      this.fillers = "";
      this.cuts.pop();
    }
  }

  private async seeSame(event: Event, bytes: Buffer): Promise<void> {
    const theirs = await this.original.take(event, bytes.length);
    if (!theirs.equals(bytes)) throw new Difference(`the ${event.type} differs`);
  }
}

// <<What fillers may stand for>>
function mayCover(fillers: string, bytes: Buffer): boolean {
  const ascii = bytes.filter((byte) => byte < 0x80);
  const isText = ascii.every((byte) => byte >= 0x20);
  const room = 2 * fillers.length;
  return isText && ascii.length <= room && bytes.length <= 2 * room + 128;
}

// <<Walk through the original>>
type Timed = Pick<Event, "type" | "time"> & { readonly own?: true };

class OriginalCursor {
  skipsStars = false;
  private head: Event | undefined;
  private line: { readonly pattern: string; keys: string; time?: number } | undefined;
  /** The time of the last withheld line. */
  private until = 0;
  private listener: Fields | undefined;

  constructor(private readonly events: AsyncIterator<Event> | Iterator<Event>) {}

  async skipLine({ data, time }: EventOf<"input">): Promise<void> {
    await this.peek();
    this.endLine();
    [this.line, this.until] = [{ pattern: data.toString("latin1"), keys: "" }, time];
  }

  private endLine(): void {
    const { line } = this;
    this.line = undefined;
    if (line && !(line.keys && line.time === this.until && fits(line.pattern, line.keys))) {
      throw new Difference("a line of keys differs");
    }
  }

  // <<Find the next event that the copy must have>>
  async peek(): Promise<Event | undefined> {
    for (; ; this.head = undefined) {
      const head = (this.head ??= (await this.events.next()).value as Event | undefined);
      if (!head || head.type === "end" || head.time > this.until) this.endLine();
      if (head?.type === "listener" && head.time < this.until) {
        if (isSameListener(head.fields, this.listener)) continue;
      }
      if (head?.type !== "input" && head?.type !== "output") return head;
      let skipped = 0;
      if (head.type === "input" && this.line) {
        const keys = head.data.toString("latin1");
        skipped = LINE_END.exec(keys)?.index ?? keys.length;
        if (this.line.keys.length < 2 ** 20) this.line.keys += keys.slice(0, skipped);
        this.line.time = head.time;
        if (skipped < keys.length) this.endLine();
      } else if (head.type === "output" && this.skipsStars) {
        skipped = STARS.exec(head.data.toString("latin1"))?.[0].length ?? 0;
        this.skipsStars = skipped === head.data.length;
      }
      if (skipped === 0) return head;
      if (skipped === head.data.length) continue;
      return (this.head = { ...head, data: head.data.subarray(skipped) });
    }
  }

  // <<Take an event, or bytes, from the original>>
  async next({ type, time, own }: Timed): Promise<Event> {
    const head = await this.peek();
    if (head?.type !== type || (head.type === "output" && head.own !== own)) {
      throw new Difference(`${type} stands for the original's ${head?.type ?? "end"}`);
    }
    if (type === "begin") [this.until, this.listener] = [0, undefined];
    if (type === "end") this.skipsStars = false;
    if (time !== Math.max(head.time, this.until)) throw new Difference("a time differs");
    if (head.type === "listener") this.listener = head.fields;
    this.head = undefined;
    return head;
  }

  async take(event: Timed, size: number): Promise<Buffer> {
    const parts: Buffer[] = [];
    while (size > 0) {
      const head = (await this.next(event)) as EventOf<"input" | "output">;
      parts.push(head.data.subarray(0, size));
      if (head.data.length > size) this.head = { ...head, data: head.data.subarray(size) };
      size -= head.data.length;
    }
    return Buffer.concat(parts);
  }
}

// <<Compare values that may hold the word redacted>>
function valuesOf(event: Event): string[] {
  if ("entries" in event) return [...event.entries];
  if (event.type === "begin") {
    return [`${event.start?.seconds} ${event.start?.nanoseconds} ${event.zone}`];
  }
  if (event.type === "resize") return [`${event.columns} ${event.rows}`];
  if (event.type === "end") return [`${event.status}`];
  if (!("fields" in event)) throw new Difference("a chunk cannot be read");
  const isDeclaration = (name: string): boolean =>
    event.type === "details" && /^(seal|redacted(\.\w+)?)$/.test(name);
  return Object.entries(event.fields)
    .filter(([name, value]) => value !== undefined && !isDeclaration(name))
    .map(([name, value = ""]) => `${name}=${value.replaceAll("\0", "\\x00")}`);
}

function fits(pattern: string, text: string): boolean {
  const [first = "", ...rest] = pattern.split(REDACTED);
  const last = rest.pop();
  if (last === undefined) return pattern === text;
  let at = first.length;
  for (const part of rest) {
    at = text.indexOf(part, at);
    if (at < 0) return false;
    at += part.length;
  }
  return text.startsWith(first) && text.slice(at).endsWith(last);
}
