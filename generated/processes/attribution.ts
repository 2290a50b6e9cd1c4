// <<file: processes/attribution.ts>> from appendices/processes/runs.lit.md. Generated: do not edit.
import type { Entry } from "../finder/entry.js";
import { isInteractiveShell } from "../finder/profiles.js";
import { mayAffect } from "../format/cover.js";
import { type Nanoseconds, SECOND } from "../format/events.js";
import type { ProgramRun, RunEnd, RunLink, RunStart } from "./run.js";
import { fit, type LineWords, wordsOf } from "./words.js";

// <<What attribution keeps>>
export type TimedStart = RunStart & { readonly lastKey: Nanoseconds };

interface OpenEntry {
  readonly number: number;
  readonly entry: Entry;
  readonly words: LineWords;
  takenBy?: ShellState;
}

type Choice = [OpenEntry | undefined, RunLink];
type RunPlace = Pick<ProgramRun, "entry" | "command" | "link" | "depth">;

interface ShellState {
  readonly start: RunStart;
  current?: OpenEntry;
  /** When the latest of its finished runs ended, and when those that still go on will. */
  ends: Nanoseconds[];
  /** What it started before its first entry, as its prompt's helpers. */
  readonly habits: Set<string>;
  /** The entries of its latest subshells, by their processes. */
  readonly subshells: Map<number | undefined, OpenEntry>;
}

export interface Deeds {
  readonly shell: RunStart;
  readonly first: RunStart;
  readonly link: RunLink;
  readonly exitStatus: number | undefined;
  /** How many runs the shell started for it, not counting its habits. */
  count: number;
}

const [PAUSE, MOST_RECENT] = [2 * SECOND, 64];

export class Attribution {
  /** By the entry's number. */
  readonly deeds = new Map<number, Deeds>();
  private readonly places = new Map<number | undefined, RunPlace>();
  private readonly shells = new Map<number | undefined, ShellState>();
  private readonly recent: OpenEntry[] = [];
  private next: Entry | undefined;
  private count = 0;

  constructor(
    private readonly entries: Iterator<Entry, undefined>,
    private readonly ends: ReadonlyMap<number, RunEnd>,
  ) {
    this.next = entries.next().value;
  }

  // <<Place one run>>
  place({ lastKey, ...start }: TimedStart): ProgramRun {
    this.advanceTo(start.elapsed);
    const [shell, above] = [this.shells.get(start.by), this.places.get(start.by)];
    const isFirst = this.places.size === 0;
    let place: RunPlace = { entry: undefined, command: undefined, link: undefined, depth: 0 };
    const given = this.recent.find(({ entry }) => isFirst && entry.basis === "argv");
    const [chosen, link]: Choice =
      shell ? this.choose(shell, start, lastKey) : [given, "name"];
    if (chosen) {
      const command = chosen.entry.kind === "secret" ? undefined : chosen.entry.text;
      place = { entry: chosen.number, command, link, depth: 0 };
    } else if (above && !shell) {
      place = { ...above, link: above.link && "descent", depth: above.depth + 1 };
    }
    if (shell) this.noteDeed(shell, start, chosen, link);
    this.places.set(start.id, place);
    if (start.terminal && start.argv && isListening(start)) {
      this.shells.set(start.id, { start, ends: [], habits: new Set(), subshells: new Map() });
    }
    return { ...start, ...place, isFirst, end: this.ends.get(start.id) };
  }

  // <<Take up the entries that came before a run>>
  private advanceTo(time: Nanoseconds): void {
    for (; this.next && this.next.elapsed <= time; this.next = this.entries.next().value) {
      const entry = this.next;
      if (entry.kind === "keys") continue;
      const number = ++this.count;
      if (this.recent.push({ number, entry, words: wordsOf(entry.text) }) > MOST_RECENT) {
        this.recent.shift();
      }
    }
  }

  // <<Choose the entry for a shell's run>>
  private choose(shell: ShellState, start: RunStart, lastKey: Nanoseconds): Choice {
    const { current, subshells } = shell;
    const job = subshells.get(start.parent) ?? subshells.get(start.pid);
    if (job) return [job, fit(job.entry, job.words, start.argv) > 0 ? "name" : "time"];
    const lastEnd = Math.max(0, ...shell.ends.filter((end) => end <= start.elapsed));
    shell.ends = [lastEnd, ...shell.ends.filter((end) => end > start.elapsed).slice(-256)];
    const isOpen = ({ entry }: OpenEntry): boolean =>
      start.elapsed - Math.max(entry.elapsed, entry.taken?.elapsed ?? 0, lastEnd) < PAUSE;
    const later = this.recent.filter(({ number, entry, takenBy }) =>
      !takenBy && number > (current?.number ?? 0) && entry.basis !== "argv");
    const isIdle = shell.ends.length === 1;
    const isOver = current?.words.isSimple ||
      (isIdle && later.some(({ entry }) => wasGiven(entry) && entry.elapsed > lastEnd));
    const open = [...later, ...(current && !isOver ? [current] : [])].filter(isOpen);
    const fits = open.map(({ entry, words }) => fit(entry, words, start.argv));
    const best = Math.max(0, ...fits);
    if (best > 0) return [open[fits.indexOf(best)], "name"];
    const latest = later.at(-1) ?? current;
    if (!latest || !isOpen(latest) || !wasGiven(latest.entry)) return [undefined, "time"];
    const isBusy = latest === current && lastKey < lastEnd;
    const { elapsed } = latest.entry;
    const follows = elapsed >= shell.start.elapsed && (lastKey <= elapsed || isBusy);
    return [follows ? latest : undefined, "time"];
  }

  // <<Note what an entry did>>
  private noteDeed(
    shell: ShellState, start: RunStart, chosen: OpenEntry | undefined, link: RunLink,
  ): void {
    let end = this.ends.get(start.id);
    while (end?.replacedBy) end = this.ends.get(end.replacedBy);
    if (end) shell.ends.push(end.elapsed);
    const habit = start.argv?.join("\0");
    if (!chosen) {
      if (habit && !shell.current && shell.habits.size < 256) shell.habits.add(habit);
      return;
    }
    if (!chosen.takenBy) [shell.current, chosen.takenBy] = [chosen, shell];
    if (shell.subshells.size > 256) shell.subshells.clear();
    if (![start.pid, start.parent].includes(shell.start.pid)) {
      shell.subshells.set(start.parent, chosen);
    }
    const isHabit = link === "time" && shell.habits.has(habit ?? "");
    if (isHabit || !mayAffect(start, chosen.entry)) return;
    const { exitStatus } = end ?? {};
    const deeds = this.deeds.get(chosen.number) ??
      { shell: shell.start, first: start, link, exitStatus, count: 0 };
    this.deeds.set(chosen.number, { ...deeds, count: deeds.count + 1 });
  }
}

function isListening({ argv, caveat, by }: RunStart): boolean {
  return isInteractiveShell(argv ?? []) && (caveat !== "withheld" || by === undefined);
}

function wasGiven({ kind, status }: Entry): boolean {
  return kind === "command" && status === "submitted";
}
