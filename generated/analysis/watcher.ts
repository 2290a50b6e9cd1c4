// <<file: analysis/watcher.ts>> from appendices/commands-lines.lit.md. Generated: do not edit.
import type { OutputPlace } from "./entry.js";
import type { Queue } from "./queue.js";
import type { Scene } from "./scene.js";

const MARK = "\x1b[?2004";
// <<Where the watcher stops>>
const STOPS = {
  marks: /\x1b\[\?2004[hl]/g,
  prompts: /\x1b\[\?2004[hl]|[$#%>\xaf](?:\x1b[[(][\d;]{0,20}[mB]){0,4} /g,
  rows: /\x1b\[\?2004[hl]|\n|\x1b\[H/g,
};
const PATIENCE = 256;
/** fish's greeting, and the `⏎` that it prints and erases before a prompt. */
const FISH = /\r\xe2\x8f\x8e \r|Welcome to fish/;

export class Watcher {
  private tail = "";
  private editors = 0;
  /** Where the last closing and opening marks ended, in the session's output. */
  private closed = -9;
  private opened = -9;

  constructor(private readonly scene: Scene, private readonly queue: Queue) {}

  /** `place` is where the data begins. */
  watch(data: Buffer, place: OutputPlace): void {
    // <<Feed the emulator from stop to stop>>
    const { queue, scene } = this;
    const skip = this.tail.length;
    const text = this.tail + data.toString("latin1");
    this.tail = text.slice(-MARK.length);
    let done = skip;
    const feed = (to: number): OutputPlace => {
      if (to > done) scene.view.emulator.write(data.subarray(done - skip, to - skip));
      if (scene.shell.role === "relay") scene.showsFish ||= FISH.test(text.slice(done, to));
      const from = { offset: place.offset, bytes: place.bytes + done - skip };
      if (to > done && queue.isWaiting) queue.tally.add(text.slice(done, to), from);
      done = Math.max(done, to);
      return { offset: place.offset, bytes: place.bytes + done - skip };
    };
    for (let at = 0, promising = false; ; ) {
      const eager = promising || queue.misses < PATIENCE || scene.isPlain;
      const stops: RegExp = !queue.isWaiting ? STOPS.marks : eager ? STOPS.rows : STOPS.prompts;
      stops.lastIndex = at;
      const stop = stops.exec(text)?.[0];
      if (stop === undefined) break;
      at = stops.lastIndex;
      promising = stop !== "\n" && stop[0] !== "\x1b";
      if (at <= skip || promising) continue;
      if (stop.startsWith(MARK)) this.mark(stop, feed, text.slice(at, at + 32), at);
      else if (stop !== "\n") {
        feed(at - stop.length);
        if (scene.isPlain && scene.pay(256)) queue.tally.count(scene.view.before());
      } else {
        const { offset, bytes } = feed(at - 1);
        queue.beforeLineFeed({ offset, bytes: bytes + 1 });
        scene.view.emulator.write(data.subarray(done - skip, ++done - skip));
      }
      at = Math.max(at, done);
    }
    if (text.includes("\x1b[?1049h")) scene.since.fullScreen = true;
    feed(text.length);
    if (queue.misses >= PATIENCE && /[$#%>] /.test(text.slice(-256))) queue.misses = PATIENCE - 1;
  }

  // <<Act on a mark>>
  private mark(mark: string, feed: (to: number) => OutputPlace, next: string, at: number): void {
    const { scene, queue } = this;
    const { view } = scene;
    let place = feed(at);
    if (mark.endsWith("h")) {
      this.opened = place.bytes;
      scene.editing ||= ++this.editors;
      return queue.opened();
    }
    const isRepeat = place.bytes - this.opened === 8 && this.opened - this.closed <= 9;
    this.closed = place.bytes;
    if (!isRepeat && scene.editing > 0 && queue.hasLines && !scene.isPlain) {
      const { y } = view;
      const isBelow = view.emulator.core.buffer.x === 0 && view.row(y).text === "";
      const [move = ""] = /^(?:\x1b\[\d*[BJK]|\r)*\n?/.exec(isBelow ? "" : next) ?? [];
      place = feed(at + move.length);
      queue.closed(isBelow || /[B\n]/.test(move), place);
    }
    scene.editing = 0;
  }
}
