// <<file: finder/typist.ts>> from appendices/finder/lines.lit.md. Generated: do not edit.
import { guess } from "./guess.js";
import type { Line, Origin } from "./line.js";
import { FULL_SCREEN, type Listener } from "./listener.js";
import { LOOKS } from "./prompts.js";
import { type Scene, wordsOf } from "./scene.js";

const LONGEST_LINE = 1 << 20;
export type Typed = Pick<Line, "end" | "origin" | "guess" | "whole" | "cut" | "flushes">;

/** Where a line began: after how many keys, with whom, and on which row of the emulator. */
type Start = { origin: Origin; index: number; listener: Listener; row: unknown };

export class Typist {
  /** A line has been submitted, and there has been no output since. */
  unanswered = false;
  /** Output has held a line feed since the last key. */
  newRow = false;
  private keys: string[] = [];
  private size = 0;
  private start: Start | undefined;

  constructor(private readonly scene: Scene) {}

  get isIdle(): boolean {
    return this.keys.length === 0;
  }

  // <<Take one key>>
  press(key: string): Typed | undefined {
    const { canonical, role } = this.scene.listener;
    const [enters, cancels] = canonical ? ["\r\n", "\x03\x1a\x1c"] : ["\r\n\x0f", "\x03"];
    if (enters.includes(key)) return this.finish("enter");
    if (cancels.includes(key)) return { ...this.finish("cancel"), flushes: true };
    if (key === "\x07" && this.scene.shell.name === "zsh") {
      if (canonical || !this.keys.slice(-256).includes("\x12")) return this.finish("cancel");
    }
    if (key === "\x04" && this.isIdle) return this.finish("end-of-file");
    if (key === "\x04" && canonical && role === "program") return this.finish("enter");
    this.start ??= this.here();
    const room = LONGEST_LINE - this.size;
    if (room > 0) this.keys.push(key.slice(0, room));
    this.size += key.length;
    return undefined;
  }

  finish(end: Line["end"]): Typed {
    const { keys, size } = this;
    const { origin, index } = this.start ?? this.here();
    [this.keys, this.size, this.start, this.unanswered] = [[], 0, undefined, true];
    const { bytewise } = this.scene.listener;
    const whole = index > 0 ? guess(keys, bytewise) : undefined;
    const cut = size > LONGEST_LINE;
    return { end, origin, guess: guess(keys.slice(index), bytewise), whole, cut };
  }

  // <<Note where the line begins>>
  /** Called before the keys of each input event. */
  look(): void {
    const { start, scene, newRow } = this;
    this.newRow = false;
    if (!start || this.size >= LONGEST_LINE) return;
    const { pid, canonical, echo } = scene.listener;
    const isSame =
      pid === start.listener.pid && canonical === start.listener.canonical &&
      echo === start.listener.echo && scene.editing === start.origin.editing;
    if (isSame && !newRow && !start.origin.fullScreen) return;
    const now = this.here();
    // <<Return if the cursor is back where the line began>>
    const isBack = now.row === start.row && now.origin.prompt === start.origin.prompt;
    if (isSame && isBack && now.origin.fullScreen === start.origin.fullScreen) return;
    const before = now.origin.prompt ?? "";
    const isFresh = scene.prompts.isKnown(before) || LOOKS.password.test(before);
    if (isSame && !isFresh && now.origin.fullScreen === start.origin.fullScreen) return;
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

  private here(): Start {
    const { view, editing, turn, listener } = this.scene;
    const prompt = this.unanswered ? undefined : view.before();
    if (prompt !== undefined) view.noteRightPrompt();
    const origin = { prompt, editing, turn, fullScreen: this.isFullScreen(prompt ?? "") };
    const row = view.emulator.core.buffer.lines.get(view.y);
    return { origin, index: this.keys.length, listener, row };
  }

  // <<Tell whether a full-screen program has the keyboard>>
  private isFullScreen(prompt: string): boolean {
    const { view, listener, editing, prompts, inMultiplexer, previous } = this.scene;
    if (listener.role === "shell" || listener.canonical) return false;
    if (FULL_SCREEN.test(listener.name ?? "")) return true;
    if (LOOKS.password.test(prompt)) return false;
    if (prompts.isKnown(prompt) && (editing > 0 || !view.isAlternate)) return false;
    if (inMultiplexer) {
      const words = [previous, this.scene.typedInPane].flatMap(wordsOf);
      return words.some((word) => FULL_SCREEN.test(word)) && !LOOKS.prompt.test(prompt);
    }
    const { applicationCursorKeys } = view.emulator.core.coreService.decPrivateModes;
    const isPager = applicationCursorKeys && editing === 0 && !LOOKS.prompt.test(prompt);
    return view.isAlternate || isPager;
  }
}
