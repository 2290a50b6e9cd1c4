// <<file: record/screensaver.ts>> from appendices/record/idle.lit.md. Generated: do not edit.
import { closeSync } from "node:fs";
import { Channel } from "../system/channel.js";
import { Child } from "../system/child.js";
import type { Program } from "../system/route.js";
import { Pseudoterminal } from "../system/terminal.js";
import { launchOf } from "./header.js";
import type { Session } from "./session.js";

interface Running {
  readonly pty: Pseudoterminal;
  readonly channel: Channel;
  readonly child: Child;
  readonly modes: Modes;
  readonly onStop: () => void;
}

export class Screensaver {
  private readonly program: Program;
  private readonly sessionModes: Modes = new Map();
  private readonly children = new Set<Child>();
  private running: Running | undefined;

  // <<Prepare the screensaver>>
  constructor(
    private readonly session: Session,
    private readonly command: string,
  ) {
    this.program = launchOf({ ...session.settings, command, program: [] });
    process.on("SIGWINCH", () => {
      const size = session.route.outer?.size();
      if (size) this.running?.pty.resize(size);
    });
    process.on("SIGCHLD", () => {
      for (const child of this.children) if (child.reap()) this.children.delete(child);
      if (this.running?.child.exit) session.guard(() => this.stop("exit"));
    });
  }

  /** Takes note of the session's own output. */
  follow(data: Buffer): void {
    noteModes(this.sessionModes, data);
  }

  // <<Start the screensaver>>
  start(onStop: () => void): void {
    const { route, relay } = this.session;
    this.session.act({ act: "screensaver", command: this.command });
    const pty = new Pseudoterminal();
    pty.resize(route.size);
    const child = new Child(this.program, pty.name);
    const ready = (): void => this.session.guard(() => this.show());
    const channel = new Channel(pty.master, pty.name, ready);
    this.children.add(child);
    this.running = { pty, channel, child, modes: new Map(), onStop };
    relay.screen.send(Buffer.from("\x1b[?1049h\x1b[H\x1b[2J"));
    channel.wait(true);
  }

  // <<Show what the screensaver prints>>
  private show(): void {
    if (!this.running) return;
    const { channel, modes } = this.running;
    const { screen } = this.session.relay;
    const data = screen.pending === 0 ? channel.read(Buffer.allocUnsafe(4096)) : "end";
    channel.wait(data !== "end");
    if (data === "end") return void this.session.after(20, () => this.show());
    noteModes(modes, data);
    screen.send(data);
  }

  // <<Stop the screensaver>>
  /** Returns whether it was running. */
  stop(by: "input" | "output" | "exit" | "end"): boolean {
    if (!this.running) return false;
    const { pty, channel, child, modes, onStop } = this.running;
    this.running = undefined;
    child.signal("SIGKILL");
    channel.close();
    for (const fd of [pty.master, pty.slave]) closeSync(fd);
    this.session.relay.screen.send(Buffer.from(undoing(modes, this.sessionModes)));
    if (this.sessionModes.get("1049") === "h") this.session.signalChild("SIGWINCH");
    this.session.act({ act: "wake", by });
    onStop();
    return true;
  }
}

// <<Undoing a screensaver's changes to the terminal>>
type Modes = Map<string, string>;

function noteModes(modes: Modes, data: Buffer): void {
  const pattern = /\x1b\[\?((?:\d{1,4};){0,15}\d{1,4})([hl])/g;
  for (const [, list = "", state = ""] of data.toString("latin1").matchAll(pattern)) {
    for (const mode of list.split(";")) modes.set(mode, state);
  }
}

function undoing(changed: Modes, session: Modes): string {
  const restore = (mode: string): string =>
    `\x1b[?${mode}${session.get(mode) ?? (mode === "7" || mode === "25" ? "h" : "l")}`;
  const others = [...new Set([...changed.keys(), "25"])].filter((mode) => mode !== "1049");
  const keypad = session.get("1") === "h" ? "\x1b=" : "\x1b>";
  const screen = session.get("1049") === "h" ? "\x1b[2J" : "\x1b[?1049l";
  return `\x18\x1b[m\x1b(B\x1b[r${keypad}${others.map(restore).join("")}${screen}`;
}
