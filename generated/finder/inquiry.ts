// <<file: finder/inquiry.ts>> from appendices/finder/index.lit.md. Generated: do not edit.
import { WallClock } from "../format/clock.js";
import { type Event, type EventOf, type Fields, SECOND } from "../format/events.js";
import { listOf } from "../format/summary.js";
import { shellQuote } from "../format/text.js";
import { charsetOf } from "../emulator/charset.js";
import { Docket } from "./docket.js";
import type { Findings, OutputPlace } from "./entry.js";
import { Judge } from "./judge.js";
import type { Keyboard } from "./keys.js";
import type { Line } from "./line.js";
import {
  baseName, isInteractiveShell, isShellName, listenerOf, NOBODY,
} from "./listener.js";
import { inheritedPrompt } from "./prompts.js";
import { Reports } from "./reports.js";
import { Scene } from "./scene.js";
import { Seeker } from "./seeker.js";
import { type Typed, Typist } from "./typist.js";
import type { View } from "./view.js";
import { Watcher } from "./watcher.js";

export class Inquiry {
  // <<The parts of an inquiry>>
  private readonly clock = new WallClock();
  private readonly scene: Scene;
  private readonly docket: Docket;
  private readonly seeker: Seeker;
  private readonly typist: Typist;
  private readonly watcher: Watcher;
  private reports: Reports | undefined;
  private environment: readonly string[] = [];
  private details: Fields | undefined;
  /** The end of the output so far, and the times of the latest output and keys. */
  private output: OutputPlace = { offset: 0, bytes: 0 };
  private outputTime = 0;
  private inputTime: number | undefined;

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
    this.seeker = new Seeker(this.scene, new Judge(this.scene, this.docket));
    this.typist = new Typist(this.scene);
    this.watcher = new Watcher(this.scene, this.seeker);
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
      case "locale": this.keyboard.reset(charsetOf(event.entries, this.environment)); break;
      case "environment":
        this.environment = event.entries;
        this.scene.inheritedPrompt = inheritedPrompt(event.entries);
        this.scene.isDumb = event.entries.includes("TERM=dumb");
        break;
      case "resize":
        this.catchUp();
        this.seeker.confirmDraft();
        this.view.setFloor();
    }
    this.view.emulator.see(event);
  }

  // <<Take output>>
  private takeOutput({ data, offset, time, own }: EventOf<"output">): void {
    const { seeker, docket, typist } = this;
    this.view.earn(data.length);
    seeker.queue.noteTaken();
    let done = 0;
    const watchTo = (end: number): void => {
      this.watcher.watch(data.subarray(done, end), { offset, bytes: this.output.bytes });
      this.output = { offset, bytes: this.output.bytes + end - done };
      done = end;
    };
    for (const { end, text, stale, status } of this.reports?.read(data) ?? []) {
      watchTo(end);
      if (status === undefined) {
        seeker.reported(stale ? "" : text, this.output);
        docket.ran(text, stale);
      } else docket.finished(status);
    }
    watchTo(data.length);
    if (!this.view.isAlternate) this.view.pane = undefined;
    if (!own) [typist.unanswered, this.outputTime] = [false, time];
    typist.newRow ||= !typist.isIdle && data.includes("\n");
  }

  private catchUp(): void {
    this.watcher.settle();
    this.seeker.catchUp(this.output);
  }

  // <<Take input>>
  private takeInput(event: EventOf<"input">): void {
    const { scene, typist, seeker, view } = this;
    const hasAnswered = this.outputTime >= (this.inputTime ?? 0);
    this.inputTime = event.time;
    view.earn(event.data.length);
    const keys = this.keyboard.keys(event.data, !scene.isPlain);
    if (keys.length === 0) return;
    this.catchUp();
    if (scene.inMultiplexer && scene.pay(view.columns)) view.findPane();
    // <<Stop waiting for old lines if the shell is at rest>>
    if (typist.isIdle) {
      seeker.confirmDraft();
      const { role, unread } = scene.listener;
      const isQuiet = event.time - this.outputTime > SECOND / 3 && !typist.unanswered;
      const mayRest = isQuiet && role !== "program" && !unread && seeker.queue.lines.length > 0;
      if (mayRest && scene.prompts.isKnown(view.before())) seeker.giveUp();
    }
    typist.look();
    for (const key of keys) {
      const typed = typist.press(key);
      const line = typed && this.submit(typed, event);
      const isAlone = keys.length === 1 && hasAnswered;
      if (line && scene.inMultiplexer) seeker.submittedInPane(line, isAlone);
    }
  }

  private submit(typed: Typed, { session, offset, time }: Event, withheld?: true): Line {
    const { listener, moves } = this.scene;
    const when = { session, time: this.clock.iso(time), elapsed: time, offset };
    const line: Line = { ...typed, when, listener, moves, withheld, output: this.output };
    this.scene.since.reader = undefined;
    this.seeker.add(line);
    return line;
  }

  // <<Take what the recorder says>>
  private takeAct(event: EventOf<"act">): void {
    const { act } = event.fields;
    if (act === "withheld") {
      this.typist.look();
      this.submit(this.typist.finish("enter"), event, true);
    } else if (act === "end-of-input" && !this.typist.isIdle) {
      this.submit(this.typist.finish("enter"), event);
    }
  }

  private takeListener(fields: Fields): void {
    const { scene, scene: { listener, shell } } = this;
    const { program: exe, ...details } = this.details ?? {};
    const isNameless = fields.argc === "0" && fields.pid !== undefined;
    if (isNameless && listener === NOBODY && exe) {
      scene.hear(listenerOf({ ...details, ...fields, exe, program: baseName(exe) }));
    } else if (!isNameless || fields.pid !== shell.pid || fields.program !== shell.name) {
      scene.hear(listenerOf(fields));
    }
  }

  private takeDetails(event: EventOf<"details" | "import">): void {
    const { type, fields, session, offset, time } = event;
    const argv = listOf(fields, "argv");
    const nonce = fields["hooks.nonce"];
    if (nonce) this.reports ??= new Reports(nonce);
    if (argv.length > 0) this.details = fields;
    this.scene.quiet ||= listOf(fields, "option").includes("--echo=never");
    const text = type === "import" ? importedCommand(fields.command) : launchedCommand(argv);
    if (!text || this.scene.previous !== "") return;
    this.scene.addToCommand(text);
    this.docket.add({
      session, time: this.clock.iso(time), elapsed: time, offset, text,
      status: "submitted", kind: "command", basis: "argv", certain: true,
      program: argv[0] && baseName(argv[0]), cwd: fields.cwd,
      output: { offset, bytes: this.output.bytes },
    });
  }

  // <<End the inquiry>>
  end(): void {
    this.catchUp();
    this.seeker.giveUp();
    this.docket.release(true);
    if (this.inputTime !== undefined || this.details) return;
    const reason = "no input was recorded, so commands cannot be established";
    this.findings.gap?.(this.session, reason);
  }
}

// <<The command that a session was started with>>
function launchedCommand(argv: readonly string[]): string | undefined {
  if (argv.length === 3 && argv[1] === "-c" && isShellName(argv[0])) return argv[2];
  return isInteractiveShell(argv) ? undefined : argv.map(shellQuote).join(" ");
}

function importedCommand(command = ""): string | undefined {
  return isInteractiveShell(command.split(" ", 64)) ? undefined : command;
}
