// <<file: replay/safe-filter.ts>> from appendices/replay/safe-output.lit.md. Generated: do not edit.
import { SequenceParser, type SequenceSink } from "./sequence-parser.js";

// <<The allow-list>>
const UNWANTED = /[\0-\x06\x10-\x1f\x7f\u061c\u200e\u200f\u202a-\u202e\u2066-\u2069]/g;

/** Save, restore, index, next line, tab stop, shifts, line sizes, character sets. */
const ESCAPES = /^([78DEHMno]|#[3-68]|[()*+][0-9<=>A-Z`fa])$/;

/** Moving, erasing, inserting, scrolling, repeating, tab stops, margins, rendition. */
const SEQUENCES = new Set([
  ..."@ABCDEFGHIJKLMPSTXZ`abdefgmrsu", " @", " A", " q", "?J", "?K", "!p",
]);

/** Each allowed mode, and the final byte that returns it to its usual state. */
const MODES = new Map([
  ["4", "l"], // insert
  ["?5", "l"], // reverse video
  ["?6", "l"], // origin
  ["?7", "h"], // wrap at the right margin
  ["?12", "l"], // blinking cursor
  ["?25", "h"], // visible cursor
  ["?45", "l"], // wrap backwards
  ["?69", "l"], // left and right margins
  ["?47", "l"], ["?1047", "l"], ["?1049", "l"], // the alternate screen
]);

const CSI = "\x1b[";

export class SafeFilter implements SequenceSink {
  private parser = new SequenceParser(this);
  private passed = "";
  private readonly changed = { modes: new Set<string>(), tabs: false, margins: false };
  /** What a saved cursor carries too: rendition, character sets, shift. Undone last. */
  private readonly pen = new Map<string, string>();
  private readonly savedPen = new Map<string, string>();

  // <<Filter some text, and restore>>
  /** The part of `text` that may be shown. If it will not be, it changes nothing. */
  filter(text: string, hidden = false): string {
    this.parser.parse(text);
    if (hidden) this.undoing();
    const { passed } = this;
    this.passed = "";
    return passed;
  }

  /** What returns the terminal to its usual state. Any unfinished sequence is dropped. */
  restore(): string {
    this.parser = new SequenceParser(this);
    return this.undoing();
  }

  // <<Step aside for the shell>>
  private suspended: string[] = [];

  suspend(): string {
    this.suspended = [...this.changed.modes];
    return this.undoing();
  }

  resume(): string {
    for (const mode of this.suspended.splice(0)) {
      const marker = mode.startsWith("?") ? "?" : "";
      this.modes(mode.slice(marker.length), marker + (MODES.get(mode) === "l" ? "h" : "l"));
    }
    return this.filter("");
  }

  // <<Pass text and escape sequences>>
  text(text: string): void {
    this.passed += text.replace(UNWANTED, "");
    const shift = text.lastIndexOf("\x0e") - text.lastIndexOf("\x0f");
    if (shift !== 0) this.setPen("shift", shift > 0 && "\x0f");
  }

  escape(name: string): void {
    if (name === "c") this.passed += `${this.undoing()}${CSI}H${CSI}2J`;
    if (!ESCAPES.test(name)) return;
    this.passed += `\x1b${name}`;
    if (name === "7") this.savePen();
    else if (name === "H") this.changed.tabs = true;
    else if (name === "n" || name === "o") this.setPen("shift", "\x0f");
    else if (/^[(-+]/.test(name)) {
      this.setPen(name.charAt(0), name[1] !== "B" && `\x1b${name[0]}B`);
    }
  }

  private setPen(key: string, undo: string | false): void {
    if (undo) this.pen.set(key, undo);
    else this.pen.delete(key);
  }

  private savePen(): void {
    for (const [key, undo] of this.pen) this.savedPen.set(key, undo);
    if (this.changed.modes.has("?7")) this.savedPen.set("wrap", `${CSI}?7h`);
  }

  // <<Pass control sequences>>
  sequence(given: string, name: string): void {
    const parameters = given.replace(/\d{5,}/g, (digits) => `${Math.min(+digits, 9999)}`);
    if (/^\??[hl]$/.test(name)) return this.modes(parameters, name);
    if (!SEQUENCES.has(name) || (name !== "m" && parameters.includes(":"))) return;
    if (name === "T" && parameters.includes(";")) return;
    if (name.endsWith("J") && !/^0*[012]?$/.test(parameters)) return;
    const marker = name.startsWith("?") ? "?" : "";
    this.passed += `${CSI}${marker}${parameters}${name.slice(marker.length)}`;
    const isDefault = /^[0;]*$/.test(parameters);
    if (name === "m") this.setPen("rendition", !isDefault && `${CSI}m`);
    else if (name === " q") this.setPen("cursor", !isDefault && `${CSI}0 q`);
    else if (name === "r") this.changed.margins = !isDefault;
    else if (name === "g") this.changed.tabs = true;
    else if (name === "s") this.savePen();
  }

  // <<Pass modes one by one>>
  private modes(parameters: string, name: string): void {
    const [marker, final] = [name.slice(0, -1), name.slice(-1)];
    const allowed = parameters.split(";").filter((n) => MODES.has(marker + Number(n)));
    if (allowed.length > 0) this.passed += `${CSI}${marker}${allowed.join(";")}${final}`;
    for (const mode of allowed.map((n) => marker + Number(n))) {
      if (MODES.get(mode) === final) this.changed.modes.delete(mode);
      else this.changed.modes.add(mode);
      if (mode === "?1049" && final === "h") this.savePen();
    }
  }

  // <<Undo what was let through>>
  private undoing(): string {
    const { changed } = this;
    const stops = changed.tabs ? `${CSI}3g\r${`${CSI}8C\x1bH`.repeat(64)}` : "";
    const layout = (changed.margins ? `${CSI}r` : "") + stops;
    let undo = "";
    for (const mode of changed.modes) {
      undo += `${CSI}${mode}${MODES.get(mode)}${mode === "?6" ? `${CSI}9999H` : ""}`;
    }
    if (layout) undo += `\x1b7${layout}\x1b8`;
    if (layout) this.savePen();
    undo += [...new Map([...this.savedPen, ...this.pen]).values()].join("");
    changed.modes.clear();
    this.pen.clear();
    changed.tabs = changed.margins = false;
    return undo;
  }
}
