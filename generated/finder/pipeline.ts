// <<file: finder/pipeline.ts>> from appendices/finder/index.lit.md. Generated: do not edit.
import { charsetOf } from "../emulator/charset.js";
import { WallClock } from "../format/clock.js";
import { type Covered, coverOf } from "../format/cover.js";
import { type Cover, type Event, type EventOf, SECOND } from "../format/events.js";
import { Classifier } from "./classify/classifier.js";
import { Context } from "./context.js";
import type { Findings } from "./entry.js";
import { CommandHistory } from "./history.js";
import { LineAssembler } from "./input/assembler.js";
import type { KeyDecoder } from "./input/keys.js";
import type { Stamp } from "./input/line.js";
import { TerminalState } from "./listener.js";
import { HookMessages } from "./locate/hook-messages.js";
import { Locating } from "./locate/locating.js";
import { EditorMarks } from "./marks.js";
import { OutputScanner } from "./locate/output.js";
import type { View } from "./view.js";

export class Pipeline {
  // <<The stages of the finder>>
  private readonly clock = new WallClock();
  private readonly terminal = new TerminalState();
  private readonly assembler: LineAssembler;
  private readonly locating: Locating;
  private readonly scanner: OutputScanner;
  private readonly classifier: Classifier;
  private hooks: HookMessages | undefined;
  /** The times of the latest output and input. */
  private outputTime = 0;
  private inputTime: number | undefined;

  constructor(
    readonly session: number,
    private readonly view: View,
    private readonly decoder: KeyDecoder,
    private readonly findings: Findings,
  ) {
    decoder.reset("utf-8");
    const [marks, history] = [new EditorMarks(), new CommandHistory()];
    const context = new Context(view, this.terminal, marks, history);
    this.assembler = new LineAssembler(context);
    this.classifier = new Classifier(context, history, findings);
    this.locating = new Locating(context, this.classifier);
    this.scanner = new OutputScanner(context, marks, this.locating);
  }

  see(event: Event): void {
    this.noteCover(coverOf(event));
    this.clock.see(event);
    this.terminal.see(event);
    // <<Pass an event to the stage that needs it>>
    switch (event.type) {
      case "output": return this.takeOutput(event);
      case "input": return this.takeInput(event);
      case "act": return this.takeAct(event);
      case "listener": return this.locating.clues.hear();
      case "details":
      case "import": return this.takeDetails(event);
      case "end": return this.classifier.pending.ended(event.status);
      case "locale":
        this.decoder.reset(charsetOf(event.entries, this.terminal.environment));
        break;
      case "resize":
        this.scanner.settle();
        this.locating.forgetRows();
    }
    this.view.emulator.see(event);
  }

  // <<Take output>>
  private takeOutput({ data, offset, time, own }: EventOf<"output">): void {
    const { locating, scanner, classifier: { pending } } = this;
    this.view.earn(data.length);
    locating.queue.noteTaken();
    let done = 0;
    for (const { end, text, stale, status } of this.hooks?.read(data) ?? []) {
      scanner.scan(data.subarray(done, end), offset);
      done = end;
      if (status !== undefined) pending.finished(status);
      else {
        locating.confirm();
        const isNews = !stale && !pending.hasLineForMessage;
        if (isNews) locating.see({ at: "hook", text, output: scanner.end });
        pending.ran(text, stale);
      }
    }
    scanner.scan(data.subarray(done), offset);
    if (!this.view.isAlternate) this.view.leavePane();
    if (!own) this.outputTime = time;
    this.assembler.noteOutput(data, !own);
  }

  // <<Take input>>
  private takeInput(event: EventOf<"input">): void {
    const { assembler, locating, view, locating: { context } } = this;
    const hasAnswered = this.outputTime >= (this.inputTime ?? 0);
    this.inputTime = event.time;
    view.earn(event.data.length);
    const keys = this.decoder.keys(event.data, !context.isPlain);
    if (keys.length === 0) return;
    this.scanner.settle();
    if (context.inMultiplexer) view.findPane();
    const isSilent = event.time - this.outputTime > SECOND / 3 && !assembler.isUnanswered;
    if (assembler.isIdle) locating.beforeLine(isSilent);
    assembler.look();
    for (const key of keys) {
      const line = assembler.press(key, () => this.stamp(event));
      if (!line) continue;
      locating.add(line);
      const isAlone = keys.length === 1 && hasAnswered;
      locating.see({ at: "enter", line, isAlone, output: line.output });
    }
  }

  private stamp(event: Event & Covered): Stamp {
    const { session, offset, time: elapsed, signer } = event;
    const [time, cover] = [this.clock.iso(elapsed), coverOf(event)];
    const when = { session, time, elapsed, offset, cover, signer };
    return { when, output: this.scanner.end };
  }

  // <<Take what the recorder says>>
  private takeAct(event: EventOf<"act">): void {
    const { assembler, locating } = this;
    if (event.fields.act === "withheld") {
      assembler.look();
      locating.add({ ...assembler.finish("enter", this.stamp(event)), withheld: true });
    } else if (event.fields.act === "end-of-input" && !assembler.isIdle) {
      locating.add(assembler.finish("enter", this.stamp(event)));
    }
  }

  private takeDetails(event: EventOf<"details" | "import">): void {
    const nonce = event.fields["hooks.nonce"];
    if (nonce) this.hooks ??= new HookMessages(nonce);
    this.classifier.launched(event, this.stamp(event));
  }

  // <<End the session's pipeline>>
  private cover: Cover | undefined;

  private noteCover(cover: Cover): void {
    if (cover !== (this.cover ?? cover)) this.decideAll();
    this.cover = cover;
  }

  private decideAll(): void {
    this.scanner.settle();
    this.locating.giveUp();
    this.locating.forgetRows();
    this.classifier.finish();
  }

  end(): void {
    this.decideAll();
    if (this.inputTime !== undefined || this.terminal.details) return;
    const reason = "no input was recorded, so commands cannot be established";
    this.findings.gap?.(this.session, reason);
  }
}
