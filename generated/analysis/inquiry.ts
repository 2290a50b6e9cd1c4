// <<file: analysis/inquiry.ts>> from appendices/commands.lit.md. Generated: do not edit.
import { WallClock } from "../format/clock.js";
import { type Event, type EventOf, type Fields, SECOND } from "../format/events.js";
import { listOf } from "../format/summary.js";
import { shellQuote } from "../format/text.js";
import { charsetOf } from "../terminal/charset.js";
import { Docket } from "./docket.js";
import type { Findings, OutputPlace } from "./entry.js";
import { Judge } from "./judge.js";
import type { Keyboard } from "./keys.js";
import type { Line } from "./line.js";
import {
  baseName, isInteractiveShell, isShellName, listenerOf, MULTIPLEXER, NOBODY,
} from "./listener.js";
import { inheritedPrompt } from "./prompts.js";
import { Queue } from "./queue.js";
import { Reports } from "./reports.js";
import { Scene } from "./scene.js";
import { type Typed, Typist } from "./typist.js";
import type { View } from "./view.js";
import { Watcher } from "./watcher.js";

export class Inquiry {
  // <<The parts of an inquiry>>
  private readonly clock = new WallClock();
  private readonly scene: Scene;
  private readonly docket: Docket;
  private readonly queue: Queue;
  private readonly typist: Typist;
  private readonly watcher: Watcher;
  private reports: Reports | undefined;
  private environment: readonly string[] = [];
  /** The end of the output so far, and its time. */
  private output: OutputPlace = { offset: 0, bytes: 0 };
  private outputTime = 0;
  private inputTime = 0;
  private hasInput = false;
  private details: Fields = {};
  private isLaunched = false;

  constructor(
    readonly session: number,
    private readonly view: View,
    private readonly keyboard: Keyboard,
    private readonly findings: Findings,
  ) {
    view.setFloor();
    keyboard.reset("utf-8");
    this.scene = new Scene(view);
    this.docket = new Docket(findings);
    this.queue = new Queue(this.scene, new Judge(this.scene, this.docket));
    this.typist = new Typist(this.scene);
    this.watcher = new Watcher(this.scene, this.queue);
  }

  see(event: Event): void {
    this.clock.see(event);
    // <<Pass an event to the part that needs it>>
    switch (event.type) {
      case "output": return this.takeOutput(event);
      case "input": return this.takeInput(event);
      case "act": return this.takeAct(event);
      case "listener": return this.takeListener(event.fields);
      case "details":
      case "import": return this.takeDetails(event);
      case "end": return this.docket.ended(event.status);
      case "environment":
        this.environment = event.entries;
        this.scene.inheritedPrompt = inheritedPrompt(event.entries);
        this.scene.isDumb = event.entries.includes("TERM=dumb");
        break;
      case "locale": this.keyboard.reset(charsetOf(event.entries, this.environment)); break;
      case "resize":
        this.queue.confirmDraft();
        this.view.setFloor();
    }
    this.view.emulator.see(event);
  }

  // <<Take output>>
  private takeOutput({ data, offset, time, own }: EventOf<"output">): void {
    const { queue, docket } = this;
    this.scene.credit = Math.min(this.scene.credit + 64 * data.length, 1 << 26);
    queue.noteTaken();
    let done = 0;
    const watchTo = (end: number): void => {
      this.watcher.watch(data.subarray(done, end), { offset, bytes: this.output.bytes });
      this.output = { offset, bytes: this.output.bytes + end - done };
      done = end;
    };
    for (const report of this.reports?.read(data) ?? []) {
      watchTo(report.end);
      if (report.status !== undefined) docket.finished(report.status);
      else {
        queue.ran(report.stale ? "" : report.text, this.output);
        docket.ran(report.text, report.stale);
      }
    }
    watchTo(data.length);
    if (queue.isWaiting && this.scene.inMultiplexer) queue.sweep(this.output);
    if (!this.view.isAlternate) this.view.findPane(false);
    if (!own) [this.typist.unanswered, this.outputTime] = [false, time];
    this.typist.newRow ||= !this.typist.isIdle && data.includes(10);
  }

  // <<Take input>>
  private takeInput(event: EventOf<"input">): void {
    const { scene, typist, queue, view } = this;
    this.hasInput = true;
    scene.credit += 64 * event.data.length;
    const keys = this.keyboard.keys(event.data, !(scene.listener.canonical && scene.shell.plain));
    if (keys.length === 0) return;
    if (typist.isIdle) queue.confirmDraft();
    view.findPane(scene.inMultiplexer);
    const isAlone = keys.length === 1 && this.outputTime >= this.inputTime;
    this.inputTime = event.time;
    const hasRested = event.time - this.outputTime > SECOND / 3 && !typist.unanswered;
    const { role, unread } = scene.listener;
    if (typist.isIdle && queue.hasLines && hasRested && role !== "program" && !unread) {
      if (scene.prompts.isKnown(view.before())) queue.giveUp();
    }
    typist.look();
    for (const key of keys) {
      const typed = typist.press(key);
      const line = typed && this.submit(typed, event);
      if (line && scene.inMultiplexer) queue.submittedInPane(line, isAlone);
    }
  }

  private submit(typed: Typed, { session, offset, time }: Event, withheld?: true): Line {
    const { listener, moves } = this.scene;
    const when = { session, time: this.clock.iso(time), elapsed: time, offset };
    const line: Line = { ...typed, when, listener, moves, withheld, output: this.output };
    this.queue.add(line);
    return line;
  }

  private takeAct(event: EventOf<"act">): void {
    const { act } = event.fields;
    if (act === "withheld") {
      this.typist.look();
      this.submit(this.typist.finish("enter"), event, true);
    } else if (act === "end-of-input" && !this.typist.isIdle) {
      this.submit(this.typist.finish("enter"), event);
    }
  }

  // <<List the command that the session was started with>>
  private takeDetails(event: EventOf<"details" | "import">): void {
    const { fields, session, offset, time } = event;
    const argv = listOf(fields, "argv");
    if (event.type === "details" && argv.length > 0) [this.hasInput, this.details] = [true, fields];
    if (fields["hooks.nonce"]) this.reports ??= new Reports(fields["hooks.nonce"]);
    const isForShell = argv.length === 3 && argv[1] === "-c";
    const whole = isInteractiveShell(argv) ? undefined : argv.map(shellQuote).join(" ");
    const text = event.type === "import" ? fields.command : isForShell && isShellName(argv[0]) ? argv[2] : whole;
    if (!text || this.isLaunched || isInteractiveShell(text.split(" ")) && event.type === "import") return;
    this.isLaunched = true;
    [this.scene.previous, this.scene.multiplexed] = [text.slice(0, 4096), MULTIPLEXER.test(text)];
    this.docket.add({
      session, time: this.clock.iso(time), elapsed: time, offset, text,
      status: "submitted", kind: "command", basis: "argv", certain: true,
      program: argv[0] && baseName(argv[0]), cwd: fields.cwd,
      output: { offset, bytes: this.output.bytes },
    });
  }

  private takeListener(fields: Fields): void {
    const { listener, shell } = this.scene;
    const { program: exe, ...details } = this.details;
    const known = [shell, listener].some(({ pid }) => pid !== undefined && pid === fields.pid);
    if (fields.argc !== "0" || (!known && listener !== NOBODY)) this.scene.hear(listenerOf(fields));
    else if (!known) this.scene.hear(listenerOf({ ...details, ...fields, exe, program: baseName(exe) }));
  }

  // <<End the inquiry>>
  end(): void {
    this.queue.giveUp();
    this.docket.release(true);
    if (this.hasInput) return;
    this.findings.gap?.(this.session, "no input was recorded, so commands cannot be established");
  }
}
