// <<file: finder/pipeline.ts>> from appendices/finder/index.lit.md. Generated: do not edit.
import { charsetOf } from "../emulator/charset.js";
import { WallClock } from "../format/clock.js";
import { coverOf } from "../format/cover.js";
import { type Cover, type Event, type EventOf, SECOND } from "../format/events.js";
import { Classifier } from "./classify/classifier.js";
import { Context } from "./context.js";
import type { Findings } from "./entry.js";
import { CommandHistory } from "./history.js";
import type { InputReceiver } from "./input/assembler.js";
import type { KeyDecoder } from "./input/keys.js";
import type { EndedLine } from "./input/line.js";
import { KeyRouter } from "./input/router.js";
import type { KeyRun, KeysRule, Stamp } from "./input/run.js";
import { TerminalState } from "./listener.js";
import { type HookMessage, HookMessages } from "./locate/hook-messages.js";
import { Locating } from "./locate/locating.js";
import { EditorMarks } from "./marks.js";
import { OutputScanner } from "./locate/output.js";
import type { View } from "./view.js";

export class Pipeline implements InputReceiver {
  // <<The stages of the finder>>
  private readonly clock = new WallClock();
  private readonly terminal = new TerminalState();
  private readonly router: KeyRouter;
  private readonly locating: Locating;
  private readonly scanner: OutputScanner;
  private readonly classifier: Classifier;
  private hooks: HookMessages | undefined;
  private hasInput = false;
  /** Why the next input is a stand-in, in a redacted copy. */
  private redacted: string | undefined;

  constructor(
    readonly session: number,
    private readonly view: View,
    private readonly decoder: KeyDecoder,
    private readonly findings: Findings,
  ) {
    decoder.reset("utf-8");
    view.followPane(false);
    const [marks, history] = [new EditorMarks(), new CommandHistory()];
    const context = new Context(view, this.terminal, marks, history);
    this.router = new KeyRouter(context, decoder, this);
    this.classifier = new Classifier(context, history, this.clock, findings);
    this.locating = new Locating(context, this.classifier);
    this.scanner = new OutputScanner(context, marks, this.locating);
  }

  see(event: Event): void {
    this.noteCover(coverOf(event));
    this.clock.see(event);
    this.terminal.see(event);
    // <<Pass an event to the stage that needs it>>
    if (!this.hasStarted && /^(output|input|act)$/.test(event.type)) this.start();
    switch (event.type) {
      case "output": return this.takeOutput(event);
      case "input": return this.takeInput(event);
      case "act": return this.takeAct(event);
      case "listener": return this.locating.clues.hear();
      case "details":
      case "import": return this.takeDetails(event);
      case "redaction":
        if (event.fields.in === "keys") this.redacted = event.fields.reason ?? "";
        return;
      case "end": return this.classifier.pending.ended(event.status);
      case "locale":
        this.decoder.reset(charsetOf(event.entries, this.terminal.environment));
        break;
      case "resize":
        this.scanner.settle();
        this.router.assembler.beforeResize();
        this.locating.forgetRows();
    }
    this.setUp.push(event);
    if (this.hasStarted || this.setUp.length > 16) this.start();
  }

  // <<Take output>>
  private takeOutput(event: EventOf<"output">): void {
    const { locating, scanner, classifier: { pending } } = this;
    this.view.earn(event.data.length);
    this.router.output(event);
    locating.queue.noteTaken();
    let done = 0;
    for (const message of this.hooks?.read(event.data) ?? []) {
      scanner.scan(event.data.subarray(done, message.end), event);
      done = message.end;
      if (message.kind === "status") pending.finished(parseInt(message.text) || 0);
      else if (message.kind === "missed") pending.missed(message.text);
      else this.takeCommand(message, event);
    }
    scanner.scan(done > 0 ? event.data.subarray(done) : event.data, event);
    if (!this.view.isAlternate) this.view.followPane(false);
  }

  private takeCommand({ text, kind }: HookMessage, event: Event): void {
    const stale = kind === "stale";
    const { locating, scanner, classifier, classifier: { pending } } = this;
    const isNews = (): boolean => !stale && text !== "" && !pending.hasLineForMessage;
    locating.confirm();
    if (isNews()) locating.see({ at: "hook", text, output: scanner.end });
    if (isNews() && !locating.context.awaitsMark) this.router.assembler.endByShell();
    if (isNews() && !locating.context.awaitsMark) {
      classifier.ranUntyped(text, this.stamp(event));
    }
    pending.ran(text, stale);
  }

  // <<Take input>>
  private takeInput(event: EventOf<"input">): void {
    this.hasInput = true;
    this.view.earn(event.data.length);
    this.router.input(event);
    this.redacted = undefined;
  }

  beforeKeys({ time }: Event, isAnswered: boolean): void {
    const { locating, scanner, view } = this;
    scanner.settle();
    if (isAnswered && locating.queue.lines.length > 0) {
      locating.see({ at: "key", output: scanner.end });
    }
    view.followPane(locating.context.inMultiplexer);
    const isSilent = time - (scanner.end.elapsed ?? 0) > SECOND / 3;
    if (this.router.assembler.isIdle) locating.beforeLine(isAnswered, isSilent);
    scanner.noteJobs();
  }

  line(line: EndedLine): void {
    this.locating.add(line);
    if (line.isOver) this.locating.giveUp();
  }

  leavePane(): void {
    this.locating.giveUp();
  }

  keys(run: KeyRun, rule: KeysRule): void {
    this.classifier.keys(run, rule);
  }

  stamp(event: Event): Stamp {
    const { session, offset, time: elapsed, signer } = event;
    const [wall, cover, pane] = [this.clock.at(elapsed), coverOf(event), this.view.pane?.id];
    const { redacted, scanner: { end: output } } = this;
    const when = { session, wall, elapsed, offset, cover, signer, pane, redacted };
    return { when, output };
  }

  // <<Take what the recorder says>>
  private readonly setUp: Event[] = [];
  private hasStarted = false;

  private start(): void {
    this.hasStarted = true;
    for (const event of this.setUp.splice(0)) this.view.emulator.see(event);
  }

  private takeAct(event: EventOf<"act">): void {
    const { router: { assembler }, terminal: { listener } } = this;
    const key = { stamp: this.stamp(event), listener, keys: "", bytes: 0 };
    if (event.fields.act === "withheld") {
      assembler.beforeKeys(event.time, true);
      assembler.finish("enter", key, { withheld: true });
    } else if (event.fields.act === "end-of-input" && !assembler.isIdle) {
      assembler.finish("enter", key);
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
    if (!this.hasStarted) return this.classifier.finish();
    this.scanner.settle();
    this.locating.see({ at: "key", output: this.scanner.end });
    this.router.flush();
    this.locating.giveUp();
    this.locating.forgetRows();
    this.classifier.finish();
  }

  end(): void {
    this.decideAll();
    if (this.hasInput || this.terminal.details) return;
    const reason = "no input was recorded, so commands cannot be established";
    this.findings.gap?.(this.session, reason);
  }
}
