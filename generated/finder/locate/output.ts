// <<file: finder/locate/output.ts>> from appendices/finder/locate/output.lit.md. Generated: do not edit.
import type { Place } from "../../format/events.js";
import type { Context } from "../context.js";
import type { OutputPlace } from "../entry.js";
import type { EditorMarks } from "../marks.js";
import { PROFILES } from "../profiles.js";
import { LOOKS } from "../prompts.js";
import { Snapshot } from "../snapshot.js";
import type { Locating } from "./locating.js";

// <<The places at which the scanner stops>>
const MARK = "\x1b[?2004";
const ALTERNATE_SCREEN = "\x1b[?1049h";
const MARKS = /\x1b\[\?2004[hl]/g;
const HOME = /\x1b\[H/;
/** Hide the cursor, choose the rows that scroll, scroll, erase, or leave the screen. */
const REPAINT = /\x1b\[(?:\?25l|[\d;]{0,9}[rSJ]|\?1049l)/;

const anyOf = (...stops: RegExp[]): RegExp =>
  new RegExp(stops.map((stop) => stop.source).join("|"), "g");
const STOPS = { signs: anyOf(MARKS, HOME, LOOKS.inOutput), rows: anyOf(MARKS, HOME, /\n/) };
const STOPS_IN_PANE = {
  signs: anyOf(STOPS.signs, REPAINT), rows: anyOf(STOPS.rows, REPAINT),
};
/** How many bytes of earlier output are kept, for what is split between two events. */
const TAIL = 32;
const JOB_DONE = /\[\d+\][+\- \d]+(done|exit|killed|terminated)|has\sended/gi;

export class OutputScanner {
  /** The end of the output so far. */
  end: OutputPlace = { offset: 0, bytes: 0 };
  /** The data being scanned, and the same as Latin-1 behind the last bytes before it. */
  private data: Buffer = Buffer.alloc(0);
  private text = "";
  /** How much of the text came before the data, and how much has been fed. */
  private skip = 0;
  private done = 0;
  private rowHasSign = false;

  constructor(
    private readonly context: Context,
    private readonly marks: EditorMarks,
    private readonly locating: Locating,
  ) {}

  /** The place is that of the event which holds the data. */
  scan(data: Buffer, { offset, time: elapsed }: Place): void {
    // <<Go from stop to stop>>
    const { context, locating, locating: { queue, clues }, context: { view, history } } = this;
    const tail = this.text.slice(-TAIL);
    const text = tail + data.toString("latin1");
    [this.data, this.text] = [data, text];
    this.end = { offset, elapsed, bytes: this.end.bytes + data.length };
    this.skip = this.done = tail.length;
    if (this.isClosing) this.close(true);
    const lacksSign = !history.hadMarks && !LOOKS.prompt.test(history.prompt || "$");
    for (let at = this.done > this.skip ? this.done : 0; ; at = Math.max(at, this.done)) {
      const isEager = this.rowHasSign || lacksSign || queue.rowsToTry > 0;
      const { rows, signs } = context.inMultiplexer ? STOPS_IN_PANE : STOPS;
      const stops: RegExp = locating.isWaiting ? (isEager ? rows : signs) : MARKS;
      // <<Find the next stop that is not in the old bytes, or leave the loop>>
      let stop: string | undefined;
      stops.lastIndex = at;
      do stop = stops.exec(text)?.[0];
      while (stop !== undefined && stops.lastIndex <= this.skip);
      if (stop === undefined) break;
      at = stops.lastIndex;
      if (stop.startsWith(MARK)) this.mark(stop, at);
      else if (stop === "\n") this.lineFeed(at);
      else if (stop[0] !== "\x1b") this.rowHasSign = true;
      else if (context.inMultiplexer) {
        locating.see({ at: "repaint", output: this.feed(at - 1) });
      } else if (context.isPlain && view.pay(256)) {
        this.feed(at - stop.length);
        clues.countPrompts(view.before());
      }
    }
    if (queue.lines.length > 0 && this.shows(ALTERNATE_SCREEN, this.skip, text.length)) {
      clues.note({ fullScreen: true });
    }
    this.feed(text.length);
  }

  // <<Feed the emulator up to a place>>
  private feed(to: number): OutputPlace {
    const { locating, data, skip, done, context: { view, terminal, history } } = this;
    if (to <= done) return this.placeOf(done);
    const isAll = to - done === data.length;
    view.emulator.write(isAll ? data : data.subarray(done - skip, to - skip));
    for (const profile of terminal.shell.role === "proxy" ? PROFILES : []) {
      const isShown = profile.signs?.some((sign) => this.shows(sign, done, to));
      if (isShown) this.marks.sign = { profile, after: history.commands };
    }
    if (locating.isWaiting) {
      locating.clues.addBytes(this.text.slice(done, to), this.placeOf(done));
    }
    this.done = to;
    return this.placeOf(to);
  }

  private placeOf(at: number): OutputPlace {
    const { offset, elapsed, bytes } = this.end;
    return { offset, elapsed, bytes: bytes - (this.text.length - at) };
  }

  /** Whether `sign` ends between two places in the text. */
  private shows(sign: string, from: number, to: number): boolean {
    return this.text.slice(Math.max(0, from - sign.length + 1), to).includes(sign);
  }

  private lineFeed(end: number): void {
    this.feed(end - 1);
    this.rowHasSign = false;
    this.locating.atLineFeed(this.placeOf(end));
    const at = end - this.skip;
    this.context.view.emulator.write(this.data.subarray(at - 1, at));
    this.done = end;
  }

  // <<Act on a mark>>
  /** Where the last closing and opening marks ended, in the session's output. */
  private closed = -Infinity;
  private opened = -Infinity;

  private mark(mark: string, end: number): void {
    const { locating, context: { view } } = this;
    const place = this.feed(end);
    if (mark.endsWith("h")) {
      const prompt = view.pay(8 * view.columns) ? view.before() : undefined;
      this.opened = place.bytes;
      this.marks.open(prompt);
      if (prompt !== undefined) view.noteRightPrompt();
      return locating.atOpeningMark(prompt);
    }
    const isRepeat =
      place.bytes - this.opened === mark.length &&
      this.opened - this.closed <= mark.length + 1;
    this.closed = place.bytes;
    if (!isRepeat && this.context.awaitsMark && locating.queue.lines.length > 0) {
      if (view.x > 0 || view.cells()?.end !== 0) return this.close(true);
      locating.atClosingMark(true, place);
    }
    this.marks.close();
  }

  // <<Follow the cursor out of the line>>
  private isClosing = false;

  settle(): void {
    if (this.isClosing) this.close(false);
  }

  private close(mayWait: boolean): void {
    const end = this.text.length - (this.end.bytes - this.closed);
    const next = this.text.slice(end, end + TAIL);
    const [move = ""] = /^(?:\x1b\[\d*[BJK]|\r)*\n?/.exec(next) ?? [];
    const mayGoOn = !move.endsWith("\n") && /^(\x1b(\[\d*)?)?$/.test(next.slice(move.length));
    this.isClosing = mayWait && mayGoOn && next.length < TAIL;
    if (this.isClosing) return;
    this.locating.atClosingMark(/[B\n]/.test(move), this.feed(end + move.length));
    this.marks.close();
  }

  // <<Note the jobs that are over>>
  private notices = "";

  noteJobs(): void {
    const { context, marks, context: { view, history } } = this;
    if (!context.hasJob || !view.pay(view.columns)) return;
    const shot = new Snapshot(context, Math.max(view.top, view.y - view.rows), view.y - 1);
    const { text } = shot.after([history.prompt]) ?? shot.from(0, "");
    const count = text.match(JOB_DONE)?.length ?? 0;
    if (count === 0 || text === this.notices) return;
    this.notices = text;
    marks.jobsDone = Math.min(history.jobs, marks.jobsDone + count);
  }
}
