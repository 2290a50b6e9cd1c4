// <<file: analysis/watcher.ts>> from appendices/commands-lines.lit.md. Generated: do not edit.
import type { OutputPlace } from "./entry.js";
import { LOOKS } from "./prompts.js";
import type { Scene } from "./scene.js";
import type { Seeker } from "./seeker.js";

// <<Where the watcher stops>>
const MARK = "\x1b[?2004";
const STOPS = {
  marks: /\x1b\[\?2004[hl]/g,
  signs: /\x1b\[(?:\?2004[hl]|H)|[$#%>\xaf](?:\x1b[[(][\d;]{0,20}[mB]){0,4} /g,
  rows: /\x1b\[(?:\?2004[hl]|H)|\n/g,
};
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
    const tail = this.text.slice(-MARK.length);
    const text = (this.text = tail + data.toString("latin1"));
    [this.data, this.start, this.skip, this.done] = [data, start, tail.length, tail.length];
    const lacksSign = !scene.hadMarks && !LOOKS.prompt.test(scene.prompt || "$");
    for (let at = 0; ; at = Math.max(at, this.done)) {
      const isEager = this.isPromising || lacksSign || seeker.patience > 0;
      const stops: RegExp = STOPS[seeker.isWaiting ? (isEager ? "rows" : "signs") : "marks"];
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
      else if (scene.isPlain && scene.pay(256)) {
        this.feed(at - stop.length);
        seeker.tally.count(scene.view.before());
      }
    }
    if (seeker.queue.lines.length > 0) scene.since.fullScreen ||= text.includes("\x1b[?1049h");
    this.feed(text.length);
  }

  // <<Feed the emulator up to a place>>
  private feed(to: number): OutputPlace {
    const { scene, seeker, skip, done, start: { offset, bytes } } = this;
    if (to > done) {
      scene.view.emulator.write(this.data.subarray(done - skip, to - skip));
      const text = this.text.slice(done, to);
      scene.showsFish ||= scene.shell.role === "relay" && FISH.some((s) => text.includes(s));
      if (seeker.isWaiting) seeker.tally.add(text, { offset, bytes: bytes + done - skip });
      this.done = to;
    }
    return { offset, bytes: bytes + this.done - skip };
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
    const { scene, seeker, scene: { view } } = this;
    const { bytes } = this.feed(end);
    if (mark.endsWith("h")) {
      this.opened = bytes;
      scene.editing ||= ++this.editors;
      return seeker.opened();
    }
    const isRepeat = bytes - this.opened === 8 && this.opened - this.closed <= 9;
    this.closed = bytes;
    if (!isRepeat && scene.awaitsMark && seeker.queue.lines.length > 0) {
      const isBelow = view.isAtEmptyRow;
      const next = isBelow ? "" : this.text.slice(end, end + 32);
      const [move = ""] = /^(?:\x1b\[\d*[BJK]|\r)*\n?/.exec(next) ?? [];
      seeker.closed(isBelow || /[B\n]/.test(move), this.feed(end + move.length));
    }
    scene.editing = 0;
  }
}
