// <<file: replay/player.ts>> from appendices/replay/index.lit.md. Generated: do not edit.
import { isatty } from "node:tty";
import { WallClock } from "../format/clock.js";
import type { Event, Events } from "../format/events.js";
import type { Moment } from "../format/moment.js";
import { userTerminal, PlaybackTerminal } from "../system/playback-terminal.js";
import { charsetOf } from "../emulator/charset.js";
import { type Presenter, presenterOf } from "./presenters.js";
import { keyReader } from "./keys.js";
import { Pace } from "./pace.js";

// <<What a player is given>>
export interface Playback {
  readonly stream: "output" | "input";
  readonly raw: boolean;
  /** Show a carriage return as a line break. */
  readonly breakLines: boolean;
  readonly speed: number;
  /** The longest wait, in milliseconds. */
  readonly longest: number;
  readonly from: Moment | undefined;
}

interface PlaybackOutput {
  write(data: string | Uint8Array): void;
  flush(): void;
}

interface Messages {
  now(message: string): void;
  later(message: string): void;
}

export class Player {
  // <<What a player holds>>
  private readonly pace: Pace;
  private readonly presenter: Presenter;
  private readonly viewer = isatty(1) ? new PlaybackTerminal() : undefined;
  private stopped = false;

  constructor(
    private readonly playback: Playback,
    private readonly screen: PlaybackOutput,
    private readonly tell: Messages,
  ) {
    this.pace = new Pace(playback.speed, playback.longest);
    this.presenter = presenterOf(playback, this.viewer !== undefined);
  }

  /** Gives an exit code if a signal, or a key that stands for one, ended playback. */
  async play(events: Events): Promise<number | undefined> {
    // <<Play until the end, or until stopped; then restore the terminal>>
    const { viewer, screen, presenter, playback } = this;
    let stop: (code?: number) => void = () => undefined;
    const stopping = new Promise<number | undefined>((resolve) => (stop = resolve));
    const halt = (code?: number): void => {
      this.stopped = true;
      stop(code);
    };
    try {
      // <<Define what is done around Ctrl-Z>>
      const writeNow = (text = ""): void => {
        screen.write(text);
        screen.flush();
      };
      const suspended = (): void => writeNow(presenter.suspend?.());
      const resumed = (): void => {
        writeNow(presenter.resume?.());
        this.pace.skip(0);
      };
      const keys = keyReader(this.pace, halt);
      await viewer?.take({ keys, ended: halt, suspended, resumed }, userTerminal());
      return await Promise.race([stopping, this.show(events)]);
    } finally {
      try {
        screen.write(presenter.restore(this.stopped));
        screen.flush();
      } finally {
        await viewer?.release(playback.raw ? 100 : 0);
      }
    }
  }

  // <<Show each event when it is due>>
  private async show(events: Events): Promise<undefined> {
    const { pace, screen, playback } = this;
    pace.skipTo(0);
    for await (const batch of events) {
      if (this.stopped) return;
      for (const event of batch) {
        if (event.type !== "output" && event.type !== "input") this.note(event);
        const time = this.sessionStart + event.time / 1e6;
        this.reached = time;
        const early = this.isEarly(event, time);
        if (event.type !== playback.stream) continue;
        while (!early && !pace.isDue(time)) {
          pace.excuse(() => screen.flush());
          await pace.sleep(time);
          if (this.stopped) return;
        }
        const hidden = early && !this.viewer;
        const shown = this.presenter.present(event.data, hidden);
        if (!hidden) pace.excuse(() => screen.write(shown));
        this.hasShown = true;
      }
      pace.excuse(() => screen.flush());
    }
    if (playback.from && !this.started) this.tell.later("it ends before the time of --from");
  }

  // <<Follow the sessions and their windows>>
  private sessionStart = 0;
  private reached = 0;
  private hasShown = false;
  private hasWarned = false;
  private environment: readonly string[] = [];
  private readonly clock = new WallClock();

  private note(event: Event): void {
    this.clock.see(event);
    if (event.type === "begin") {
      this.sessionStart = this.reached;
      this.screen.write(this.presenter.restore(false));
    }
    if (event.type === "environment") this.environment = event.entries;
    if (event.type === "environment" || event.type === "locale") {
      const locale = event.type === "locale" ? event.entries : [];
      this.presenter.useCharset?.(charsetOf(locale, this.environment));
    }
    if (event.type !== "resize" || this.hasWarned || this.playback.stream === "input") return;
    const [columns, rows] = this.viewer?.size ?? [0, 0];
    if (columns === 0 || (event.columns <= columns && event.rows <= rows)) return;
    this.hasWarned = true;
    const message =
      `this window (${columns}x${rows}) is smaller than the recording's ` +
      `(${event.columns}x${event.rows}), so the picture may be wrong`;
    if (this.hasShown) this.tell.later(message);
    else this.viewer?.plainly(() => this.tell.now(message));
  }

  // <<Find where to start>>
  private started = false;
  private zone = 0;

  private isEarly(event: Event, time: number): boolean {
    const { from } = this.playback;
    if (!from || this.started) return false;
    if (event.type === "begin") this.zone = event.zone ?? 0;
    let past: number;
    if ("elapsed" in from) {
      past = time - from.elapsed / 1e6;
    } else {
      const now = this.clock.at(event.time);
      if (now === null) throw new Error("the recording has no date; give --from in seconds");
      past = now - from.date + (from.local ? 60_000 * this.zone : 0);
    }
    if (past < 0) return true;
    this.started = true;
    this.pace.skipTo(Math.max(this.sessionStart, time - past));
    return false;
  }
}
