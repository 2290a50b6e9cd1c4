import { closeSync } from "node:fs";
import { onTestFinished } from "vitest";
import { Channel } from "../../generated/system/channel.ts";
import { Child, findProgram } from "../../generated/system/child.ts";
import { Pseudoterminal } from "../../generated/system/terminal.ts";
import { ENV, run, until } from "./run.js";

/** A program on a real pseudoterminal, with the test as its keyboard and screen. */
export class Terminal {
  /** Set to false to act as a screen that has stalled; call `pump` after setting it back. */
  reading = true;
  #pieces = [];
  #buffer = Buffer.alloc(65536);
  #seen = 0;
  #open = true;

  constructor({ columns = 80, rows = 24 } = {}) {
    this.pty = new Pseudoterminal();
    this.channel = new Channel(this.pty.master, "test terminal", () => this.pump());
    this.resize(columns, rows);
  }

  /** `environment`, if given, is the exact list of entries; `env` adds to a small default. */
  start(argv, { cwd = process.cwd(), env = {}, environment } = {}) {
    const entries = Object.entries({ ...ENV, ...env }).filter(([, value]) => value !== undefined);
    environment ??= entries.map((entry) => entry.join("="));
    const before = process.cwd();
    process.chdir(cwd);
    try {
      const path = findProgram(argv[0], ENV.PATH);
      this.child = new Child({ path, argv, environment }, this.pty.name);
    } finally {
      process.chdir(before);
    }
    this.pump();
    return this;
  }

  /** Takes what the program has printed, `most` bytes at most. Returns how many. */
  read(most = 65536) {
    const data = this.#open ? this.channel.read(this.#buffer.subarray(0, most)) : "end";
    if (data === "end") return 0;
    if (data.length > 0) this.#pieces.push(Buffer.from(data));
    return data.length;
  }

  pump() {
    if (!this.#open) return;
    this.channel.flush();
    if (this.reading) this.read();
    this.channel.wait(this.reading);
  }

  get bytes() {
    this.#pieces = [Buffer.concat(this.#pieces)];
    return this.#pieces[0];
  }

  get text() {
    return this.bytes.toString();
  }

  type(keys) {
    this.channel.send(Buffer.from(keys));
    this.pump();
  }

  resize(columns, rows) {
    this.pty.resize({ raw: Buffer.from(Uint16Array.of(rows, columns, 0, 0).buffer) });
  }

  /** Runs stty on this terminal. */
  stty(...args) {
    return run(["stty", "-F", this.pty.name, ...args]).stdout;
  }

  /** Waits for text or a pattern that comes after the last one waited for. Returns the match. */
  waitFor(wanted) {
    const pattern =
      typeof wanted === "string" ? new RegExp(wanted.replace(/[^\w\s]/g, "\\$&")) : wanted;
    return until(
      () => {
        const match = pattern.exec(this.text.slice(this.#seen));
        if (match) this.#seen += match.index + match[0].length;
        return match;
      },
      () => `${wanted} after ${JSON.stringify(this.text.slice(-2000))}`,
    );
  }

  kill(signal) {
    process.kill(this.child.pid, signal);
  }

  get hasExited() {
    this.child.reap();
    return this.child.exit !== undefined;
  }

  /** Waits for the program's end and its last output. Returns its code, or 128 + signal. */
  async exited() {
    await until(
      () => this.hasExited,
      () => `the end, after ${JSON.stringify(this.text.slice(-2000))}`,
    );
    while (this.read() > 0);
    return this.child.exit.status;
  }

  /** Closes the terminal, as when its window is closed. */
  hangUp() {
    if (!this.#open) return;
    this.#open = false;
    this.channel.close();
    closeSync(this.pty.master);
    closeSync(this.pty.slave);
  }

  async dispose() {
    if (this.child && !this.hasExited) this.child.signal("SIGKILL");
    this.hangUp();
    if (this.child) await until(() => this.hasExited);
  }
}

/** A terminal that is disposed of when the running test ends. */
export function openTerminal(options) {
  const terminal = new Terminal(options);
  onTestFinished(() => terminal.dispose());
  return terminal;
}

export function onTerminal(argv, options) {
  return openTerminal(options).start(argv, options);
}
