// <<file: finder/locate/locators.ts>> from appendices/finder/locate/locators.lit.md. Generated: do not edit.
import type { Context } from "../context.js";
import type { OutputPlace } from "../entry.js";
import { HINTS } from "../history.js";
import { isAtOrigin, isBlank } from "../input/line.js";
import { PROFILES } from "../profiles.js";
import { LOOKS } from "../prompts.js";
import { ShellSyntax } from "../syntax.js";
import type { ClueLog } from "./clues.js";
import { groupInBlock, isUnfinished } from "./groups.js";
import type { Located, Locator, Stop } from "./locator.js";
import { type LineMatch, LineMatcher } from "./matcher.js";
import { isForShell, type LineQueue, type WaitingLine } from "./queue.js";
import { isPlausible, recipientOf } from "./recipient.js";

/** How many of the oldest lines are tried. */
const WINDOW = { withoutSign: 3, atLineFeed: 32, atMark: 1024 };

class QueueSearch {
  constructor(
    protected readonly context: Context,
    protected readonly queue: LineQueue,
    protected readonly clues: ClueLog,
  ) {}

  // <<Questions about a line's place in the queue>>
  protected yieldsToLater(line: WaitingLine, prompt: string, matcher: LineMatcher): boolean {
    const { marks: { editing }, inMultiplexer } = this.context;
    const isLoose = (): boolean => line.guess.fidelity === "open" || !matcher.exactly(line);
    const mayBeGone = inMultiplexer && isLoose();
    const wasShown = line.echoed && !(editing > 0 && line.origin.editing === editing);
    if (!mayBeGone && !wasShown) return false;
    const isRival = (later: WaitingLine): boolean =>
      later.when.offset > line.when.offset &&
      (mayBeGone || later.origin.editing === editing) &&
      prompt !== "" && isAtOrigin(later, prompt) &&
      (matcher.exactly(later) ?? matcher.openly(later)) !== undefined;
    return this.queue.lines.slice(-4).some(isRival);
  }

  /** Whether all lines before this one may have gone to someone other than the shell. */
  protected isNext(index: number): boolean {
    if (index > 32) return false;
    const earlier = this.queue.lines.slice(0, index);
    if (earlier.every((line) => isBlank(line) || !isForShell(line))) return true;
    const { previous } = this.context.history;
    const { asked = false, fullScreen = false } = this.clues.current;
    return HINTS.reads.test(previous) || HINTS.filter.test(previous) || asked || fullScreen;
  }
}

// <<Locate a line at a closing mark>>
export class MarkLocator extends QueueSearch implements Locator {
  locate(stop: Stop): Located[] {
    if (stop.at !== "mark" || !stop.shot) return [];
    const { context, queue } = this;
    const { shot, output } = stop;
    const matcher = new LineMatcher(context, shot, true);
    const [index = 0, match] =
      this.choose(matcher) ?? matcher.somehow([...queue.candidates(WINDOW.atMark)]) ?? [];
    const line = queue.lines[index];
    if (!line || !match) {
      if (matcher.behindPrompt()?.text) this.clues.addPrompt(output);
      return [];
    }
    const recipient = recipientOf(context, line, match.prompt, "mark");
    const lacksSign = line.end === "cancel" && !context.profile.cancelsSilently &&
      !shot.after([match.prompt])?.text.includes("^C");
    const doubt = lacksSign ? "the shell was not seen to give it up" : match.doubt;
    const sighting = { ...match, doubt, output, recipient, marked: true };
    return [{ index, last: shot.last, sighting }];
  }

  // <<Choose the line that an editor has taken>>
  private choose(matcher: LineMatcher): [index: number, match: LineMatch] | undefined {
    const { context, queue, context: { profile, terminal } } = this;
    const begun = queue.lines.find(({ origin }) => origin.editing === context.marks.editing);
    const hasRows = matcher.behindPrompt(begun)?.text.includes("\n") ?? false;
    const suspects = hasRows && terminal.shell.role === "proxy" ? PROFILES : [];
    const grammar = [profile, ...suspects].find((each) => each.editsBlocks)?.grammar;
    for (const [index, first] of queue.candidates(WINDOW.atMark)) {
      if (first.end === "cancel" && profile.marksOnlyCommands) continue;
      const group = grammar && groupInBlock(context, queue.lines, index, grammar);
      const [line, isNext] = [group ?? first, this.isNext(index)];
      const match =
        matcher.exactly(line) ?? matcher.unechoed(line) ?? matcher.openly(line, isNext);
      if (match && this.yieldsToLater(line, match.prompt, matcher)) continue;
      if (group && (match || (hasRows && isNext))) queue.merge(index, group);
      if (match) return [index, match];
    }
    return undefined;
  }
}

// <<Locate a line before a line feed>>
export class RowLocator extends QueueSearch implements Locator {
  locate(stop: Stop): Located[] {
    if (stop.at !== "line-feed" || !stop.shot) return [];
    return this.inspect(new LineMatcher(this.context, stop.shot), stop.output);
  }

  inspect(matcher: LineMatcher, output: OutputPlace): Located[] {
    const located = this.find(matcher, output) ?? this.findEcho(matcher, output);
    const { shot } = matcher;
    const mayGoOn = this.context.inMultiplexer && shot.row(shot.last).full;
    if (!located && !mayGoOn) this.clues.countPrompts(shot.lastLine());
    return located ?? [];
  }

  find(matcher: LineMatcher, output: OutputPlace): Located[] | undefined {
    const { context, queue, context: { awaitsMark, profile } } = this;
    const shown = matcher.shot.lastLine();
    if (awaitsMark && !profile.marksOnlyCommands && !shown.includes("^C")) return undefined;
    const count = LOOKS.inRow.test(shown) ? WINDOW.atLineFeed : WINDOW.withoutSign;
    for (const [index, first] of queue.candidates(count)) {
      // <<Try one line, or the group that it begins>>
      const { role, canonical } = first.listener;
      const grammar = profile.editsBlocks && (role !== "program" || canonical) && profile.grammar;
      const group = grammar ? groupInBlock(context, queue.lines, index, grammar) : undefined;
      const line = group ?? first;
      const isCancelled = line.end === "cancel";
      if (isCancelled && !shown.includes("^C")) continue;
      if (line.end === "end-of-file" || (!isCancelled && index > 0 && isBlank(line))) continue;
      const exact = matcher.exactly(line);
      if (!exact && awaitsMark && !isCancelled) continue;
      const match = exact ?? matcher.openly(line, this.isNext(index)) ?? matcher.roughly(line);
      const recipient = match && recipientOf(context, line, match.prompt, "row");
      const isElsewhere =
        line.origin.atShell && !context.history.prompts.has(match?.prompt ?? "");
      if (!match || !recipient || (isElsewhere && !isAtOrigin(line, match.prompt))) continue;
      // <<Pass over a line for which there will be a better place>>
      if (recipient === "shell") {
        if (grammar && !group && isUnfinished(line, new ShellSyntax(grammar))) break;
        if (!awaitsMark && !isPlausible(context, line, match.prompt, index)) continue;
        const lacksMark = isCancelled || (profile.marksOnlyCommands && isBlank(line));
        const rejected = awaitsMark && !lacksMark;
        if (!group && rejected !== (first.rejected ?? false)) queue.note(index, { rejected });
        if (rejected) continue;
      } else if (awaitsMark && !profile.marksOnlyCommands) continue;
      if (this.yieldsToLater(line, match.prompt, matcher)) continue;
      if (group) queue.merge(index, group);
      const mayGrow = !exact && !isCancelled && !context.inMultiplexer;
      const sighting = { ...match, output, recipient };
      return [{ index, last: matcher.shot.last, sighting, mayGrow }];
    }
    return undefined;
  }

  // <<Find the echo of a waiting line>>
  private findEcho(matcher: LineMatcher, output: OutputPlace): Located[] | undefined {
    const { queue, queue: { echoed }, context: { view } } = this;
    for (const [skipped, line] of queue.lines.slice(echoed, echoed + 8).entries()) {
      const isPaid = line.end === "enter" && view.pay(line.guess.literal.length);
      const echo = isPaid && matcher.echoOf(line);
      if (!echo) continue;
      const isPainted = line.origin.painted && line.origin.prompt;
      queue.note(echoed + skipped, isPainted ? { echoed: true } : { echoed: true, output });
      this.clues.countPrompts(echo.prompt);
      return line.taken && queue.echoed === 1 ? [{ index: 0, last: echo.row }] : [];
    }
    return undefined;
  }
}

// <<Locate a line by a hook's message>>
export class HookLocator implements Locator {
  constructor(private readonly context: Context, private readonly queue: LineQueue) {}

  locate(stop: Stop): Located[] {
    if (stop.at !== "hook" || stop.text === "" || this.context.awaitsMark) return [];
    const { text, output } = stop;
    const all = [...this.queue.candidates(WINDOW.atLineFeed)];
    const lines = all.filter(([, each]) => isForShell(each));
    const [index = 0, line] =
      lines.find(([, { guess }]) => guess.texts.includes(text)) ??
      lines.find(([, { guess, isOver }]) => isOver || guess.fidelity === "open") ?? [];
    if (!line) return [];
    const place = { prompt: line.origin.prompt ?? "", row: this.context.view.y, output };
    const sighting = { ...place, text, basis: "keys", recipient: "shell" } as const;
    return [{ index, last: place.row - 1, sighting }];
  }
}
