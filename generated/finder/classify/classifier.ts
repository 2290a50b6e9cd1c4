// <<file: finder/classify/classifier.ts>> from appendices/finder/classify/index.lit.md. Generated: do not edit.
import type { WallClock } from "../../format/clock.js";
import type { EventOf } from "../../format/events.js";
import { listOf } from "../../format/summary.js";
import { shellQuote } from "../../format/text.js";
import type { Context } from "../context.js";
import type { Entry, Findings } from "../entry.js";
import type { CommandHistory } from "../history.js";
import { holdsText, spell } from "../input/keys.js";
import { isAtOrigin } from "../input/line.js";
import { dated, joinRuns, type KeyRun, type Stamp } from "../input/run.js";
import type { Clues } from "../locate/clues.js";
import type { LineReceiver } from "../locate/locating.js";
import type { Sighting } from "../locate/locator.js";
import type { WaitingLine } from "../locate/queue.js";
import { continues } from "../locate/recipient.js";
import { baseName, isInteractiveShell, isShellName } from "../profiles.js";
import { Allocator } from "./allocator.js";
import { HopChain } from "./chain.js";
import { type Evidence, factsOf, isTypedToReader } from "./facts.js";
import { PendingEntries } from "./pending.js";
import { type EntryRule, ruleFor, ruleNamed } from "./rules.js";
import { whereabouts } from "./whereabouts.js";

export class Classifier implements LineReceiver {
  readonly pending: PendingEntries;
  private readonly chain = new HopChain();
  private via: Entry["via"];

  constructor(
    private readonly context: Context, private readonly history: CommandHistory,
    private readonly clock: WallClock, findings: Findings,
  ) {
    this.pending = new PendingEntries(findings);
  }

  // <<Take lines from the locating stage>>
  found(line: WaitingLine, sighting: Sighting, clues: Clues): void {
    const { prompt, recipient, marked = false } = sighting;
    const atShell = recipient === "shell" ? "shown" : undefined;
    const isFurther = atShell && continues(this.context, line, prompt, marked);
    this.enter({ line, sighting, isShown: true, atShell, continues: isFurther, clues });
    this.pending.expectMessage();
    this.history.located++;
  }

  passOver(lines: readonly WaitingLine[], clues: Clues, next?: WaitingLine): void {
    if (lines.length === 0) return;
    const allocator = new Allocator(this.context, lines, clues, next);
    for (const line of lines) {
      const evidence = allocator.allot(line);
      allocator.entered(evidence, this.enter(evidence));
      if (line.isOver) this.pending.expectMessage();
    }
  }

  keys(run: KeyRun, rule: string): void {
    this.pending.addEarly(keysEntry(run, ruleNamed(rule)));
  }

  /** Gives out all entries. Nothing that comes later can join or change them. */
  finish(): void {
    this.history.close();
    this.pending.finish();
  }

  // <<Enter a line by its rule>>
  private enter(evidence: Evidence): Entry["kind"] {
    const { history, context } = this;
    const { line, sighting, atShell, isShown } = evidence;
    const rule = ruleFor(factsOf(context, evidence));
    const usesEarlier = line.whole && sighting.text.trim() !== line.guess.texts[0].trim();
    const run = usesEarlier ? joinRuns(line.earlier, line.run) : line.run;
    if (line.earlier?.bytes && !usesEarlier) this.keys(line.earlier, "no-line");
    if (rule.kind === "keys") {
      this.pending.add(keysEntry(run, rule));
      if (line.end === "end-of-file" && (atShell || isShown)) history.leave();
      else if (atShell) history.close(sighting.prompt);
    } else {
      const entry = this.entryOf(evidence, rule, run.bytes);
      if (rule.kind === "command") this.command(entry, evidence);
      else this.answer(entry, evidence);
    }
    return rule.kind;
  }

  private command(entry: Entry, evidence: Evidence): void {
    const { history, context, pending } = this;
    const { text, prompt, marked = false, unechoed } = evidence.sighting;
    const isSubmitted = entry.status === "submitted";
    if (evidence.continues) pending.extend(entry);
    else {
      const isDoubtful = entry.rule === "unusual-prompt" && !history.expectsNewPrompt;
      history.close(isDoubtful && prompt.endsWith("> ") ? "" : prompt);
      const { shell, cwd } = whereabouts(context, evidence);
      const kind = /^\s*#\s*note:[^\n]*\n*$/i.test(text) ? "note" : "command";
      const { painted } = evidence.line.origin;
      const hops = this.chain.enter(isSubmitted ? text : "", { shell, prompt, painted });
      this.via = hops.length > 0 ? hops : undefined;
      pending.add(Object.assign(entry, { kind, program: shell.name, cwd, via: this.via }));
      if (isSubmitted) history.begin(shell, prompt, marked);
    }
    if (isSubmitted) history.addLine(text, context.view.isAlternate, unechoed);
    else history.close();
  }

  private answer(entry: Entry, { line, isShown, clues }: Evidence): void {
    const { history, context, context: { terminal: { listener } } } = this;
    history.answer(clues.reader);
    const later = isShown && listener.role === "program" ? listener : history.reader;
    const reader = isTypedToReader(context, line) ? line.listener : later;
    this.pending.add({ ...entry, program: reader?.name, cwd: reader?.cwd, via: this.via });
  }

  // <<An entry from a line>>
  private entryOf(evidence: Evidence, rule: EntryRule, inputBytes: number): Entry {
    const { line, sighting, isShown, atShell } = evidence;
    const { name, kind } = rule;
    const isEchoed = kind === "input" && line.echoed && !line.flushed && !sighting.doubt;
    const basis = isEchoed || line.isRead ? "screen" : sighting.basis;
    const trailing = line.isRead ? /(?<!\s)\s+$/ : /(?<!\n)\n+$/;
    const text = line.withheld ? undefined : sighting.text.replace(trailing, "");
    const isCut = line.cut && basis === "keys";
    const reason = rule.doubt ?? sighting.doubt ?? rule.fallback;
    const doubt = isCut ? "the line is too long, and is cut" : reason;
    const isLost =
      line.end === "cancel" || name === "rejected" || (line.flushed && basis === "keys");
    const isTaken = isShown || atShell?.endsWith("counted");
    const isAhead = isTaken ? wasTypedAhead(evidence) : line.origin.prompt === undefined;
    const { elapsed = -1 } = sighting.output;
    const isTimed =
      isAhead && isTaken && atShell !== "miscounted" && elapsed >= line.when.elapsed;
    return {
      text, status: isLost ? "cancelled" : "submitted", kind, basis,
      rule: name, certain: !doubt, doubt, output: sighting.output, inputBytes,
      prompt: sighting.prompt.trim() === "" ? undefined : sighting.prompt,
      typedAhead: isAhead || undefined,
      taken: isTimed ? { time: this.clock.iso(elapsed), elapsed } : undefined,
      ...dated(line),
    };
  }

  // <<Enter the commands that nobody typed>>
  ranUntyped(text: string, stamp: Stamp): void {
    const { name, cwd } = this.context.terminal.shell;
    this.pending.add({
      text, status: "submitted", kind: "command", basis: "hook", rule: "hook-alone",
      certain: false, doubt: ruleNamed("hook-alone").doubt,
      program: name, cwd, output: stamp.output, inputBytes: 0, ...dated(stamp),
    });
    this.pending.expectMessage();
  }

  launched({ type, fields }: EventOf<"details" | "import">, stamp: Stamp): void {
    const argv = listOf(fields, "argv");
    const words = type === "import" ? (fields.command ?? "").split(" ", 64) : argv;
    const isScript = argv.length === 3 && argv[1] === "-c" && isShellName(argv[0]);
    const own = isScript ? argv[2] : argv.map(shellQuote).join(" ");
    const text = type === "import" ? fields.command : own;
    if (!text || isInteractiveShell(words) || this.history.previous !== "") return;
    this.history.addLine(text, false);
    this.pending.add({
      text, status: "submitted", kind: "command", basis: "argv", rule: "argv",
      certain: true, program: argv[0] && baseName(argv[0]), cwd: fields.cwd, inputBytes: 0,
      output: { ...stamp.output, offset: stamp.when.offset }, ...dated(stamp),
    });
  }
}

// <<An entry from keys>>
function wasTypedAhead({ line, sighting, isShown }: Evidence): boolean {
  if (!isShown || line.origin.prompt === undefined) return true;
  return !line.origin.atShell && !isAtOrigin(line, sighting.prompt);
}

function keysEntry({ stamp, listener, keys, bytes }: KeyRun, rule: EntryRule): Entry {
  const isUnexplained =
    rule.unexplained === "always" || (rule.unexplained && listener.role === "shell");
  return {
    output: stamp.output, kind: "keys", status: "submitted", basis: "keys",
    text: rule.name === "upload" ? undefined : spell(keys.slice(0, 1024)),
    rule: rule.name, reason: rule.meaning, certain: true, inputBytes: bytes,
    program: listener.name, cwd: listener.cwd,
    unexplained: isUnexplained || undefined,
    mayBeSecret: (rule.mayHide && holdsText(keys)) || undefined,
    ...dated(stamp),
  };
}
