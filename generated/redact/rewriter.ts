// <<file: redact/rewriter.ts>> from appendices/redact/rewrite.lit.md. Generated: do not edit.
import type { EventOf, Fields, Happening, Nanoseconds } from "../format/events.js";
import { replaced } from "../secrets/mask.js";
import { merged } from "../secrets/strings.js";
import type { Alphabet } from "./alphabet.js";
import type { HeldEvent, KeyLine } from "./backlog.js";
import { Cuts } from "./cuts.js";
import { isSameListener, redactFields } from "./fields.js";
import { REDACTED } from "./schedule.js";
import { HEADER } from "./source.js";
import type { EntrySpans } from "./spans.js";
import { withholdWhole } from "./typing.js";
import { UNKNOWN, type Wanted } from "./wanted.js";

export type Emit = (happening: Happening, time: Nanoseconds) => void;

export class Rewriter {
  /** Of the event that is being written; never before the last withheld line's end. */
  private time = 0;
  private output: { cuts: Cuts; own: true | undefined } | undefined;
  private keys: EventOf<"input">[] = [];
  private readonly inFields = new Set<number>();
  private listener: Fields | undefined;

  constructor(
    private readonly wanted: Wanted,
    private readonly entries: EntrySpans,
    private readonly emit: Emit,
  ) {}

  // <<Rewrite an event>>
  take(held: HeldEvent, alphabet: Alphabet): void {
    const { event, line } = held;
    if (!HEADER.includes(event.type) || event.time > 0) this.markFields();
    if (event.type === "input") return this.takeKeys(event, line);
    if (event.type === "listener") {
      const isSame = isSameListener(event.fields, this.listener);
      this.listener = event.fields;
      if (isSame && event.time < this.time) return;
    }
    if (event.type === "output") {
      const { cuts, own } = this.output ?? {};
      const joins = cuts && cuts.size < 2 ** 18 && own === event.own;
      if (!joins || event.time > this.time) this.moveTo(event.time);
      this.output ??= { cuts: new Cuts(), own: event.own };
      return this.output.cuts.add(held, event.data, alphabet, this.entries.spans);
    }
    this.moveTo(event.time);
    if (event.type === "unknown") return this.mark("unknown", [UNKNOWN]);
    const span = held.span ?? this.entries.itemAt(held.position);
    const [redacted, items] = redactFields(event, this.wanted, span);
    this.emit(redacted, this.time);
    for (const item of items) this.inFields.add(item);
  }

  // <<Rewrite keys>>
  private takeKeys(event: EventOf<"input">, line: KeyLine | undefined): void {
    if (line && !line.isWritten) {
      line.isWritten = true;
      const item = this.entries.itemAt(line.from);
      if (item) withholdWhole(line, item);
      if (line.item) this.replaceLine(line, line.item);
    }
    if (line?.isReplaced) return;
    const [first] = this.keys;
    if (first?.offset !== event.offset || first.time !== event.time) this.moveTo(event.time);
    this.keys.push(event);
  }

  private replaceLine(line: KeyLine, item: number): void {
    line.isReplaced = true;
    this.moveTo(line.time);
    const { keys, parts, isEdited } = line;
    const text = parts && !isEdited ? replaced(keys, merged(parts), REDACTED) : REDACTED;
    this.mark("keys", [item]);
    this.emit({ type: "input", data: Buffer.from(text, "latin1") }, this.time);
  }

  // <<Write what was gathered, with its mark>>
  private moveTo(time: Nanoseconds): void {
    const [keys, output] = [this.keys.splice(0), this.output];
    this.output = undefined;
    if (keys.length > 0) {
      const data = Buffer.concat(keys.map((event) => event.data));
      this.emit({ type: "input", data }, this.time);
    }
    if (output) {
      const { cuts, own } = output;
      if (cuts.items.size > 0) this.mark("output", cuts.items, cuts.list.join(" "));
      if (cuts.size > 0) this.emit({ type: "output", data: cuts.bytes(), own }, this.time);
    }
    this.time = Math.max(this.time, time);
  }

  private markFields(): void {
    if (this.inFields.size > 0) this.mark("fields", this.inFields);
    this.inFields.clear();
  }

  private mark(place: string, items: Iterable<number>, cuts?: string): void {
    const numbers = [...items].sort((a, b) => a - b);
    const reasons = new Set(numbers.map((n) => this.wanted.items[n - 1]?.fields.reason));
    const [item, reason] = [numbers.join(","), [...reasons].join("; ")];
    this.emit({ type: "redaction", fields: { item, in: place, reason, cuts } }, this.time);
  }
}
