// <<file: terminal/plain-text.ts>> from appendices/plain-text.lit.md. Generated: do not edit.
import { WallClock } from "../format/clock.js";
import { type Events, type Place, SECOND } from "../format/events.js";
import { harmless } from "../format/text.js";
import { type Shown, ShownText } from "./shown.js";
import { pieces, type StyledText } from "./style.js";

export interface TextOptions {
  readonly timestamps?: boolean;
  /** Also give overwritten text that nobody can have seen. */
  readonly overwritten?: boolean;
  /** Told when such text is left out. */
  readonly lose?: (what: string) => void;
}

export async function writeText(
  events: Events,
  write: (text: string) => void,
  options: TextOptions = {},
): Promise<void> {
  const page = new Page(write, options);
  const model = new ShownText((item) => page.add(item));
  try {
    for await (const batch of events) {
      for (const event of batch) {
        model.see(event);
        page.clock.see(event);
      }
      page.flush();
    }
  } finally {
    model.finish();
    page.flush();
  }
}

// <<Laying out the items>>
class Page {
  readonly clock = new WallClock();
  private held = "";
  /** Follows `held`, and has yet to be made safe. */
  private raw = "";
  private session: number | undefined;
  private inLine = false;
  private inScrolled = false;

  constructor(
    private readonly write: (text: string) => void,
    private readonly options: TextOptions,
  ) {}

  add(item: Shown): void {
    // <<Mark the start of a session, or of rows that scrolled off a program's screen>>
    const { first, last } = item;
    if (first.session !== (this.session ??= first.session)) {
      this.remark(first, `session ${(this.session = first.session)}`);
    }
    const scrolled = item.kind === "line" && item.fullScreen;
    if (scrolled && !this.inScrolled) {
      this.remark(first, "full-screen program: scrolled off or cleared");
    }
    this.inScrolled = scrolled;
    // <<Print one item>>
    switch (item.kind) {
      case "line":
        if (item.spans.length > 0) return this.line(last, marked(item), item.continues);
        return this.line(last, item.text, item.continues, false);
      case "note":
        return this.remark(last, `note: ${item.message} (offset ${last.offset})`);
      case "erased":
        if (!item.seen && !this.options.overwritten) {
          return this.options.lose?.("text that was overwritten at once (see --overwritten)");
        }
        return this.remark(last, `overwritten: ${marked(item)}`);
      case "screen":
        this.remark(first, "full-screen program: its last screen");
        for (const row of item.rows) this.line(last, marked(row));
        return this.remark(last, "end of screen");
    }
  }

  flush(): void {
    this.write(this.held + safe(this.raw));
    this.held = this.raw = "";
  }

  // <<Print a line, with its time>>
  private remark(place: Place, words: string): void {
    if (this.inLine) this.line(place, "");
    this.line(place, `⟦${words}⟧`);
  }

  private line(place: Place, text: string, continues = false, isSafe = true): void {
    if (this.options.timestamps && !this.inLine) {
      this.raw += text === "" ? this.timeOf(place) : `${this.timeOf(place)} `;
    }
    if (!continues) text += "\n";
    if (isSafe) [this.held, this.raw] = [this.held + safe(this.raw) + text, ""];
    else this.raw += text;
    this.inLine = continues;
    if (this.held.length + this.raw.length > 16384) this.flush();
  }

  private stamped: Place | undefined;
  private stamp = "";

  private timeOf(place: Place): string {
    if (place === this.stamped) return this.stamp;
    const { steps } = this.clock;
    let { time } = place;
    for (let at = steps.length - 1; (steps[at]?.offset ?? -1) > place.offset; at--) {
      time -= (steps[at]?.seconds ?? 0) * SECOND;
    }
    this.stamped = place;
    return (this.stamp = this.clock.iso(time) ?? `+${(place.time / SECOND).toFixed(3)}s`);
  }
}

// <<Text with its concealed parts marked>>
function marked(line: StyledText): string {
  if (line.spans.length === 0) return safe(line.text);
  let [all, inside] = ["", false];
  for (const { text, style: { concealed = false } } of pieces(line)) {
    if (concealed !== inside) all += concealed ? "⟦concealed: " : "⟧";
    all += safe(text);
    inside = concealed;
  }
  return inside ? `${all}⟧` : all;
}

function safe(text: string): string {
  return text.replace(/[^\n -~\xa0-\xac\xae-\u02ff]+/g, (run) =>
    harmless(run).replaceAll("⟦", "<U+27E6>").replaceAll("⟧", "<U+27E7>"),
  );
}
