// <<file: finder/input/multiplexer.ts>> from appendices/finder/input/multiplexer.lit.md. Generated: do not edit.
import type { Context } from "../context.js";
import { type CursorLine, cursorLine } from "../snapshot.js";
import type { InputReceiver, LineAssembler } from "./assembler.js";
import { joinRuns, type KeyRun } from "./run.js";

// <<The orders of tmux and GNU screen>>
type KeyMode = "prompt" | "list" | "confirm" | "copy" | "copy-marked" | "copy-search";
interface Orders {
  readonly prefix: string;
  readonly modes: readonly [KeyMode, RegExp][];
  /** The keys after which copy mode goes on. */
  readonly copyKeys: RegExp;
}

const TMUX: Orders = {
  prefix: "\x02", copyKeys: /^[^q\r\x03]/,
  modes: [
    ["prompt", /^[:,$.'f]$/], ["list", /^[ws=D]$/], ["confirm", /^[x&t]$/],
    ["copy", /^(\[|\x1b\[5~)$/],
  ],
};
const SCREEN: Orders = {
  prefix: "\x01",
  copyKeys: /^([hjkl\d^$HML+\-GgwbeBE|%nNcCJvVxoaAy\x02\x04-\x06\x0e-\x19]|\x1b[[O])/,
  modes: [
    ["prompt", /^[:A']$/], ["list", /^"$/], ["confirm", /^[kK\\?]$/], ["copy", /^[[\x1b]$/],
  ],
};
const ORDERS = new Map([["tmux", TMUX], ["byobu", TMUX], ["screen", SCREEN]]);

type Pressed = { run: KeyRun; x: number; y: number };

export class MultiplexerKeys {
  /** The multiplexer that these are about, and its prefix as far as we know. */
  private orders: Orders | undefined;
  private prefix: string | undefined;
  private mode: KeyMode | undefined;
  /** A prefix that waits for its order, and where the cursor stood. */
  private held: Pressed | undefined;
  /** The keys of the latest order, while its mode lasts. */
  private kept: KeyRun | undefined;

  constructor(
    private readonly context: Context, private readonly assembler: LineAssembler,
    private readonly receiver: InputReceiver,
  ) {}

  // <<Check the multiplexer's state against the screen>>
  look(isAnswered: boolean): void {
    const { view, multiplexer } = this.context;
    const orders = ORDERS.get(multiplexer ?? "");
    if (!orders) this.mode = undefined;
    else if (orders !== this.orders) [this.orders, this.prefix] = [orders, orders.prefix];
    const { held } = this;
    if (held && (!orders || (view.y === held.y && view.x < held.x))) {
      this.held = undefined;
      if (orders) this.prefix = undefined;
      this.assembler.press(held.run);
    }
    this.learn(isAnswered);
    if (orders === TMUX && isAnswered && (this.mode ?? "copy").startsWith("copy")) {
      this.mode = view.showsCopyMode() ? "copy" : undefined;
    }
    if (!this.mode) this.list();
  }

  flush(): void {
    if (this.held) this.keep(this.held.run);
    this.held = undefined;
    this.list();
  }

  // <<Keep the multiplexer's keys from the shell>>
  /** Returns what is left for the shell. */
  filter(run: KeyRun, isAlone: boolean): KeyRun | undefined {
    const { held, context: { view, inMultiplexer } } = this;
    if (!inMultiplexer) return run;
    if (!held && run.keys === this.prefix) {
      this.held = { run, x: view.x, y: view.y };
      return undefined;
    }
    if (!held && !this.mode) return this.suspect(run, isAlone);
    const isText = /^[!-~][^]/.test(run.keys) && this.mode !== "prompt";
    const first = isText ? { ...run, keys: run.keys.charAt(0), bytes: 1 } : run;
    this.held = undefined;
    if (held) this.order(held.run, first);
    else this.follow(first);
    const rest =
      isText ? { ...run, keys: run.keys.slice(1), bytes: run.bytes - 1 } : undefined;
    if (!this.mode) this.list();
    else if (rest) this.keep(rest);
    return this.mode ? undefined : rest;
  }

  private order(prefix: KeyRun, key: KeyRun, line?: CursorLine): void {
    const both = joinRuns(prefix, key);
    const letter = String.fromCharCode(prefix.keys.charCodeAt(0) + 0x60);
    if (key.keys === (this.orders === TMUX ? prefix.keys : letter) && !this.mode) {
      return this.assembler.press({ ...both, keys: prefix.keys });
    }
    this.keep(both, line);
    this.mode = this.orders?.modes.find(([, keys]) => keys.test(key.keys))?.[0];
  }

  private keep(run: KeyRun, line?: CursorLine): void {
    this.assembler.leave(line);
    this.receiver.leavePane();
    this.kept = joinRuns(this.kept, run);
  }

  private list(): void {
    const { kept } = this;
    this.kept = undefined;
    const isCommand = kept?.keys[1] === ":";
    if (kept) this.receiver.keys(kept, isCommand ? "multiplexer-command" : "multiplexer-key");
  }

  // <<Follow a multiplexer's mode>>
  private follow(run: KeyRun): void {
    const { mode, orders } = this;
    const { keys: key } = run;
    const marksPlace = orders === SCREEN && mode === "copy" && /^[\r ]$/.test(key);
    const endsLine = /^[\r\n\x03\x07\x1b]$/.test(key);
    this.keep(run);
    if (mode === "copy-search") this.mode = endsLine ? "copy" : mode;
    else if (mode === "prompt") this.mode = endsLine ? undefined : mode;
    else if (mode === "list") this.mode = endsLine || /^[q\d]$/.test(key) ? undefined : mode;
    else if (mode === "confirm") this.mode = undefined;
    else if (/^[/?\x12\x13]$/.test(key)) this.mode = "copy-search";
    else if (marksPlace) this.mode = "copy-marked";
    else if (!orders?.copyKeys.test(key)) this.mode = undefined;
  }

  // <<Learn another prefix>>
  private suspects: Pressed[] = [];
  private before: CursorLine | undefined;

  private suspect(run: KeyRun, isAlone: boolean): KeyRun {
    const { x, y } = this.context.view;
    const pattern = this.suspects.length === 0 ? /^[\0-\x02\x11\x1c]$/ : /^[!-~]$/;
    const isSuspect = isAlone && pattern.test(run.keys);
    this.suspects = isSuspect ? [...this.suspects, { run, x, y }] : [];
    return run;
  }

  private learn(isAnswered: boolean): void {
    const { context, before, suspects: [prefix, key], context: { view } } = this;
    if (!prefix) return;
    const line = cursorLine(context, this.assembler.prompts);
    const isStill = view.x === prefix.x && view.y === prefix.y;
    if (!key && isStill && line) return void (this.before = line);
    this.suspects = [];
    if (!key || !before || !isAnswered) return;
    const isEchoed = line?.cursor === before.cursor + 1;
    if (isEchoed || !this.assembler.takeBack([prefix.run, key.run])) return;
    this.prefix = prefix.run.keys;
    this.order(prefix.run, key.run, before);
  }
}
