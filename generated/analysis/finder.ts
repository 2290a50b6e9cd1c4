// <<file: analysis/finder.ts>> from appendices/commands.lit.md. Generated: do not edit.
import { WallClock } from "../format/clock.js";
import type { Event, Fields } from "../format/events.js";
import type { Findings } from "./entry.js";

export class Finder {
  private readonly clock = new WallClock();
  private session = 0;
  private bytes = 0;
  private line = "";
  private hasInput = false;
  private listener: Fields = {};

  constructor(private readonly findings: Findings) {}

  see(event: Event): void {
    if (event.session !== this.session) this.end();
    this.session = event.session;
    this.clock.see(event);
    if (event.type === "output") this.bytes += event.data.length;
    if (event.type === "listener") this.listener = event.fields;
    if (event.type === "details") this.hasInput = true;
    if (event.type !== "input") return;
    this.hasInput = true;
    for (const key of event.data.toString()) {
      if (key === "\x7f") this.line = this.line.slice(0, -1);
      else if (key >= " ") this.line += key;
      else if ("\r\n\x03".includes(key) && this.line !== "") {
        const { session, offset, time } = event;
        const { echo, canonical, program, cwd } = this.listener;
        const kind = this.line.startsWith("# note:") ? "note" : "command";
        this.findings.entry({
          session, offset, time: this.clock.iso(time), elapsed: time, text: this.line,
          status: key === "\x03" ? "cancelled" : "submitted",
          kind: echo === "no" && canonical === "yes" ? "secret" : kind,
          basis: "keys", certain: false, doubt: "the screen was not consulted",
          program, cwd, output: { offset, bytes: this.bytes },
        });
        this.line = "";
      }
    }
  }

  end(): void {
    if (this.session > 0 && !this.hasInput) {
      this.findings.gap?.(this.session, "no input was recorded, so commands cannot be established");
    }
    [this.session, this.bytes, this.line, this.hasInput] = [0, 0, "", false];
    this.listener = {};
  }
}
