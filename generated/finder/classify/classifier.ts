// <<file: finder/classify/classifier.ts>> from appendices/finder/classify/index.lit.md. Generated: do not edit.
import type { EventOf } from "../../format/events.js";
import { listOf } from "../../format/summary.js";
import { shellQuote } from "../../format/text.js";
import type { Context } from "../context.js";
import type { Entry, Findings } from "../entry.js";
import type { CommandHistory } from "../history.js";
import type { Stamp } from "../input/line.js";
import type { Clues } from "../locate/clues.js";
import type { LineReceiver } from "../locate/locating.js";
import type { Sighting } from "../locate/locator.js";
import type { WaitingLine } from "../locate/queue.js";
import { continues } from "../locate/recipient.js";
import { baseName, isInteractiveShell, isShellName } from "../profiles.js";
import { Allocator } from "./allocator.js";
import { type Evidence, factsOf, isTypedToReader } from "./facts.js";
import { PendingEntries } from "./pending.js";
import { type EntryRule, ruleFor } from "./rules.js";
import { whereabouts } from "./whereabouts.js";

export class Classifier implements LineReceiver {
  readonly pending: PendingEntries;

  constructor(
    private readonly context: Context, private readonly history: CommandHistory,
    findings: Findings,
  ) {
    this.pending = new PendingEntries(findings);
  }

  // <<Take lines from the locating stage>>
  found(line: WaitingLine, sighting: Sighting, clues: Clues): void {
    const { prompt, recipient, marked = false } = sighting;
    const atShell = recipient === "shell" ? "shown" : undefined;
    const isFurther = atShell && continues(this.context, prompt, marked);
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
    }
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
    const entry = entryOf(evidence, rule);
    if (rule.kind === "command") this.command(entry, evidence);
    else if (rule.kind !== "keys") this.answer(entry, evidence);
    else if (line.end === "end-of-file" && (atShell || isShown)) history.leave();
    else if (atShell) history.close(sighting.prompt);
    return rule.kind;
  }

  private command(entry: Entry, evidence: Evidence): void {
    const { history, context, pending } = this;
    const { text, prompt, marked = false, unechoed } = evidence.sighting;
    const isSubmitted = entry.status === "submitted";
    if (evidence.continues) pending.extend(entry);
    else {
      history.close(prompt);
      const { shell, cwd } = whereabouts(context, evidence);
      const kind = /^\s*#\s*note:[^\n]*\n*$/i.test(text) ? "note" : "command";
      pending.add({ ...entry, kind, program: shell.name, cwd });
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
    this.pending.add({ ...entry, program: reader?.name, cwd: reader?.cwd });
  }

  // <<Enter the command that a session was started with>>
  launched({ type, fields }: EventOf<"details" | "import">, { when, output }: Stamp): void {
    const argv = listOf(fields, "argv");
    const words = type === "import" ? (fields.command ?? "").split(" ", 64) : argv;
    const isScript = argv.length === 3 && argv[1] === "-c" && isShellName(argv[0]);
    const own = isScript ? argv[2] : argv.map(shellQuote).join(" ");
    const text = type === "import" ? fields.command : own;
    if (!text || isInteractiveShell(words) || this.history.previous !== "") return;
    this.history.addLine(text, false);
    this.pending.add({
      ...when, text, status: "submitted", kind: "command", basis: "argv", rule: "argv",
      certain: true, program: argv[0] && baseName(argv[0]), cwd: fields.cwd,
      output: { ...output, offset: when.offset },
    });
  }
}

// <<An entry from a line>>
function entryOf({ line, sighting }: Evidence, { name, kind, ...rule }: EntryRule): Entry {
  const isEchoed = kind === "input" && line.echoed && !line.flushed && !sighting.doubt;
  const basis = isEchoed ? "screen" : sighting.basis;
  const text = line.withheld ? undefined : sighting.text.replace(/(?<!\n)\n+$/, "");
  const isCut = line.cut && basis === "keys";
  const doubt = isCut ? "the line is too long, and is cut" : (rule.doubt ?? sighting.doubt);
  const isLost =
    line.end === "cancel" || name === "rejected" || (line.flushed && basis === "keys");
  return {
    ...line.when, text, status: isLost ? "cancelled" : "submitted", kind, basis,
    rule: name, certain: !doubt, doubt, output: sighting.output,
  };
}
