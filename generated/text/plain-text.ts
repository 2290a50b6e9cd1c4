// <<file: text/plain-text.ts>> from appendices/text/plain-text.lit.md. Generated: do not edit.
import { ByteBuffer } from "../format/byte-buffer.js";
import { WallClock } from "../format/clock.js";
import { UNCOVERED } from "../format/cover.js";
import { type Events, type Place, SECOND } from "../format/events.js";
import { putRecorded, safe } from "./safe-text.js";
import { type ErasedText, type Shown, type ShownLine, ShownText } from "./shown.js";
import { pieces, type StyledText } from "../emulator/style.js";

// <<The options of plain text>>
export interface TextOptions {
  readonly timestamps?: boolean;
  /** Also give text that nobody can have seen, and lines before their correction. */
  readonly overwritten?: boolean;
  /** Told when such text is left out. */
  readonly lose?: (what: string) => void;
  /** Whether the file has seals, so that text without one must be marked. */
  readonly expectsSeals?: () => boolean;
}

export async function writeText(
  events: Events,
  write: (bytes: Buffer) => void,
  options: TextOptions = {},
): Promise<void> {
  const out = new ByteBuffer(write);
  const layout = new TextLayout(out, options);
  const model = new ShownText((item) => layout.add(item));
  try {
    for await (const batch of events) {
      for (const event of batch) {
        model.see(event);
        layout.clock.see(event);
      }
      out.flush();
    }
  } finally {
    model.finish();
    layout.endProgram();
    out.flush();
  }
}

// <<Laying out the items>>
const LINE_FEED = 0x0a;

class TextLayout {
  readonly clock = new WallClock();
  private session: number | undefined;
  private inLine = false;
  /** In a program's block: the time of its latest line, and the latest mark of a pane. */
  private programAt: Place | undefined;
  private pane: string | undefined;
  private isUncovered = false;

  constructor(private readonly out: ByteBuffer, private readonly options: TextOptions) {}

  add(item: Shown): void {
    // <<Mark the start of a session, or of text without a seal>>
    const { first, last } = item;
    if (first.session !== (this.session ??= first.session)) {
      this.endProgram();
      this.remark(first, `session ${(this.session = first.session)}`);
      this.isUncovered = false;
    }
    if (item.cover === "none" && !this.isUncovered && this.options.expectsSeals?.()) {
      this.remark(first, `${UNCOVERED}: all from here to the end of the session`);
      this.isUncovered = true;
    }
    // <<Print one item>>
    switch (item.kind) {
      case "line":
        this.markProgram(item);
        return this.line(last, item, item.continues);
      case "note":
        return this.remark(last, `note: ${item.message} (offset ${last.offset})`);
      case "erased": {
        const omitted = this.options.overwritten ? undefined : omissionOf(item);
        if (omitted) return this.options.lose?.(`${omitted} (see --overwritten)`);
        this.markProgram(item);
        return this.remark(last, `${item.reason}: ${marked(item)}`);
      }
      case "screen":
        this.remark(first, "full-screen program: its last screen");
        for (const row of item.rows) this.line(row.last, row);
        this.programAt = last;
        return this.endProgram();
    }
  }

  // <<Mark the lines of a full-screen program>>
  private markProgram(item: ShownLine | ErasedText): void {
    if (!item.fullScreen) return this.endProgram();
    if (!this.programAt) this.remark(item.first, "full-screen program: lines that it showed");
    this.programAt = item.last;
    const isRevealed = item.kind === "line" && item.revealed === true;
    const pane = item.pane && `pane ${item.pane}${isRevealed ? ", written earlier" : ""}`;
    if (pane && pane !== this.pane) this.remark(item.last, (this.pane = pane));
  }

  endProgram(): void {
    if (this.programAt) this.remark(this.programAt, "end of screen");
    this.programAt = this.pane = undefined;
  }

  // <<Print a line, with its time>>
  private remark(place: Place, words: string): void {
    if (this.inLine) this.out.putByte(LINE_FEED);
    if (this.options.timestamps) this.out.putText(`${this.timeOf(place)} `);
    this.out.putText(`⟦${words}⟧\n`);
    this.inLine = false;
  }

  private line(place: Place, line: StyledText, continues = false): void {
    const { out } = this;
    if (this.options.timestamps && !this.inLine) {
      putRecorded(out, this.timeOf(place));
      if (line.text !== "") putRecorded(out, " ");
    }
    if (line.spans.length > 0) out.putText(marked(line));
    else putRecorded(out, line.text);
    if (!continues) out.putByte(LINE_FEED);
    this.inLine = continues;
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

// <<Erased text that is printed only on request>>
function omissionOf({ seen, reason, fullScreen }: ErasedText): string | undefined {
  if (!seen) return "text that was overwritten at once";
  return reason === "edited" && !fullScreen ? "lines before their correction" : undefined;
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
