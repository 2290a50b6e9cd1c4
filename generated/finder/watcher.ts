// <<file: finder/watcher.ts>> from appendices/finder/watching.lit.md. Generated: do not edit.
import type { OutputPlace } from "./entry.js";
import { LOOKS } from "./prompts.js";
import type { Scene } from "./scene.js";
import type { Seeker } from "./seeker.js";

// <<Where the watcher stops>>
const MARK = "\x1b[?2004";
const ALTERNATE_SCREEN = "\x1b[?1049h";
const MARKS = /\x1b\[\?2004[hl]/g;
const HOME = /\x1b\[H/;
/** The last byte of `❯` in UTF-8 is 0xaf. Colours may come before the space. */
const SIGN = /[$#%>\xaf](?:\x1b[[(][\d;]{0,20}[mB]){0,4} /;
/** Hide the cursor, choose the rows that scroll, scroll, erase, or leave the screen. */
const REPAINT = /\x1b\[(?:\?25l|[\d;]{0,9}[rSJ]|\?1049l)/;

const anyOf = (...stops: RegExp[]): RegExp =>
  new RegExp(stops.map((stop) => stop.source).join("|"), "g");
const STOPS = { signs: anyOf(MARKS, HOME, SIGN), rows: anyOf(MARKS, HOME, /\n/) };
const STOPS_IN_PANE = {
  signs: anyOf(STOPS.signs, REPAINT), rows: anyOf(STOPS.rows, REPAINT),
};
/** How many bytes of earlier output are kept, for what is split between two events. */
const TAIL = 32;
/** fish's greeting, and the `⏎` that it prints and erases before a prompt. */
const FISH = ["\xe2\x8f\x8e \r\x1b[K", "Welcome to fish"];

export class Watcher {
  /** The data being watched, and the same as Latin-1 behind the last bytes before it. */
  private data: Buffer = Buffer.alloc(0);
  private text = "";
  /** How much of the text came before the data, and how much has been fed. */
  private skip = 0;
  private done = 0;
  private start: OutputPlace = { offset: 0, bytes: 0 };
  private isPromising = false;

  constructor(private readonly scene: Scene, private readonly seeker: Seeker) {}

  /** `start` is where the data begins. */
  watch(data: Buffer, start: OutputPlace): void {
    // <<Go from stop to stop>>
    const { seeker, scene } = this;
    const tail = this.text.slice(-TAIL);
    const text = tail + data.toString("latin1");
    [this.data, this.text, this.start] = [data, text, start];
    this.skip = this.done = tail.length;
    if (this.isClosing) this.close(true);
    const lacksSign = !scene.hadMarks && !LOOKS.prompt.test(scene.prompt || "$");
    for (let at = this.done > this.skip ? this.done : 0; ; at = Math.max(at, this.done)) {
      const isEager = this.isPromising || lacksSign || seeker.patience > 0;
      const { rows, signs } = scene.inMultiplexer ? STOPS_IN_PANE : STOPS;
      const stops: RegExp = seeker.isWaiting ? (isEager ? rows : signs) : MARKS;
      // <<Find the next stop that is not in the old bytes, or leave the loop>>
      let stop: string | undefined;
      stops.lastIndex = at;
      do stop = stops.exec(text)?.[0];
      while (stop !== undefined && stops.lastIndex <= this.skip);
      if (stop === undefined) break;
      at = stops.lastIndex;
      if (stop.startsWith(MARK)) this.mark(stop, at);
      else if (stop === "\n") this.lineFeed(at);
      else if (stop[0] !== "\x1b") this.isPromising = true;
      else if (scene.inMultiplexer) seeker.catchUp(this.feed(at - 1));
      else if (scene.isPlain && scene.pay(256)) {
        this.feed(at - stop.length);
        seeker.tally.count(scene.view.before());
      }
    }
    if (seeker.queue.lines.length > 0) {
      scene.since.fullScreen ||= this.shows(ALTERNATE_SCREEN, this.skip, text.length);
    }
    this.feed(text.length);
  }

  // <<Feed the emulator up to a place>>
  private feed(to: number): OutputPlace {
    const { scene, seeker, skip, done, start: { offset, bytes } } = this;
    if (to > done) {
      scene.view.emulator.write(this.data.subarray(done - skip, to - skip));
      const text = this.text.slice(done, to);
      const isRelayed = scene.shell.role === "relay";
      scene.showsFish ||= isRelayed && FISH.some((sign) => this.shows(sign, done, to));
      if (seeker.isWaiting) seeker.tally.add(text, { offset, bytes: bytes + done - skip });
      this.done = to;
    }
    return { offset, bytes: bytes + this.done - skip };
  }

  /** Whether `sign` ends between two places in the text. */
  private shows(sign: string, from: number, to: number): boolean {
    return this.text.slice(Math.max(0, from - sign.length + 1), to).includes(sign);
  }

  private lineFeed(end: number): void {
    const { offset, bytes } = this.feed(end - 1);
    this.isPromising = false;
    this.seeker.beforeLineFeed({ offset, bytes: bytes + 1 });
    this.scene.view.emulator.write(this.data.subarray(end - 1 - this.skip, end - this.skip));
    this.done = end;
  }

  // <<Act on a mark>>
  private editors = 0;
  /** Where the last closing and opening marks ended, in the session's output. */
  private closed = -Infinity;
  private opened = -Infinity;

  private mark(mark: string, end: number): void {
    const { scene, seeker } = this;
    const { bytes } = this.feed(end);
    if (mark.endsWith("h")) {
      this.opened = bytes;
      scene.editing ||= ++this.editors;
      return seeker.opened();
    }
    const isRepeat =
      bytes - this.opened === mark.length && this.opened - this.closed <= mark.length + 1;
    this.closed = bytes;
    if (!isRepeat && scene.awaitsMark && seeker.queue.lines.length > 0) {
      if (!scene.view.isAtEmptyRow) return this.close(true);
      seeker.closed(true, this.feed(end));
    }
    scene.editing = 0;
  }

  // <<Follow the cursor out of the line>>
  private isClosing = false;

  settle(): void {
    if (this.isClosing) this.close(false);
  }

  private close(mayWait: boolean): void {
    const end = this.skip + this.closed - this.start.bytes;
    const next = this.text.slice(end, end + TAIL);
    const [move = ""] = /^(?:\x1b\[\d*[BJK]|\r)*\n?/.exec(next) ?? [];
    const mayGoOn = !move.endsWith("\n") && /^(\x1b(\[\d*)?)?$/.test(next.slice(move.length));
    this.isClosing = mayWait && mayGoOn && next.length < TAIL;
    if (this.isClosing) return;
    this.seeker.closed(/[B\n]/.test(move), this.feed(end + move.length));
    this.scene.editing = 0;
  }
}
