// <<file: formats/window.ts>> from appendices/formats/assumptions.lit.md. Generated: do not edit.
import type { Event } from "../format/events.js";
import type { StatedSize } from "./opening.js";

const [MOST_BYTES_HELD, MOST_EVENTS_HELD] = [4 * 2 ** 20, 20_000];

export class WindowSupplier {
  /** The events of a session whose size is still open. */
  private held: Event[] | undefined;
  private bytesHeld = 0;
  /** Present while the session's size is inferred. */
  private extent: OutputExtent | undefined;

  constructor(
    private readonly given: StatedSize | undefined,
    private readonly tell: (sentence: string) => void,
  ) {}

  // <<Hold a session until its size is settled>>
  push(batch: readonly Event[]): readonly Event[] {
    const isOpen = this.held ?? this.extent ?? batch.some(({ type }) => type === "begin");
    return isOpen ? batch.flatMap((event) => this.take(event)) : batch;
  }

  private take(event: Event): Event[] {
    if (event.type === "begin") {
      const earlier = this.release();
      [this.held, this.bytesHeld] = [[event], 0];
      this.extent = this.given ? undefined : new OutputExtent();
      return earlier;
    }
    if (event.type === "resize" && event.columns > 0 && event.rows > 0) {
      const isFirst = this.held && this.bytesHeld === 0 && event.time === 0;
      if (isFirst && this.given && spell(event) !== spell(this.given)) {
        this.tell(`--size is not used where the recording states a size (${spell(event)})`);
      }
      const earlier = isFirst ? (this.held ?? []) : this.release();
      this.held = this.extent = undefined;
      return [...earlier, event];
    }
    if (!this.held) return this.grown(event);
    this.held.push(event);
    if ("data" in event) this.bytesHeld += event.data?.length ?? 0;
    if (event.type === "details") this.extent = undefined;
    if (event.type === "output") this.extent?.see(event.data);
    const isSettled = !this.extent && (this.bytesHeld > 0 || event.type === "details");
    const isFull = this.bytesHeld > MOST_BYTES_HELD || this.held.length > MOST_EVENTS_HELD;
    return isSettled || isFull ? this.release() : [];
  }

  // <<Release a session with the size that is assumed>>
  release(): Event[] {
    const [begin, ...rest] = this.held ?? [];
    this.held = undefined;
    if (!begin || rest.length === 0) return begin ? [begin] : [];
    const inferred = this.extent?.size ?? { columns: 80, rows: 24 };
    const size = this.given ?? (spell(inferred) === "80x24" ? undefined : inferred);
    const sentence = "the window size is not recorded; " + (this.given
      ? `${spell(this.given)} is assumed, as --size says`
      : `${spell(inferred)} is assumed${size ? " from the output" : ""} (--size sets it)`);
    this.tell(sentence);
    const noted = rest.map((event) => event.type === "import"
      ? { ...event, fields: { ...event.fields, "assumed.size": sentence } }
      : event);
    if (!size) return [begin, ...noted];
    const { session, offset, time } = begin;
    const resize = { session, offset, time, type: "resize", ...size } as const;
    return [begin, resize, ...noted.filter(({ type }) => type !== "resize")];
  }

  // <<Let an inferred window grow>>
  private grown(event: Event): Event[] {
    const { extent } = this;
    if (!extent || event.type !== "output") return [event];
    const before = extent.size;
    extent.see(event.data);
    if (extent.size === before) return [event];
    this.tell("later output reaches further, and the assumed window grows with it");
    const { session, offset, time } = event;
    return [{ session, offset, time, type: "resize", ...extent.size }, event];
  }
}

// <<How far the output reaches>>
const MOVE = /\x1b\[(\d{0,4})(?:;(\d{0,4}))?([HfrdG`])(\x1b\[6n|[ -~]{0,80})/g;
const [MOST_COLUMNS, MOST_ROWS] = [998, 254];

class OutputExtent {
  size: StatedSize = { columns: 80, rows: 24 };
  private tail = "";

  see(data: Buffer): void {
    const text = this.tail + data.toString("latin1");
    this.tail = text.slice(-100);
    for (const [, first = "", second = "", final, after = ""] of text.matchAll(MOVE)) {
      let [row, column] = [Number(first), Number(second)];
      if (final === "r") [row, column] = [column, 0];
      if (final === "G" || final === "`") [row, column] = [0, row];
      if (row > MOST_ROWS || column > MOST_COLUMNS || after.endsWith("\x1b[6n")) continue;
      const reach = column > 80 ? column + Math.max(0, after.length - 1) : 0;
      const { columns, rows } = this.size;
      if (reach <= columns && row <= rows) continue;
      this.size = { columns: Math.max(columns, reach), rows: Math.max(rows, row) };
    }
  }
}

function spell({ columns, rows }: StatedSize): string {
  return `${columns}x${rows}`;
}
