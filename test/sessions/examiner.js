import { Processes } from "./processes.js";
import { PROMPT_END } from "./shells.js";

/** What the examiner waited for did not happen: the keys did something else than was meant. */
export class Astray extends Error {}

export const ctrl = (letter) => String.fromCharCode(letter.toUpperCase().charCodeAt(0) & 0x1f);
export const alt = (key) => `\x1b${key}`;
export const [ENTER, TAB, ESCAPE, BACKSPACE, DELETE] = ["\r", "\t", "\x1b", "\x7f", "\x1b[3~"];
export const [UP, DOWN, RIGHT, LEFT, HOME, END] = [..."ABCDHF"].map((last) => `\x1b[${last}`);

/** A wait is given up after this many milliseconds in which nothing ran, or in all. */
const PATIENCE = { idle: 2500, total: 90_000 };

/** The hands and eyes of someone who works in the window. */
export class Examiner {
  /** How `type` divides text: "keys", "bursts" or "whole". */
  rhythm = "keys";
  /** The multiplexer that is in use, and how many shells it runs. */
  multiplexer;
  panes = 0;
  /** What the current act has typed that no witness logs: see `note`. */
  notes = [];
  tree = new Processes();
  #number = 100;

  constructor(window, lab, random) {
    Object.assign(this, { window, lab, random, setUp: lab.setUp, shell: lab.setUp.outerShell });
  }

  /** A number that no other line of the session has. */
  number() {
    return ++this.#number;
  }

  /**
   * Kinds: `cancelled` (a line given up with Ctrl-C), `secret`, `query` (a line for a pager,
   * an editor or a menu), `binding` (a key that ran a command), `upload`, and `draft` (a
   * line that bash puts in its history to hand it to an editor, and does not run).
   */
  note(kind, text) {
    this.notes.push({ kind, text });
  }

  get processes() {
    const servers = this.lab.servers.filter((server) => server.exitCode === null);
    return this.tree.survey([this.window, ...servers].map(({ pid }) => pid));
  }

  runs(program) {
    return this.processes.names.includes(program);
  }

  #pause(milliseconds) {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, milliseconds);
      this.window.onDrawn = () => resolve(clearTimeout(timer));
    });
  }

  /**
   * Waits until the session is at rest and `condition` holds, and returns what that gave.
   * It is told at how many looks in a row all processes slept and had printed nothing.
   */
  async until(condition, what = `${condition}`) {
    const { window } = this;
    const start = Date.now();
    for (let [looks, busy] = [0, start]; ;) {
      const seen = window.received;
      await this.#pause(Math.min(2 + looks, 20));
      if (window.hasExited) throw new Astray(`the session ended before ${what}`);
      const resting = window.received === seen && window.drawn === seen && this.processes.asleep;
      [looks, busy] = resting ? [looks + 1, busy] : [0, Date.now()];
      const value = resting && condition(looks);
      if (value) return value;
      const idle = looks > 100 && Date.now() - busy > PATIENCE.idle;
      if (idle || Date.now() - start > PATIENCE.total) throw new Astray(`waited for ${what}`);
    }
  }

  /** Sends keys in one write. No key can redirect output, so no line can write a file. */
  async send(keys) {
    const bytes = Buffer.from(keys);
    if (bytes.includes(">")) throw new Error(`a key could redirect output: ${keys}`);
    this.before = this.window.received;
    await this.window.send(bytes);
  }

  get answered() {
    return this.window.received > this.before;
  }

  /** A key as the terminal sends it, and so that the multiplexer passes it on. */
  #spell(key) {
    const { prefix } = this.setUp;
    if (this.multiplexer && key === ctrl(prefix)) {
      return key + (this.multiplexer === "tmux" ? key : prefix);
    }
    const application = this.window.screen.modes.applicationCursorKeysMode;
    return application ? key.replace(/^\x1b\[([A-DHF])$/, "\x1bO$1") : key;
  }

  /** Presses each key, and waits for its answer or until it is clear that there is none. */
  async press(...keys) {
    for (const key of keys) {
      await this.send(this.#spell(key));
      const isText = /^[^\0-\x1f\x7f]/.test(key);
      // Text that is echoed at once needs no look at the processes, and most keys are such.
      if (isText && (await this.#isEchoed())) continue;
      const [least, most] = key === ESCAPE ? [7, 12] : [isText ? 1 : 2, 5];
      await this.until((looks) => looks >= (this.answered ? least : most));
    }
  }

  async #isEchoed() {
    if (!this.answered) await this.#pause(10);
    return this.answered;
  }

  /** Gives the multiplexer its prefix and a key. */
  async command(key) {
    await this.send(ctrl(this.setUp.prefix));
    await this.until((looks) => looks >= 2);
    await this.send(key);
    await this.until((looks) => looks >= (this.answered ? 3 : 6));
  }

  /** Types text, and waits for all of its echo. */
  async type(text) {
    const pieces = { keys: /./gsu, bursts: /.{1,6}/gsu, whole: /.+/gsu }[this.rhythm];
    await this.press(...(text.match(pieces) ?? []));
    await this.until((looks) => looks >= 1);
  }

  async paste(text) {
    const bracketed = this.window.screen.modes.bracketedPasteMode;
    await this.press(bracketed ? `\x1b[200~${text}\x1b[201~` : text);
  }

  /** Waits until the last keys have been answered, and `pattern` stands before the cursor. */
  sees(pattern) {
    const shown = (looks) => looks >= 2 && this.answered && pattern.test(this.window.beforeCursor);
    return this.until(shown, `${pattern}`);
  }

  prompt() {
    return this.sees(PROMPT_END);
  }

  /** Presses Enter, or sends keys that end with it, and waits for what comes next. */
  async enter(keys = ENTER, next = PROMPT_END) {
    await this.send(keys);
    await this.sees(next);
  }

  async run(line, next) {
    if (this.rhythm === "whole" && this.random.chance(0.5)) return this.enter(line + ENTER, next);
    await this.type(line);
    await this.enter(ENTER, next);
  }

  /** Waits until a program runs and has drawn `pattern` somewhere on the screen. */
  opens(program, pattern = /./) {
    const drawn = () => this.answered && this.runs(program) && pattern.test(this.window.text);
    return this.until((looks) => looks >= 4 && drawn(), `${program} with ${pattern}`);
  }

  async start(line, program, pattern) {
    await this.type(line);
    await this.send(ENTER);
    await this.opens(program, pattern);
  }

  async quit(program, keys) {
    await this.send(keys);
    await this.until((looks) => looks >= 3 && !this.runs(program), `the end of ${program}`);
  }

  /** Runs a line that waits at the gate `number`. Returns the function that opens the gate. */
  async startHeld(number, line) {
    this.lab.makeGate(number);
    await this.type(line);
    await this.press(ENTER);
    const open = await this.until(() => this.lab.reachGate(number), `gate ${number}`);
    await this.until((looks) => looks >= 2);
    return async () => {
      this.before = this.window.received;
      open();
      await this.until((looks) => looks >= (this.answered ? 3 : 8));
    };
  }
}
