import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { setTimeout } from "node:timers/promises";
import xterm from "@xterm/headless";
import unicode from "@xterm/addon-unicode11";
import { until, which } from "../support/run.js";
import { Terminal } from "../support/terminal.js";

/** A screen of its own for the judge, which shares no code with the product's. */
export function newScreen(cols, rows) {
  const options = { cols, rows, scrollback: 0, allowProposedApi: true, logLevel: "off" };
  const screen = new xterm.Terminal(options);
  screen.loadAddon(new unicode.Unicode11Addon());
  screen.unicode.activeVersion = "11";
  return screen;
}

export function rowsOf(screen) {
  const buffer = screen.buffer.active;
  const row = (_, y) =>
    buffer
      .getLine(buffer.baseY + y)
      .translateToString(true)
      .trimEnd();
  return Array.from({ length: screen.rows }, row);
}

/** The terminal window in which the recorder runs. */
class Window {
  sent = 0;
  received = 0;
  /** How much of what was received is on the screen. */
  drawn = 0;
  onDrawn = () => {};

  constructor({ columns, rows }) {
    this.screen = newScreen(columns, rows);
  }

  receive(bytes) {
    this.received += bytes.length;
    this.screen.write(bytes, () => {
      this.drawn += bytes.length;
      this.onDrawn();
    });
  }

  get beforeCursor() {
    const buffer = this.screen.buffer.active;
    const y = buffer.baseY + buffer.cursorY;
    const row = buffer.getLine(y);
    const start = row.isWrapped && y > 0 ? buffer.getLine(y - 1).translateToString() : "";
    return start + row.translateToString(false, 0, buffer.cursorX);
  }

  get text() {
    return rowsOf(this.screen).join("\n");
  }
}

/** A pseudoterminal that answers queries, as a terminal does. */
export class PlainWindow extends Window {
  start(argv, lab, env) {
    const { cols: columns, rows } = this.screen;
    const terminal = (this.terminal = new Terminal({ columns, rows }));
    const buffer = Buffer.alloc(65536);
    terminal.read = () => {
      const data = this.closed ? "end" : terminal.channel.read(buffer);
      if (data !== "end" && data.length > 0) this.receive(Buffer.from(data));
    };
    this.screen.onData((reply) => this.closed || this.send(Buffer.from(reply)));
    terminal.stty("iutf8");
    terminal.start([lab.kit.path("keeper"), ...argv], { cwd: lab.home, env });
    this.pid = terminal.child.pid;
  }

  send(bytes) {
    this.sent += bytes.length;
    this.terminal.type(bytes);
  }

  resize(columns, rows) {
    this.screen.resize(columns, rows);
    this.terminal.resize(columns, rows);
  }

  get hasExited() {
    return this.terminal.hasExited;
  }

  async close() {
    if (!this.hasExited) this.terminal.kill("SIGTERM");
    await until(() => this.hasExited);
    this.closed = true;
    this.terminal.hangUp();
  }
}

/** A pane of a tmux in control mode, which is captured before each key. */
export class TmuxWindow extends Window {
  /** Each with the bytes that had been output, the cursor, and the rows. */
  captures = [];
  hasExited = false;
  #waiting = [];

  start(argv, lab, env) {
    const variables = Object.entries(env).map((entry) => entry.join("="));
    const { cols, rows } = this.screen;
    lab.write("outer.conf", "set -g status off\nset -g history-limit 0\n");
    const tmux = [
      ...[which("tmux"), "-u", "-S", lab.path("outer"), "-f", lab.path("outer.conf"), "-C"],
      ...["new-session", "-x", cols, "-y", rows, which("env"), "-i", ...variables, ...argv],
    ];
    const options = { cwd: lab.home, env: { LANG: env.LANG }, stdio: ["pipe", "pipe", "inherit"] };
    this.client = spawn(lab.kit.path("keeper"), tmux, options);
    this.pid = this.client.pid;
    this.client.stdin.on("error", () => {});
    this.client.on("close", () => {
      this.hasExited = true;
      for (const resolve of this.#waiting.splice(0)) resolve([]);
    });
    this.#listen(createInterface(this.client.stdout.setEncoding("latin1")));
  }

  #listen(lines) {
    let answer;
    lines.on("line", (line) => {
      if (answer && /^%(end|error) \d+ \d+ 1$/.test(line)) {
        this.#waiting.shift()(Object.assign(answer, { output: this.received }));
        answer = undefined;
      } else if (answer) answer.push(Buffer.from(line, "latin1").toString());
      else if (/^%begin \d+ \d+ 1$/.test(line)) answer = [];
      else if (line.startsWith("%output ")) {
        const byte = (_, octal) => String.fromCharCode(parseInt(octal, 8));
        const data = line.replace(/^%output \S+ /, "").replace(/\\([0-7]{3})/g, byte);
        this.receive(Buffer.from(data, "latin1"));
      }
    });
  }

  #command(text) {
    if (this.hasExited) return Promise.resolve([]);
    this.client.stdin.write(`${text}\n`);
    return new Promise((resolve) => this.#waiting.push(resolve));
  }

  async #capture(more) {
    const [rows, [place = ""]] = await Promise.all([
      this.#command("capture-pane -p"),
      this.#command("display -p '#{cursor_x} #{cursor_y}'"),
    ]);
    const [x, y] = place.split(" ").map(Number);
    this.captures.push({ output: rows.output, cursor: { x, y }, rows: [...rows], ...more });
  }

  async send(bytes) {
    this.sent += bytes.length;
    const keys = bytes.toString("hex").replace(/../g, "$& ");
    await Promise.all([this.#capture(), this.#command(`send-keys -H ${keys}`)]);
  }

  /** Captures the screen, and lets it stand for over half a second without a key. */
  async dwell() {
    await this.#capture({ dwelt: true });
    await setTimeout(600);
  }

  async close() {
    this.client.kill();
    await until(() => this.hasExited);
  }
}
