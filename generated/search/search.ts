// <<file: search/search.ts>> from appendices/search/index.lit.md. Generated: do not edit.
import { createContext, Script } from "node:vm";
import type { StyledText } from "../emulator/style.js";
import type { Entry } from "../finder/entry.js";
import { coverOf } from "../format/cover.js";
import { type Cover, SECOND } from "../format/events.js";
import { maskRun } from "../processes/masking.js";
import { inGroups, shortcomings } from "../processes/tree.js";
import { maskEntry } from "../secrets/mask.js";
import {
  type FirstPass, isUndecided, type SessionFacts, timeIn,
} from "../timeline/first-pass.js";
import type { EntryPart, OutputPart } from "../timeline/parts.js";
import { maskPart, unmaskedTimeline } from "../timeline/timeline.js";
import type { Match, Matcher } from "./matcher.js";

// <<What a hit says>>
export interface Hit {
  readonly session: number;
  readonly time: string | null;
  /** Seconds since the session began. */
  readonly elapsed: number;
  /** Of the event that submitted the line, last wrote to it, or brought it into view. */
  readonly offset: number;
  readonly where: Entry["kind"] | "output" | "screen" | "overwritten" | "recorder"
    | "process";
  readonly status?: Entry["status"];
  /** How overwritten text was lost. */
  readonly reason?: string;
  /** It is the line on which the next entry was typed. */
  readonly atPrompt?: true;
  readonly concealed: boolean;
  /** The line, and the first match in it. */
  readonly text: string;
  readonly match: string;
  readonly index: number;
  /** The command that it belongs to, and why that is not known or may be wrong. */
  readonly command: string | null;
  readonly ownerUnknown?: string;
  readonly undecided?: true;
  readonly cover: Cover;
  readonly signer?: string;
}

// <<The lines to be searched>>
interface SearchedLine {
  readonly facts: SessionFacts;
  readonly part: EntryPart | OutputPart;
  readonly line: StyledText;
  readonly unmasked: string | undefined;
  readonly at: { readonly offset: number; readonly time: number };
  /** The end of the piece before, if the line is too long for one. */
  readonly carried: string;
}

function* candidates(firstPass: FirstPass, scope: Scope): Generator<SearchedLine> {
  let [facts, carried] = [undefined as SessionFacts | undefined, ""];
  for (const plain of unmaskedTimeline(firstPass, { styles: false, ranges: false })) {
    const part = maskPart(plain, firstPass.secrets);
    if (part.type === "session") [facts, carried] = [part.session, ""];
    if (!facts) continue;
    if ("entry" in part && "entry" in plain && scope.only !== "output") {
      const { text = "", offset, elapsed: time } = part.entry;
      const [line, at] = [{ text, spans: [] }, { offset, time }];
      const unmasked = plain.entry.text;
      if (unmasked) yield { facts, part, line, unmasked, at, carried: "" };
    } else if ("item" in part && "item" in plain && scope.only !== "commands") {
      // <<Offer an item of output>>
      const [{ item }, { item: whole }] = [part, plain];
      if (item.kind === "note") {
        scope.tell(`session ${facts.session}, offset ${item.last.offset}: ${item.message}`);
      } else if (item.kind === "screen" && whole.kind === "screen") {
        for (const [y, line] of item.rows.entries()) {
          const [unmasked, at] = [whole.rows[y]?.text, line.last ?? item.first];
          if (!line.repeated) yield { facts, part, line, unmasked, at, carried: "" };
        }
      } else if ("text" in item && "text" in whole) {
        const before = item.kind === "line" ? carried : "";
        const line = (part.echo?.item ?? item) as StyledText;
        const { text: unmasked } = (plain.echo?.item ?? whole) as StyledText;
        const at = (item.kind === "line" && item.inView) || item.last;
        if (unmasked) yield { facts, part, line, unmasked, at, carried: before };
        if (item.kind === "line") carried = item.continues ? item.text.slice(-4096) : "";
      }
    }
  }
}

// <<Matching, with a limit on time>>
export interface Scope {
  readonly only: "commands" | "output" | undefined;
  /** Keys that are no line count as hits too. */
  readonly all: boolean;
  readonly tell: (message: string) => void;
  /** Is told from time to time how far into the file the search has come. */
  readonly reach: (offset: number) => void;
}

/** In characters. A line counts as 64 more than it has. */
const BATCH = 2 ** 18;

export function* search(
  firstPass: FirstPass, matcher: Matcher, scope: Scope,
): Generator<Hit, undefined> {
  let [batch, weight] = [[] as SearchedLine[], 0];
  const counts = { hits: 0, masked: 0, keys: 0 };
  // <<Try the pattern on one line>>
  const tryLine = (candidate: SearchedLine): Hit | undefined => {
    const { part, line: { text }, unmasked = text } = candidate;
    const found = matchIn(candidate, text, matcher);
    const isLeftOut = part.type === "keys" && !scope.all;
    if (found) counts[isLeftOut ? "keys" : "hits"]++;
    else if (unmasked !== text && matchIn(candidate, unmasked, matcher)) counts.masked++;
    return found && !isLeftOut ? hitOf(candidate, found, firstPass) : undefined;
  };
  const hits = (): Hit[] => inTime(() => batch.map(tryLine)).filter((hit) => !!hit);
  for (const candidate of candidates(firstPass, scope)) {
    batch.push(candidate);
    if ((weight += 64 + candidate.line.text.length) < BATCH) continue;
    yield* hits();
    scope.reach(candidate.at.offset);
    [batch, weight] = [[], 0];
  }
  yield* hits();
  // <<Search the arguments of the programs that ran>>
  const runs = firstPass.runs[Symbol.iterator]();
  for (const facts of scope.only === "output" ? [] : firstPass.sessions) {
    const { session, processes } = facts;
    for (const group of inGroups(runs, processes?.runs, 1000)) {
      yield* inTime(() => group.flatMap((plain): Hit | [] => {
        const run = maskRun(plain, firstPass.secrets);
        const [text = "", unmasked = ""] = [run, plain].map(({ argv }) => argv?.join(" "));
        const found = text ? matcher.find(text) : undefined;
        if (!found && text !== unmasked && matcher.find(unmasked)) counts.masked++;
        if (!found) return [];
        counts.hits++;
        const { elapsed, offset, command = null, signer } = run;
        return {
          session, time: timeIn(facts, elapsed), elapsed: elapsed / SECOND, offset,
          where: "process", concealed: false, text, ...found, command,
          cover: coverOf(run), signer,
        };
      }));
    }
    for (const lack of shortcomings(processes)) scope.tell(`session ${session}: ${lack}`);
  }
  // <<Say what was not found, and why>>
  if (counts.masked > 0) {
    const lines = counts.masked === 1 ? "1 line" : `${counts.masked} lines`;
    scope.tell(`masked text would match in ${lines}; --show-secrets searches it`);
  }
  if (counts.keys > 0 && counts.hits === 0) {
    scope.tell("keys that are no line would match; --all searches them");
  }
  for (const { session, gaps } of scope.only === "commands" ? firstPass.sessions : []) {
    for (const reason of gaps) scope.tell(`session ${session}: ${reason}`);
  }
}

function matchIn(
  { part, carried }: SearchedLine, text: string, matcher: Matcher,
): Match | undefined {
  if (text === "" && part.type !== "shown") return undefined;
  const found = matcher.find(carried + text, carried.length);
  if (!found || part.type !== "shown" || !part.echo) return found;
  const end = carried.length + text.length - part.echo.after;
  const start = carried.length + part.echo.before;
  const isInEcho = found.index >= start && found.index + found.match.length <= end;
  return isInEcho ? matcher.find(carried + text, end) : found;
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

// <<Describing a hit>>
function hitOf(
  { facts, part, line, at, carried }: SearchedLine,
  found: Match, { entries, secrets }: FirstPass,
): Hit {
  const from = found.index - carried.length;
  const concealed = line.spans.some(({ style, start, end }) =>
    style.concealed && start < from + found.match.length && end > from);
  const owner = part.command === undefined ? undefined : entries.at(part.command);
  const isOwn = "entry" in part && /command|note/.test(part.entry.kind);
  const command = isOwn ? line.text : (owner && maskEntry(owner, secrets)[0].text) ?? null;
  const source = "entry" in part ? part.entry : part;
  return {
    session: facts.session, time: timeIn(facts, at.time), elapsed: at.time / SECOND,
    offset: at.offset, ...kindOf(part), concealed, text: carried + line.text, ...found,
    command, ownerUnknown: "item" in part ? part.ownerUnknown : undefined,
    undecided: "item" in part ? part.undecided : isUndecided(part.entry) || undefined,
    cover: coverOf(source), signer: source.signer,
  };
}

function kindOf(
  part: EntryPart | OutputPart,
): Pick<Hit, "where" | "status" | "reason" | "atPrompt"> {
  if ("entry" in part) return { where: part.entry.kind, status: part.entry.status };
  const { item } = part;
  if (item.kind === "erased") return { where: "overwritten", reason: item.reason };
  if (item.kind !== "line" || item.decoration) return { where: "screen" };
  return { where: item.own ? "recorder" : "output", atPrompt: part.prompt };
}
