// <<file: timeline/doubts.ts>> from appendices/timeline/owners.lit.md. Generated: do not edit.
import type { Entry } from "../finder/entry.js";
import { mayShare, type Owners } from "./owners.js";
import type { OutputPart, TimelinePart } from "./parts.js";

export function* doubtOwners(
  parts: Iterable<TimelinePart>, owners: Owners,
): Generator<TimelinePart> {
  const jobs = new BackgroundJobs();
  let [number, isAtPrompt] = [owners.beforeSegment, false];
  let [next] = owners.followersOf(number);
  for (const part of parts) {
    if (part.type === "entry") {
      jobs.seeEntry(part.entry, ++number);
      [next] = owners.followersOf(number);
      isAtPrompt = false;
    } else if (part.type === "shown") {
      // <<Doubt one part of an entry's output>>
      const { item } = part;
      const line = item.kind === "line" ? item : undefined;
      const prompt = next?.kind === "command" ? next.prompt?.trim() : undefined;
      if (prompt && line?.text.startsWith(prompt) && line.first.entry >= number) {
        const isNextGiven = line.last.time > (next?.elapsed ?? Infinity);
        isAtPrompt ||= (line.typed || isNextGiven) && !part.ownerUnknown;
      }
      if (line?.decoration) part.command = undefined;
      if (part.prompt || line?.own || line?.decoration || (line && line.text === prompt)) {
        part.ownerUnknown = undefined;
      } else if (isAtPrompt && line && number > 0) {
        [part.ownerUnknown, part.command] = ["the prompt had come back", undefined];
      } else if (jobs.mayHaveWritten(part)) {
        part.ownerUnknown ??= "a job in the background may have written it";
      }
      if (line) jobs.seeLine(line.text, line.pane);
    }
    yield part;
  }
}

// <<Jobs in the background>>
const QUOTED = /\\.|'[^']*'|"[^"]*"/gs;
const LONE_AMPERSAND = /(?<![&|<>;])&(?![&>])/;
const SILENCED = /&> ?\S+ *$|> ?\S+ +2> ?\S+ *$|^\s*nohup /;
const JOB_ENDED =
  /\[\d+\] *[-+]? +(\d+ +)?(done|exit|terminated|killed)|^fish: Job \d+, .* has ended/i;
const MOST_JOBS = 64;

class BackgroundJobs {
  private readonly jobs: { entry: number; pane: string | undefined }[] = [];

  seeEntry({ kind, status, text = "", pane }: Entry, entry: number): void {
    if (kind !== "command" || status !== "submitted") return;
    if (/^\s*fg\b/.test(text)) return this.endOne(pane);
    const commands = text.replace(QUOTED, "x").split(LONE_AMPERSAND).slice(0, -1);
    const started = commands.filter((one) => !SILENCED.test(one.slice(-200))).length;
    for (let count = /^\s*bg\b/.test(text) ? 1 : started; count > 0; count--) {
      if (this.jobs.length < MOST_JOBS) this.jobs.push({ entry, pane });
    }
  }

  seeLine(text: string, pane: string | undefined): void {
    if (this.jobs.length > 0 && JOB_ENDED.test(text.slice(0, 500))) this.endOne(pane);
  }

  mayHaveWritten({ item, under }: OutputPart): boolean {
    return this.jobs.some((job) => job.entry !== under && mayShare(job.pane, item.pane));
  }

  private endOne(pane: string | undefined): void {
    const at = this.jobs.findLastIndex((job) => mayShare(job.pane, pane));
    if (at >= 0) this.jobs.splice(at, 1);
  }
}
