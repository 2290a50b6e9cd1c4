// <<file: search/search.ts>> from appendices/search/index.lit.md. Generated: do not edit.
import { createContext, Script } from "node:vm";
import { SECOND } from "../format/events.js";
import type { StyledText } from "../emulator/style.js";
import { timeline } from "../timeline/timeline.js";
import type { Entry } from "../finder/entry.js";
import type { Matcher } from "./matcher.js";
import { maskEntry } from "../secrets/mask.js";
import { type SessionFacts, type FirstPass, timeIn } from "../timeline/first-pass.js";

export interface Hit {
  readonly session: number;
  readonly time: string | null;
  /** Seconds since the session began. */
  readonly elapsed: number;
  /** Of the event that submitted the line, or last wrote to it. */
  readonly offset: number;
  readonly where: Entry["kind"] | "output" | "screen" | "overwritten" | "recorder";
  readonly status?: Entry["status"];
  readonly concealed: boolean;
  /** The line, and the first match in it. */
  readonly text: string;
  readonly match: string;
  readonly index: number;
  /** The command that it belongs to. */
  readonly command: string | null;
}

// <<The lines to be searched>>
type Candidate = Pick<Hit, "where" | "status" | "command" | "offset"> & StyledText & {
  readonly facts: SessionFacts;
  readonly time: number;
  /** How much of its start was the end of the candidate before. */
  readonly seen?: number;
};

function* candidates(firstPass: FirstPass, { tell }: Scope): Generator<Candidate> {
  const entries = firstPass.entries[Symbol.iterator]();
  let facts: SessionFacts | undefined;
  let [commands, number, carried] = [[null] as (string | null)[], 0, ""];
  for (const part of timeline(firstPass, { styles: false })) {
    if (part.type === "session") {
      [facts, commands, number, carried] = [part.session, [null], 0, ""];
      // <<List the command in force at each entry>>
      while (commands.length <= facts.entries) {
        const [entry] = maskEntry(entries.next().value as Entry, firstPass.secrets);
        const { kind, status, text = "" } = entry;
        const ran = kind === "command" && status === "submitted";
        commands.push(ran ? text : (commands.at(-1) ?? null));
      }
    } else if (part.type === "entry" && facts) {
      const { kind: where, status, text = "", offset, elapsed: time } = part.entry;
      number++;
      const command =
        where === "command" || where === "note" ? text : (commands[number] ?? null);
      if (text) yield { facts, where, status, command, offset, time, text, spans: [] };
    } else if (part.type === "shown" && facts) {
      // <<Offer an item of output>>
      const { item, writtenDuring } = part;
      const { offset, time } = item.kind === "screen" ? item.first : item.last;
      const [command, session] = [commands[writtenDuring] ?? null, facts];
      const offer = (line: StyledText, where: Hit["where"], before = ""): Candidate => ({
        facts: session, offset, time, command, where,
        spans: line.spans, text: before + line.text, seen: before.length,
      });
      if (item.kind === "note") {
        tell(`session ${facts.session}, offset ${offset}: ${item.message}`);
      } else if (item.kind === "screen") {
        yield* item.rows.map((row) => offer(row, "screen"));
      } else if (item.kind === "erased") {
        yield offer(item, "overwritten");
      } else {
        if (item.text) yield offer(item, item.own ? "recorder" : "output", carried);
        carried = item.continues ? item.text.slice(-4096) : "";
      }
    }
  }
}

// <<Matching, with a limit on time>>
export interface Scope {
  readonly only: "commands" | "output" | undefined;
  readonly tell: (message: string) => void;
}

/** In characters. A line counts as 64 more than it has. */
const BATCH = 2 ** 18;

export function* search(
  firstPass: FirstPass, matcher: Matcher, scope: Scope,
): Generator<Hit, undefined> {
  let [batch, weight]: [Candidate[], number] = [[], 0];
  const hits = (): Hit[] => inTime(() => batch.flatMap((one) => hitIn(one, matcher) ?? []));
  for (const candidate of candidates(firstPass, scope)) {
    const part = candidate.status ? "commands" : "output";
    if ((scope.only ?? part) !== part) continue;
    batch.push(candidate);
    weight += 64 + candidate.text.length;
    if (weight < BATCH) continue;
    yield* hits();
    [batch, weight] = [[], 0];
  }
  yield* hits();
}

const [CALL, CONTEXT] = [new Script("work()"), createContext()];

function inTime<T>(work: () => T): T {
  try {
    return CALL.runInContext(Object.assign(CONTEXT, { work }), { timeout: 5000 }) as T;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") {
      throw error;
    }
    throw new Error("the pattern takes too long; simplify it, or give -F", {
      cause: error,
    });
  }
}

function hitIn(candidate: Candidate, matcher: Matcher): Hit | undefined {
  const { facts, time, offset, where, status, text, spans, command, seen = 0 } = candidate;
  const found = matcher.find(text, seen);
  if (!found) return undefined;
  const [from, to] = [found.index - seen, found.index - seen + found.match.length];
  const concealed = spans.some(
    (span) => span.style.concealed && span.start < to && span.end > from,
  );
  const place = {
    session: facts.session, time: timeIn(facts, time), elapsed: time / SECOND, offset,
  };
  return { ...place, where, status, concealed, text, ...found, command };
}
