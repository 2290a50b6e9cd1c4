// <<file: record/relay.ts>> from forscript.lit.md. Generated: do not edit.
import type { Fields } from "../format/events.js";
import { listFields } from "../format/summary.js";
import { type Foreground, foreground } from "../system/foreground.js";
import type { Port, Route, TerminalMode } from "../system/route.js";
import type { Journal } from "./journal.js";

export interface RelayHooks {
  /** A descriptor is ready. */
  readonly ready: () => void;
  readonly inputEnded: (lastByte: number | undefined) => void;
}

export class Relay {
  readonly keyboard: Port;
  readonly screen: Port;
  readonly master: Port;
  acceptsInput = true;
  acceptsOutput = true;
  /** Told before bytes pass; for input, it may claim them by returning true. */
  onActivity: ((kind: "input" | "output", data: Buffer) => boolean) | undefined;
  private readonly buffer = Buffer.allocUnsafe(65536);
  private readonly keys = Buffer.allocUnsafe(4096);
  // <<What the relay remembers of input>>
  private lastByte: number | undefined;
  private inSecretLine = false;
  private listener: { unread: boolean; mode: TerminalMode; leader: Foreground } | undefined;
  private lineIsWaiting = false;

  // <<Connect the three channels>>
  constructor(
    private readonly route: Route,
    private readonly journal: Journal,
    private readonly omitSecrets: boolean,
    private readonly hooks: RelayHooks,
  ) {
    const { keyboard, screen, master } = route.connect(hooks.ready);
    [this.keyboard, this.screen, this.master] = [keyboard, screen, master];
  }

  // <<Do what can be done, then wait>>
  step(): void {
    const { keyboard, screen, master } = this;
    master.flush();
    screen.flush();
    if (this.acceptsInput && master.pending === 0 && keyboard.mayHold) this.carryInput();
    if (this.acceptsOutput && screen.pending === 0 && master.mayHold) this.carryOutput();
    keyboard.wait(this.acceptsInput && master.pending === 0);
    master.wait(this.acceptsOutput && screen.pending === 0);
    screen.wait(false);
  }

  // <<Carry input to the child>>
  private carryInput(): void {
    const data = this.keyboard.read(this.keys);
    if (data === "end") {
      this.acceptsInput = false;
      this.hooks.inputEnded(this.lastByte);
    } else if (data.length > 0 && !this.onActivity?.("input", data)) {
      const isLetter = data.length === 1 && (data[0] ?? 0) >= 0x20;
      const mode = this.noteListener(isLetter && (this.lastByte ?? 0) >= 0x20);
      // <<Record the input, or a mark in place of a secret>>
      const secret = this.omitSecrets && mode?.echo === false && mode.canonical;
      if (!secret) {
        this.journal.record({ type: "input", data });
      } else if (!this.inSecretLine) {
        this.journal.record({ type: "act", fields: { act: "withheld" } });
      }
      this.inSecretLine = secret && !data.some((byte) => [3, 4, 10, 13].includes(byte));
      this.master.send(data);
      this.lastByte = data.at(-1);
      this.lineIsWaiting ||= data.includes(13) || data.includes(10);
    }
  }

  // <<Carry output to the screen>>
  /** Returns how many bytes it carried. */
  carryOutput(): number {
    const data = this.master.read(this.buffer);
    if (data === "end" || data.length === 0) return 0;
    if (this.lineIsWaiting) this.noteListener();
    this.lineIsWaiting &&= this.listener?.unread === true;
    this.onActivity?.("output", data);
    this.journal.record({ type: "output", data });
    this.screen.send(data);
    return data.length;
  }

  // <<Note who is listening>>
  private noteListener(inMidLine = false): TerminalMode | undefined {
    const { probe } = this.route;
    if (!probe) return undefined;
    const unread = this.master.pending > 0 || probe.hasUnreadInput();
    const mode = probe.mode();
    const group = probe.foregroundGroup();
    const last = this.listener;
    const isKnown = inMidLine && last?.mode === mode && last.leader.pid === `${group}`;
    const leader = isKnown ? last.leader : foreground(group);
    this.listener = { unread, mode, leader };
    if (last?.unread === unread && last.mode === mode && last.leader === leader) return mode;
    const word = (flag: boolean): string => (flag ? "yes" : "no");
    const { argv, ...process } = leader;
    const fields: Fields = {
      echo: word(mode.echo), canonical: word(mode.canonical), raw: word(mode.raw),
      utf8: word(mode.utf8), unread: word(unread),
      ...process,
      argc: `${argv.length}`,
      ...listFields("argv", this.omitSecrets ? argv.slice(0, 1) : argv),
    };
    this.journal.record({ type: "listener", fields });
    return mode;
  }
}
