// <<file: record/session.ts>> from forscript.lit.md. Generated: do not edit.
import { describeError } from "../format/errors.js";
import type { Fields } from "../format/events.js";
import { harmless } from "../format/text.js";
import { SIGNALS } from "../system/child.js";
import type { Program, Route, RunningChild } from "../system/route.js";
import { EndOfInput } from "./end-of-input.js";
import type { Journal } from "./journal.js";
import { Relay } from "./relay.js";
import type { Settings } from "./settings.js";

// <<How a session can end>>
export interface Outcome {
  reason: "exit" | "signal" | "output-limit" | "idle" | "failure";
  cause?: string;
  /** The signal that ended the recorder. */
  signal?: number;
  /** The child's exit code, or 128 plus its signal. */
  status?: number;
  error?: unknown;
}

const HANGUP: Outcome = { reason: "signal", cause: "SIGHUP", signal: SIGNALS.SIGHUP };

export class Session {
  // <<The state of a session>>
  readonly relay: Relay;
  /** Told the child's process id, before any event that follows its start. */
  readonly onStart: ((pid: number) => void)[] = [];
  /** Told when the child has gone, before the last events are written. */
  readonly onEnding: (() => void)[] = [];
  private state: "running" | "stopping" | "closing" | "closed" = "running";
  private outcome: Outcome = { reason: "exit" };
  private child: RunningChild | undefined;
  private resolve: ((outcome: Outcome) => void) | undefined;

  // <<Connect the relay>>
  constructor(
    readonly settings: Settings,
    readonly route: Route,
    readonly journal: Journal,
  ) {
    this.relay = new Relay(route, journal, settings.omitSecrets, {
      ready: () => this.guard(),
      inputEnded: (lastByte) => this.inputEnded(lastByte),
    });
  }

  // <<Start the session>>
  run(program: Program): Promise<Outcome> {
    return new Promise((resolve) => {
      this.resolve = resolve;
      this.listenForSignals();
      this.guard(() => {
        this.route.outer?.makeRaw();
        this.journal.begin((error) => this.fail(error));
        this.announce("started");
        this.resized();
        this.child = this.route.start(program, () => this.guard(() => this.finish()));
        for (const tell of this.onStart) tell(this.child.pid);
      });
    });
  }

  // <<Guard every entry from the event loop>>
  guard(work?: () => void): void {
    try {
      if (this.state === "running" || this.state === "stopping") work?.();
      if (this.state === "closing") return this.flushScreen();
      if (this.state !== "closed") this.relay.step();
      // <<Stop if the transcript has passed its limit>>
      if (this.state === "running" && this.journal.size > this.settings.outputLimit) {
        this.relay.acceptsOutput = false;
        const cause = `the limit of ${this.settings.outputLimit} bytes was reached`;
        this.stop({ reason: "output-limit", cause });
      }
    } catch (error) {
      this.fail(error);
    }
  }

  after(milliseconds: number, work: () => void): NodeJS.Timeout {
    return setTimeout(() => this.guard(work), milliseconds);
  }

  // <<Answer signals>>
  private listenForSignals(): void {
    const fatal =
      "TERM HUP INT QUIT USR1 USR2 ALRM VTALRM PROF XCPU IO PWR ABRT SYS TRAP STKFLT";
    for (const name of fatal.split(" ").map((short) => `SIG${short}` as NodeJS.Signals)) {
      process.on(name, () => {
        if (this.state === "closing") this.close({ signal: SIGNALS[name] });
        this.guard(() => this.signalled(name));
      });
    }
    process.on("SIGWINCH", () => this.guard(() => this.resized()));
    process.on("SIGCONT", () => this.guard(() => this.continued()));
  }

  private signalled(name: NodeJS.Signals): void {
    this.act({ act: "signal", signal: name });
    this.stop({ reason: "signal", cause: name, signal: SIGNALS[name] });
  }

  private resized(): void {
    const { outer, size } = this.route;
    const now = outer?.size();
    if (!now || now.raw.equals(size.raw)) return;
    this.journal.record({ type: "resize", columns: now.columns, rows: now.rows });
    this.route.resize((this.route.size = now));
  }

  private continued(): void {
    this.act({ act: "signal", signal: "SIGCONT" });
    this.route.outer?.makeRaw();
    this.resized();
  }

  // <<Pass the end of input on>>
  private inputEnded(lastByte: number | undefined): void {
    if (this.route.outer?.fd === 0) return this.stop(HANGUP);
    const end = new EndOfInput(this.route.probe, lastByte);
    const look = (): void => {
      const [key, pause] = end.next();
      if (key !== undefined && this.relay.master.pending === 0) {
        this.act({ act: "end-of-input", key: `${key}` });
        this.relay.master.send(Buffer.of(key));
      }
      this.after(pause, look);
    };
    look();
  }

  // <<Make the child go>>
  stop(outcome: Outcome): void {
    if (this.state !== "running") return;
    this.state = "stopping";
    this.outcome = { ...outcome };
    this.relay.acceptsInput = false;
    if (!this.child) return this.finish();
    this.signalChild(outcome.cause === "SIGTERM" ? "SIGTERM" : "SIGHUP");
    if (outcome.cause === "SIGTERM") this.after(1000, () => this.signalChild("SIGHUP"));
    this.after(3000, () => this.signalChild("SIGKILL"));
    this.after(5000, () => this.finish());
  }

  signalChild(name: NodeJS.Signals): void {
    this.child?.signal(name, this.route.probe?.foregroundGroup());
  }

  get isRunning(): boolean {
    return this.state === "running";
  }

  fail(error: unknown): void {
    const hungUp = this.route.outer?.isGone() && this.relay.screen.failure === error;
    if (!hungUp) this.outcome.error ??= error;
    this.relay.acceptsInput = this.relay.acceptsOutput = false;
    this.stop(hungUp ? HANGUP : { reason: "failure", cause: describeError(error), error });
    setImmediate(() => this.guard());
  }

  // <<Finish the file>>
  private finish(): void {
    this.state = "closing";
    const exit = this.child?.exit;
    this.outcome.status = exit?.status;
    try {
      for (const tell of this.onEnding) tell();
      this.route.stopOutput();
      for (let left = 1 << 20, size = 1; left > 0 && size > 0; left -= size) {
        size = this.relay.carryOutput();
      }
      this.announce("done");
      // <<Write the ending, the end and the seal>>
      const fields: Fields = {
        reason: this.outcome.reason,
        cause: this.outcome.cause,
        status: `${exit?.status ?? "unknown"}`,
        signal: exit?.signal,
        undelivered: `${this.relay.master.pending}`,
        clock: new Date().toISOString(),
      };
      this.journal.record({ type: "ending", fields });
      this.journal.record({ type: "end", status: exit?.status ?? null });
      this.journal.seal();
    } catch (error) {
      this.outcome.error ??= error;
    }
    if (this.outcome.signal !== undefined) setTimeout(() => this.close(), 1000);
  }

  // <<Give the terminal back>>
  private flushScreen(): void {
    const { keyboard, screen, master } = this.relay;
    keyboard.close();
    master.close();
    screen.flush();
    screen.wait(false);
    if (screen.pending === 0) this.close();
  }

  private close(change: Partial<Outcome> = {}): void {
    if (this.state === "closed") return;
    this.state = "closed";
    this.relay.screen.close();
    this.route.outer?.restore();
    setImmediate(() => this.resolve?.({ ...change, ...this.outcome }));
  }

  // <<Speak in the recorder's own voice>>
  private announce(word: "started" | "done"): void {
    if (this.settings.quiet) return;
    const { clock } = this.route;
    const data = Buffer.concat([
      Buffer.from(`forscript ${word} on `),
      clock.localDate(clock.wallTime().seconds),
      Buffer.from(`, file is ${harmless(this.settings.file)}\r\n`),
    ]);
    this.journal.record({ type: "output", data, own: true });
    this.relay.screen.send(data);
  }

  act(fields: Fields): void {
    this.journal.record({ type: "act", fields });
  }
}
