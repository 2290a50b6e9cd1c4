// <<file: redact/locator.ts>> from appendices/redact/locate.lit.md. Generated: do not edit.
// <<What the locator needs>>
import type { Event, EventOf, Fields } from "../format/events.js";
import { charsetOf } from "../emulator/charset.js";
import type { Entry } from "../finder/entry.js";
import { alphabetOf, UTF8 } from "./alphabet.js";
import { Backlog, type KeyLine } from "./backlog.js";
import type { TracedScreen } from "./cells.js";
import { withholdDrafts } from "./drafts.js";
import { isSameListener } from "./fields.js";
import { placeOf, type RedactionSurvey } from "./first-pass.js";
import { PrintedText, STAYS } from "./printed.js";
import { type Emit, Rewriter } from "./rewriter.js";
import { EntrySpans } from "./spans.js";
import { OutputTokens, type Run } from "./tokens.js";
import { LINE_END, KeyLines, withholdWhole } from "./typing.js";
import { SECRETS, type Wanted } from "./wanted.js";

/** How much output after a key may still be its echo. */
const NEAR_KEYS = 65536;
/** Modes that a program sets when it takes the keyboard, and clears when it is done. */
const TAKES_KEYBOARD = /^\x1b\[\?(1|47|104[79]|2004)[hl]/;
const MOVES = /[\b\v\f]|\r[^\r\n]/;
const WRITE = /([^\b-\r]{1,64}[\x80-\xbf]{0,3})|[^]/g;

export class SessionLocator {
  private readonly backlog = new Backlog();
  private readonly tokens = new OutputTokens();
  private readonly printed: PrintedText;
  private readonly typing: KeyLines;
  private readonly entries: EntrySpans;
  private readonly rewriter: Rewriter;
  private alphabet = UTF8;

  constructor(
    session: number,
    private readonly wanted: Wanted,
    private readonly survey: RedactionSurvey,
    private readonly screen: TracedScreen,
    emit: Emit,
  ) {
    const chosen = survey.chosen.filter(({ entry }) => entry.session === session);
    this.printed = new PrintedText(wanted, this.backlog);
    this.typing = new KeyLines(wanted, this.backlog);
    this.entries = new EntrySpans(chosen, this.backlog);
    this.rewriter = new Rewriter(wanted, this.entries, emit);
  }

  // <<Locate in any event>>
  private environment: readonly string[] = [];
  private listener: Fields | undefined;

  see(event: Event, span: number | undefined): void {
    if (event.type === "input") return this.seeInput(event, span);
    if (event.type === "output") this.seeOutput(event, span);
    else this.backlog.add(event).span = span;
    if (event.type === "environment") this.environment = event.entries;
    if (event.type === "locale") {
      this.alphabet = alphabetOf(charsetOf(event.entries, this.environment));
    }
    if (event.type === "listener") {
      if (!isSameListener(event.fields, this.listener)) this.interrupt(this.backlog.size);
      this.listener = event.fields;
    }
    if (event.type === "end") {
      this.interrupt(this.backlog.size);
      if (this.tokens.string) this.printed.searchString(this.tokens.string, event);
    }
    if (event.type !== "output") this.screen.see(event);
    this.release(event.type === "end");
  }

  private release(all: boolean): void {
    for (const held of this.backlog.release(all)) {
      if (held.line && this.open.includes(held.line)) this.interrupt(this.backlog.size);
      this.rewriter.take(held, this.alphabet);
    }
  }

  // <<Locate in input>>
  private lastKey = -Infinity;
  private sinceEnter: KeyLine[] = [];
  private suspectKeys = 0;

  private seeInput(event: EventOf<"input">, span: number | undefined): void {
    this.finishLines(this.backlog.size);
    this.lastKey = this.backlog.size;
    const pieces = event.data.toString("latin1").split(LINE_END).filter(Boolean);
    const hasSeveral = pieces.filter((piece) => /^[\r\n\x03]/.test(piece)).length > 1;
    const submits = ({ offset, text = "" }: Entry): boolean => {
      if (offset !== event.offset || !hasSeveral) return offset === event.offset;
      const typed = this.typing.typed.trim();
      return typed !== "" && Buffer.from(text.trim()).toString("latin1").endsWith(typed);
    };
    const passwords = this.survey.passwords.get(placeOf(event)) ?? [];
    for (const { kind, inputBytes = 1 } of passwords) {
      if (kind !== "secret") this.suspectKeys += inputBytes;
    }
    for (const [at, piece] of pieces.entries()) {
      const held = this.backlog.add({ ...event, data: Buffer.from(piece, "latin1") });
      const endsLine = LINE_END.test(piece);
      if (!endsLine) held.line = this.typeKeys(piece, event, span);
      this.suspectKeys = Math.max(0, this.suspectKeys - piece.length);
      // <<Withhold a password, and end the line>>
      const isEnter = endsLine && piece.length === 1;
      for (const entry of isEnter || at === pieces.length - 1 ? passwords : []) {
        if (entry.kind !== "secret" || !submits(entry)) continue;
        this.typing.withholdLast(Buffer.byteLength(entry.text || " "), SECRETS);
      }
      if (isEnter) {
        const lines = this.sinceEnter.splice(0);
        const from = lines[0]?.from ?? this.backlog.size;
        this.entries.submit({ from, offset: event.offset, lines }, submits);
      }
      if (endsLine) this.typing.end(piece, event);
      this.release(false);
    }
  }

  // <<Note a line that is being typed>>
  private open: KeyLine[] = [];

  private typeKeys(keys: string, event: Event, span: number | undefined): KeyLine {
    const line = this.typing.type(keys, event);
    if (this.open.at(-1) !== line) this.open.push(line);
    if (this.sinceEnter.at(-1) !== line && this.sinceEnter.length < 1000) {
      this.sinceEnter.push(line);
    }
    const item = span ?? (this.suspectKeys > 0 ? SECRETS : undefined);
    if (item) withholdWhole(line, item);
    return line;
  }

  // <<Locate in output>>
  private seeOutput(event: EventOf<"output">, span: number | undefined): void {
    const start = this.backlog.size;
    const runs = this.tokens.read(event.data, start);
    this.backlog.add(event, runs.filter(({ kind }) => kind !== "sequence")).span = span;
    this.printed.search(runs, event);
    const isEcho = start - this.lastKey < NEAR_KEYS;
    if (!isEcho) this.interrupt(start);
    const moves = ({ kind, bytes }: Run): boolean =>
      kind === "sequence" ? !STAYS.test(bytes) : MOVES.test(bytes);
    const isTraced =
      isEcho || this.alphabet !== UTF8 || this.screen.isAlternate || runs.some(moves);
    for (const run of runs) {
      const { kind, bytes, position, string } = run;
      if (string && string !== this.tokens.string) this.printed.searchString(string, event);
      if (kind === "text" && isTraced) this.trace(run, event);
      else if (kind === "text") this.screen.printUntraced(bytes, this.alphabet);
      else if (kind === "sequence" && !/^\x1b([\]PX^_k]?|\[[\d;:]*m)$/.test(bytes)) {
        if (TAKES_KEYBOARD.test(bytes)) this.interrupt(position);
        this.screen.write(bytes);
        if (/^\x1b\[\d*[Pb]/.test(bytes)) this.searchScreen(event);
      }
    }
  }

  // <<Trace text, and search the screen>>
  private trace({ bytes, position }: Run, event: Event): void {
    this.typing.noteEcho(bytes, position);
    for (const { index, 0: written, 1: printable } of bytes.matchAll(WRITE)) {
      if (written === "\n") this.finishLines(position + index, true);
      if (!printable) {
        this.screen.write(written);
        continue;
      }
      this.screen.print(printable, position + index, this.alphabet);
      this.searchScreen(event);
    }
  }

  private searchScreen(event: Event): void {
    const line = this.screen.lineAtCursor(this.backlog.size, this.alphabet);
    for (const [from, to, item] of this.wanted.find(line.text, event)) {
      let latest = -1;
      for (const [position, size] of line.sources(from, to)) {
        this.backlog.withhold(position, position + size, item);
        latest = Math.max(latest, position);
      }
      for (const typed of this.open) {
        const letters = typed.keys.replace(/\x1b(\[[0-?]*[ -/]*.|O.)|[\0-\x1f\x7f]/g, "");
        if (typed.isEdited && letters && latest >= typed.from) withholdWhole(typed, item);
      }
    }
  }

  // <<Finish the lines whose echo has come>>
  private finishLines(position: number, atLineFeed = false): void {
    const current = this.typing.line?.isOver ? undefined : this.typing.line;
    const ended = this.open.filter((line) => line !== current);
    const first = ended.find(({ item }) => item);
    if (first) withholdDrafts(first, this.backlog, this.screen, this.alphabet, position);
    for (const line of ended) line.finished.clear();
    this.open = current ? [current] : [];
    if (!current || !atLineFeed) return;
    for (const finished of this.screen.positions(this.backlog.size, "cursor's row")) {
      current.finished.add(finished);
    }
  }

  private interrupt(position: number): void {
    if (this.typing.line) this.typing.line.isOver = true;
    this.sinceEnter = [];
    this.finishLines(position);
  }
}
