import { spawn } from "node:child_process";
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { fromBytes, harmlessJson } from "../../generated/format/text.ts";
import { Emulator } from "../../generated/emulator/emulator.ts";
import { ENV, FORSCRIPT, forscript, jsonLines, until, which } from "../support/run.js";
import { Terminal } from "../support/terminal.js";

/** Each prompt style, in the language of each shell that has it. */
export const PROMPTS = {
  plain: {
    bash: String.raw`PS1='\$ '`,
    zsh: `PS1='%# '`,
    fish: `function fish_prompt; printf '> '; end`,
    dash: `PS1='$ '`,
  },
  coloured: {
    bash: String.raw`PS1='\[\e]0;\u: \w\a\e[1;32m\]ex@lab\[\e[0m\]:\[\e[34m\]\W\[\e[0m\]\$ '`,
    zsh: `PS1='%B%F{green}ex@lab%f%b %F{blue}%1~%f %# '`,
    fish: ``,
    dash: String.raw`PS1="$(printf '\033[32mex@lab\033[0m') \$ "`,
  },
  "two-line": {
    bash: String.raw`PS1='┌─[\t] \w\n└─\$ '`,
    zsh: `PS1=$'┌─[%*] %~\\n└─%# '`,
    fish: String.raw`function fish_prompt; printf '┌─ %s\n└─❯ ' (prompt_pwd); end`,
    dash: `PS1='[$PWD]\n=> '`,
  },
  "right-hand": {
    bash: String.raw`PS1='\[\e7\e[$((COLUMNS-8))G\t\e8\][\!] \$ '`,
    zsh: `PS1='%1~ %? %# '; RPROMPT='[%* %1~]'`,
    fish: `function fish_prompt; printf '%s> ' $status; end
           function fish_right_prompt; date '+[%T] main'; end`,
    dash: `PS1='case7: '; PS2='more: '`,
  },
};

/** Start-up text with which a shell writes each line that it takes to ~/.truth. */
const WITNESS = {
  bash: `unset HISTCONTROL HISTFILE; HISTSIZE=-1; shopt -s cmdhist lithist
         trap 'HISTTIMEFORMAT=$(printf "\\1") history >> ~/.truth' EXIT`,
  zsh: `HISTSIZE=999; bindkey -e; setopt interactive_comments
        zshaddhistory() { print -rn -- "$1"$'\\0' >> ~/.truth }`,
  fish: `set fish_greeting
         function witness --on-event fish_preexec; printf '%s\\0' $argv[1] >> ~/.truth; end`,
  dash: ``,
};
const START_UP = {
  bash: ".bashrc",
  zsh: ".zshrc",
  fish: ".config/fish/config.fish",
  dash: ".shrc",
};
export const GATE = "mkfifo ~/.gate && cat ~/.gate";
const FILES = ["evidence-01.img", "notes.txt", "report a.txt", "report b.txt", "logs/auth.log"];
const KEY = /\x1b\[200~.*?\x1b\[201~|\x1b[[O][\d;]*[@-~]|\x1b[^\x1b]|./gsu;

/** An examiner's desk: a home folder, and a real shell in it under the real recorder. */
export class Desk {
  constructor(home, shell, { prompt = "coloured", rc = "", env, witness = false, ...rest } = {}) {
    Object.assign(this, { home, shell, witness, options: rest });
    /** Processes that serve the terminal and are not the recorder's descendants. */
    this.others = [];
    this.file = join(home, ".transcript");
    this.env = { HOME: home, SHELL: which(shell), ENV: join(home, ".shrc"), ...env };
    for (const name of FILES) this.write(name, `contents of ${name}\n`);
    // Without this folder, fish starts a background job that reads every manual page.
    fs.mkdirSync(join(home, ".local/share/fish/generated_completions"), { recursive: true });
    for (const [name, file] of Object.entries(START_UP)) {
      const own = name === shell ? [witness ? WITNESS[name] : "", rc] : [];
      this.write(file, [(PROMPTS[prompt] ?? prompt)[name], ...own, ""].join("\n"));
    }
  }

  write(name, text) {
    fs.mkdirSync(dirname(join(this.home, name)), { recursive: true });
    fs.writeFileSync(join(this.home, name), text);
  }

  /** dash has no hooks and no history, so strace is its witness. */
  get argv() {
    if (this.options.argv) return this.options.argv;
    const strace = "strace -DD -qq -xx -s 9999 -e trace=read,write -e signal=none -o .truth dash";
    const program = this.witness && this.shell === "dash" ? ["--", ...strace.split(" ")] : [];
    return [...FORSCRIPT, "-q", this.file, ...(this.options.args ?? []), ...program];
  }

  async open() {
    this.terminal = new Terminal(this.options);
    this.terminal.stty(this.options.stty ?? "iutf8");
    this.terminal.start(this.argv, { cwd: this.home, env: this.env });
    await until(() => this.terminal.bytes.length > 0);
    await this.rest();
    return this;
  }

  /** Records a whole session whose input comes from a pipe. */
  async pipe(input) {
    const [program, ...args] = this.argv;
    const options = { cwd: this.home, env: { ...ENV, ...this.env }, timeout: 120_000 };
    const child = spawn(program, args, { ...options, stdio: ["pipe", "ignore", "inherit"] });
    child.stdin.end(input);
    await new Promise((resolve) => child.on("close", resolve));
    return this;
  }

  /** Waits until the recorder and all under it sleep, and have printed nothing for some looks. */
  async rest(looks = 3) {
    let [calm, seen] = [0, -1];
    await until(() => {
      const size = this.terminal.bytes.length;
      const asleep = size === seen && [this.terminal.child.pid, ...this.others].every(isAsleep);
      [calm, seen] = [asleep && !this.terminal.pty.hasUnreadInput() ? calm + 1 : 0, size];
      return calm >= looks || this.terminal.hasExited;
    });
  }

  /** Sends each text in one write, and waits after it. A number is a new window width. */
  async send(...texts) {
    for (const text of texts) {
      if (typeof text === "number") this.terminal.resize(text, this.options.rows ?? 24);
      else this.terminal.type(text);
      await this.rest();
    }
  }

  /** The same, key by key. */
  async type(...texts) {
    for (const key of texts.flatMap((text) => text.match?.(KEY) ?? text)) {
      if (!/^[ -~]$/.test(key) || typeof key === "number") await this.send(key);
      else {
        this.terminal.type(key);
        await this.rest(1);
      }
    }
  }

  /** The screen up to the cursor. Only for sessions whose window keeps its size. */
  get shown() {
    const { columns = 80, rows = 24 } = this.options;
    if (!this.emulator) {
      [this.emulator, this.fed] = [new Emulator({ scrollback: 0 }), 0];
      this.emulator.see({ type: "resize", columns, rows });
    }
    this.emulator.write(this.terminal.bytes.subarray(this.fed));
    this.fed = this.terminal.bytes.length;
    const buffer = this.emulator.terminal.buffer.active;
    const above = Array.from({ length: buffer.cursorY }, (_, y) =>
      buffer.getLine(y).translateToString().trimEnd(),
    );
    const row = buffer.getLine(buffer.cursorY).translateToString(false, 0, buffer.cursorX);
    return [...above, row].join("\n");
  }

  /**
   * Waits until the screen up to the cursor matches and is not `old`, and then for rest.
   * Behind a relay, rest alone is not enough: all processes sleep while the kernel carries
   * bytes from one terminal to the next, and while tmux waits to paint.
   */
  async shows(pattern, old) {
    await until(
      () => this.terminal.hasExited || (this.shown !== old && pattern.test(this.shown)),
      () => `${pattern} on the screen:\n${this.shown}`,
    );
    await this.rest();
  }

  /** Sends or types the keys, and waits for their answer. */
  async ask(keys, answer, rhythm = "send") {
    const old = this.shown;
    await this[rhythm](keys);
    await this.shows(answer, old);
  }

  /** Sends the texts while a command that reads no keys is running. */
  async ahead(...texts) {
    const gate = join(this.home, ".gate");
    fs.rmSync(gate, { force: true });
    // Keys that the kernel mangled may have left text in the editor.
    await this.send("\x03", "\x05\x15", `${GATE}\r`);
    await until(() => fs.existsSync(gate));
    await this.rest();
    await this.send(...texts);
    await this.feed(".gate", "");
  }

  /** Writes to a named pipe that something in the session reads. */
  async feed(name, text) {
    await fs.promises.writeFile(join(this.home, name), text);
    await this.rest(6);
  }

  get bytes() {
    return fs.readFileSync(this.file);
  }

  async close(keys = "exit\r") {
    this.terminal.type(keys);
    await this.terminal.exited();
    await this.dispose();
    return this;
  }

  async dispose() {
    await this.terminal?.dispose();
  }

  entries(...options) {
    const { status, stdout, stderr } = forscript(["commands", "--json", ...options, this.file]);
    if (status !== 0) throw new Error(`commands gave ${status}: ${stderr}`);
    return jsonLines(stdout);
  }

  /** The lines that the shell itself says it took. */
  truth() {
    const text = fromBytes(fs.readFileSync(join(this.home, ".truth")));
    const lines =
      this.shell === "dash"
        ? linesOfTrace(text)
        : text.split(this.shell === "bash" ? /^ *\d+[ *] \x01/m : "\0");
    return JSON.parse(harmlessJson(lines.map((line) => line.trimEnd()).filter(Boolean)));
  }
}

function isAsleep(pid) {
  try {
    return fs.readdirSync(`/proc/${pid}/task`).every((task) => {
      const read = (name) => fs.readFileSync(`/proc/${pid}/task/${task}/${name}`, "latin1");
      const children = read("children").split(" ").filter(Boolean);
      return /\) [STZ] /.test(read("stat")) && children.every(isAsleep);
    });
  } catch {
    return !fs.existsSync(`/proc/${pid}`);
  }
}

/**
 * dash reads a line of its own in one large read, after writing a prompt to descriptor 2.
 * The second prompt continues a command, and a read that fails was interrupted.
 */
function linesOfTrace(trace) {
  const lines = [];
  let continues = false;
  for (const [, call, hex = "", size, result] of trace.matchAll(
    /^(read\(0|write\(2), (?:"(.*)"|\w+), (\d+)\) += (\S+)/gm,
  )) {
    const text = fromBytes(Buffer.from(hex.replaceAll("\\x", ""), "hex"));
    if (call === "write(2") continues = /^(> |more: )$/.test(text);
    else if (size === "1") continue;
    else if (!/^\d/.test(result)) lines.length -= continues ? 1 : 0;
    else lines.push((continues ? lines.pop() : "") + text);
  }
  return lines;
}
