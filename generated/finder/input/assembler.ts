// <<file: finder/input/assembler.ts>> from appendices/finder/input/lines.lit.md. Generated: do not edit.
import type { Context } from "../context.js";
import { wordsOf } from "../history.js";
import { FULL_SCREEN, type Listener } from "../listener.js";
import { LOOKS } from "../prompts.js";
import { guess } from "./guess.js";
import type { LineOrigin, Stamp, TypedLine } from "./line.js";

const LONGEST_LINE = 1 << 20;

/** Where a line began: after how many keys, with whom, and on which row of the emulator. */
type LineStart = { origin: LineOrigin; index: number; listener: Listener; row: unknown };

export class LineAssembler {
  /** A line has been submitted, and there has been no output since. */
  isUnanswered = false;
  /** Output has held a line feed since the last key. */
  private hasNewRow = false;
  private keys: string[] = [];
  private size = 0;
  private start: LineStart | undefined;

  constructor(private readonly context: Context) {}

  get isIdle(): boolean {
    return this.keys.length === 0;
  }

  noteOutput(data: Buffer, isAnswer: boolean): void {
    this.isUnanswered &&= !isAnswer;
    this.hasNewRow ||= !this.isIdle && data.includes("\n");
  }

  // <<Take one key>>
  press(key: string, stamp: () => Stamp): TypedLine | undefined {
    const { canonical, role } = this.context.terminal.listener;
    const [enters, cancels] = canonical ? ["\r\n", "\x03\x1a\x1c"] : ["\r\n\x0f", "\x03"];
    if (enters.includes(key)) return this.finish("enter", stamp());
    if (cancels.includes(key)) return { ...this.finish("cancel", stamp()), flushes: true };
    if (key < " " && key === this.context.profile.cancelKey) {
      const endsSearch = !canonical && this.keys.slice(-256).includes("\x12");
      if (!endsSearch) return this.finish("cancel", stamp());
    }
    if (key === "\x04" && this.isIdle) return this.finish("end-of-file", stamp());
    if (key === "\x04" && canonical && role === "program") {
      return this.finish("enter", stamp());
    }
    this.start ??= this.here();
    const room = LONGEST_LINE - this.size;
    if (room > 0) this.keys.push(key.slice(0, room));
    this.size += key.length;
    return undefined;
  }

  finish(end: TypedLine["end"], stamp: Stamp): TypedLine {
    const { keys, size, context: { terminal: { listener }, history } } = this;
    const { origin, index } = this.start ?? this.here();
    [this.keys, this.size, this.start, this.isUnanswered] = [[], 0, undefined, true];
    const own = guess(keys.slice(index), listener.bytewise);
    const whole = index > 0 ? guess(keys, listener.bytewise) : undefined;
    if (this.context.inMultiplexer && history.prompts.has(origin.prompt ?? "")) {
      this.inPane = { text: own.texts[0], after: history.commands };
    }
    const cut = size > LONGEST_LINE;
    return { ...stamp, end, listener, origin, guess: own, whole, moves: history.moves, cut };
  }

  // <<Note where the line begins>>
  /** Called before the keys of each input event. */
  look(): void {
    const { start, hasNewRow, context: { terminal, marks, history } } = this;
    this.hasNewRow = false;
    if (!start || this.size >= LONGEST_LINE) return;
    const { pid, canonical, echo } = terminal.listener;
    const isSame =
      pid === start.listener.pid && canonical === start.listener.canonical &&
      echo === start.listener.echo && marks.editing === start.origin.editing;
    if (isSame && !hasNewRow && !start.origin.fullScreen) return;
    const now = this.here();
    const before = now.origin.prompt ?? "";
    const isBack = now.row === start.row && now.origin.prompt === start.origin.prompt;
    const isFresh = history.prompts.has(before) || LOOKS.password.test(before);
    const isSameScreen = now.origin.fullScreen === start.origin.fullScreen;
    if (isSame && isSameScreen && (isBack || !isFresh)) return;
    // <<Move the origin, and keep the keys that were typed ahead>>
    const isShort = this.keys.length - start.index < 256 && this.size < 4096;
    const sofar = isShort ? guess(this.keys.slice(start.index)).texts[0] : "";
    const isShown = sofar !== "" && !isFresh && before.endsWith(sofar);
    const isKept = canonical
      ? start.listener.canonical && echo === start.listener.echo
      : sofar.length > 1 && before.startsWith(sofar) && !start.origin.fullScreen;
    const prompt = isShown ? before.slice(0, -sofar.length) : now.origin.prompt;
    const origin = { ...now.origin, prompt };
    this.start = { ...now, origin, index: isShown || isKept ? start.index : now.index };
  }

  private here(): LineStart {
    const { view, marks: { editing }, history: { located }, terminal } = this.context;
    const prompt = this.isUnanswered ? undefined : view.before();
    if (prompt !== undefined) view.noteRightPrompt();
    const origin = { prompt, editing, located, fullScreen: this.isFullScreen(prompt ?? "") };
    const row = view.cells();
    return { origin, index: this.keys.length, listener: terminal.listener, row };
  }

  // <<Tell whether a full-screen program has the keyboard>>
  /** The latest line that was typed at a known prompt in a multiplexer, seen or not. */
  private inPane = { text: "", after: 0 };

  private isFullScreen(prompt: string): boolean {
    const { view, terminal: { listener }, marks: { editing }, history } = this.context;
    if (listener.role === "shell" || listener.canonical) return false;
    if (FULL_SCREEN.test(listener.name ?? "")) return true;
    if (LOOKS.password.test(prompt)) return false;
    if (history.prompts.has(prompt) && (editing > 0 || !view.isAlternate)) return false;
    if (this.context.inMultiplexer) {
      const typed = this.inPane.after === history.commands ? this.inPane.text : "";
      const words = [history.previous, typed].flatMap(wordsOf);
      return words.some((word) => FULL_SCREEN.test(word)) && !LOOKS.prompt.test(prompt);
    }
    const isPager =
      view.emulator.applicationKeys && editing === 0 && !LOOKS.prompt.test(prompt);
    return view.isAlternate || isPager;
  }
}
