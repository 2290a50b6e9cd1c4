// <<file: redact/remains.ts>> from appendices/redact/remains.lit.md. Generated: do not edit.
import { type Event, type Place, SECOND } from "../format/events.js";
import { fromBytes } from "../format/text.js";
import { type Shown, ShownText } from "../text/shown.js";
import { Finder } from "../finder/finder.js";
import type { Where } from "../secrets/learn.js";
import { redactFields } from "./fields.js";
import { REDACTED } from "./schedule.js";
import type { Find, Wanted } from "./wanted.js";

const OVERLAP = 1024;

export class RemainsSearch {
  private readonly shown = new ShownText((item) => this.searchShown(item));
  private readonly finder = new Finder({
    entry: ({ text = "", elapsed, ...entry }) =>
      this.search(text, "a line of keys", { ...entry, time: elapsed }),
  });
  private readonly tails = { input: Buffer.alloc(0), output: Buffer.alloc(0) };
  private where: Where = { session: 0 };

  /** `sessions` holds the cover of each session of the original. */
  constructor(private readonly wanted: Wanted, private readonly sessions: Where[]) {}

  // <<Search an event of the copy>>
  see(event: Event): void {
    if (event.type === "begin") this.where = this.sessions[event.session - 1] ?? event;
    if (event.type === "act" && event.fields.act === "uncovered") {
      this.finish();
      this.where = { session: event.session };
    }
    this.shown.see(event);
    this.finder.see(event);
    if (event.type === "input" || event.type === "output") {
      const bytes = Buffer.concat([this.tails[event.type], event.data]);
      this.tails[event.type] = bytes.subarray(-OVERLAP);
      const text = fromBytes(bytes).replaceAll(REDACTED, "\n");
      const found = this.wanted.findStrings(text, this.where);
      this.refuse(found, `the bytes of the ${event.type}`, event);
    } else if (!/^(schedule|redaction|certificate|checkpoint|seal)$/.test(event.type)) {
      const plain = withoutOurWords(event);
      const [, [item]] = redactFields({ ...plain, ...this.where }, this.wanted, undefined);
      if (item) this.refuse([[0, 0, item]], `the ${event.type} chunk`, event);
    }
    if (event.type === "end") this.finish();
  }

  private finish(): void {
    this.shown.finish();
    this.finder.end();
    this.tails.input = this.tails.output = Buffer.alloc(0);
  }

  // <<Refuse what remains>>
  private searchShown(item: Shown): void {
    if (item.kind === "note") return;
    for (const { text } of item.kind === "screen" ? item.rows : [item]) {
      this.search(text, "what was shown", item.last);
    }
  }

  private search(text: string, what: string, place: Place): void {
    this.refuse(this.wanted.find(text.replaceAll(REDACTED, "█"), this.where), what, place);
  }

  private refuse([found]: Find[], what: string, { session, time }: Place): void {
    if (!found) return;
    throw new Error(`item ${found[2]} would remain in ${what}, ` +
      `${(time / SECOND).toFixed(3)} s into session ${session}; no copy was written. ` +
      "--from and --to can withhold that moment");
  }
}

function withoutOurWords(event: Event): Event {
  const plain = (text = ""): string => text.replaceAll(REDACTED, "█");
  if (event.type === "environment") return { ...event, entries: event.entries.map(plain) };
  if (!("fields" in event)) return event;
  const fields = Object.entries(event.fields).filter(([name]) => !/^redacted\b/.test(name));
  return { ...event, fields: Object.fromEntries(fields.map(([n, v]) => [n, plain(v)])) };
}
