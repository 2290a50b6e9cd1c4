// <<file: replay/sequence-parser.ts>> from appendices/replay/safe-output.lit.md. Generated: do not edit.
export interface SequenceSink {
  /** Characters, and C0 controls other than Escape. */
  text(text: string): void;
  /** `name` is what follows the Escape. */
  escape(name: string): void;
  /** A control sequence; `name` is its private marker, intermediates and final byte. */
  sequence(parameters: string, name: string): void;
}

const LONGEST_SEQUENCE = 256;
const TEXT_END = /[\x1b\x80-\x9f]/g;

export class SequenceParser {
  private state: "text" | "escape" | "sequence" | "command" | "string" = "text";
  private held = "";

  constructor(private readonly sink: SequenceSink) {}

  // <<Pass over plain text at once>>
  parse(text: string): void {
    for (let at = 0; at < text.length; at++) {
      if (this.state === "text") {
        TEXT_END.lastIndex = at;
        const end = TEXT_END.test(text) ? TEXT_END.lastIndex - 1 : text.length;
        if (end > at) this.sink.text(text.slice(at, end));
        if (end === text.length) return;
        at = end;
      }
      this.take(text.charAt(at));
    }
  }

  // <<Take one character that is not plain text>>
  private take(character: string): void {
    const code = character.charCodeAt(0);
    if (code === 0x1b || (code >= 0x80 && code <= 0x9f)) {
      [this.state, this.held] = ["escape", ""];
      if (code !== 0x1b) this.endEscape(String.fromCharCode(code - 0x40));
    } else if (code === 0x18 || code === 0x1a) {
      this.state = "text";
    } else if (this.state === "command") {
      const isShort = this.held.length < 8;
      if (isShort) this.held += character;
      const isWhole = isShort && /^(R|P[\da-fA-F]{7})$/.test(this.held);
      if (code === 7 || isWhole) this.state = "text";
    } else if (this.state === "string" || code === 0x7f) {
      return;
    } else if (code < 0x20 || code > 0x7f) {
      if (code > 0x7f) this.state = "text";
      this.sink.text(character);
    } else if (code < (this.state === "escape" ? 0x30 : 0x40)) {
      if (this.held.length <= LONGEST_SEQUENCE) this.held += character;
    } else if (this.state === "escape") {
      this.endEscape(this.held + character);
    } else {
      this.endSequence(character);
    }
  }

  // <<End an escape sequence or a control sequence>>
  private endEscape(name: string): void {
    this.held = "";
    if (name === "[") this.state = "sequence";
    else if (name === "]") this.state = "command";
    else this.state = /^[PX^_k]$/.test(name) ? "string" : "text";
    if (this.state === "text") this.sink.escape(name);
  }

  private endSequence(final: string): void {
    this.state = "text";
    const parts = /^([<-?]?)([\d:;]*)([ -/]*)$/.exec(this.held);
    if (!parts || this.held.length > LONGEST_SEQUENCE) return;
    this.sink.sequence(parts[2] ?? "", `${parts[1]}${parts[3]}${final}`);
  }
}
