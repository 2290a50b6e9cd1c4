// <<file: cli/commands/search-file.ts>> from appendices/cli/commands/search.lit.md. Generated: do not edit.
import { isatty } from "node:tty";
import { describeError, failure } from "../../format/errors.js";
import type { Events } from "../../format/events.js";
import { harmless, harmlessJson } from "../../format/text.js";
import { Matcher } from "../../search/matcher.js";
import { type Hit, type Scope, search } from "../../search/search.js";
import { secretsFor } from "../../secrets/learn.js";
import { coverMarks } from "../../timeline/cover-marks.js";
import { FirstPass, UNDECIDED } from "../../timeline/first-pass.js";
import { Store } from "../../timeline/store.js";
import { type Arguments, UsageError } from "../options.js";
import { type FoundFile, isCaseFile, openFound } from "../walking.js";

export interface SearchNews {
  /** Lines to print. */
  hits: string;
  readonly messages: string[];
  failed: boolean;
  /** The files that were read for this recording. */
  files: readonly string[];
  /** Nothing more follows about it. */
  isLast: boolean;
}

// <<Searching one recording>>
export async function* searchFile(
  found: FoundFile, args: Arguments, matcher: Matcher, advance: (bytes: number) => void,
): AsyncGenerator<SearchNews, undefined> {
  const [{ path: file, size = Infinity }, store] = [found, new Store()];
  let news: SearchNews = {
    hits: "", messages: [], failed: false, files: [], isLast: false,
  };
  const fail = (error: unknown): void => {
    news.messages.push(describeError(error));
    news.failed = true;
  };
  // <<Count each of the two passes as half of the file>>
  let counted = 0;
  const reach = (pass: 0 | 1, offset: number): void => {
    const bytes = Math.floor((pass * (found.size ?? 0) + Math.min(offset, size)) / 2);
    if (bytes > counted) advance(bytes - counted);
    counted = Math.max(counted, bytes);
  };
  async function* watched(events: Events): Events {
    for await (const batch of events) {
      yield batch;
      if (size > 2 ** 20) reach(0, batch.at(-1)?.offset ?? 0);
    }
  }
  const reading = await openFound(found, args);
  try {
    if ("message" in reading) {
      if (reading.isError || !isCaseFile(found)) news.messages.push(reading.message);
      news.failed = reading.isError;
    } else {
      // <<Make the first pass of a search>>
      const firstPass = new FirstPass(store, { secrets: secretsFor(args) });
      news.files = reading.files;
      reading.overhear = firstPass.overhear;
      reading.tell = (message) => news.messages.push(message);
      await firstPass.read(watched(reading.events), reading.format).catch(fail);
      if (reading.exitCode === 1) news.failed = true;
      // <<Hand back the hits, a portion at a time>>
      const markOf = coverMarks(firstPass, (marked) => reading.markOf(marked));
      const [isJson, namesOnly] = [args.flag("json"), args.flag("files-with-matches")];
      const hits = search(firstPass, matcher, {
        only: args.text("in") as Scope["only"], all: args.flag("all"),
        tell: (message) => news.messages.push(`${file}: ${message}`),
        reach: (offset) => reach(1, offset),
      });
      for (const hit of hits) {
        if (namesOnly) {
          news.hits = `${harmless(file)}\n`;
          break;
        }
        news.hits += isJson ? harmlessJson({ file, ...hit }) : inWords(file, hit, markOf(hit));
        news.hits += "\n";
        if (news.hits.length < 2 ** 18) continue;
        yield news;
        news = { ...news, hits: "", messages: [] };
      }
    }
  } catch (error) {
    fail(failure(file, error));
  } finally {
    store.close();
  }
  reach(1, found.size ?? 0);
  yield { ...news, isLast: true };
}

// <<Reading the pattern>>
export function matcherOf(args: Arguments): Matcher {
  const [pattern = ""] = args.operands;
  const [text, regex] = [args.flag("fixed-strings"), args.flag("regex")];
  if (text && regex) throw new UsageError("give either -F or -E, not both");
  if (pattern === "") throw new UsageError("the pattern is empty");
  const ignoreCase = args.flag("ignore-case");
  const matcher = new Matcher(pattern, { text: !regex, regex: !text, ignoreCase });
  if (regex && matcher.fault) throw new Error(matcher.fault);
  return matcher;
}

// <<A hit, for people>>
function inWords(file: string, hit: Hit, mark: string | undefined): string {
  const { session, time, elapsed, where, command, text, match, index } = hit;
  const what = hit.atPrompt ? "prompt" : (NAMES[where] ?? where);
  const marks = [hit.concealed && "concealed", hit.status === "cancelled" && "cancelled"];
  const brief = command && command.length > 200 ? `${command.slice(0, 200)}[…]` : command;
  const relation = hit.status ? "to" : hit.atPrompt ? "after" : "of";
  const owner = brief === null || /command|note|recorder/.test(where) ? ""
    : ` ${relation} '${brief.replaceAll("'", "'\\''")}'`;
  const doubt = (hit.ownerUnknown ? ` (owner unknown: ${hit.ownerUnknown})` : "") +
    (hit.undecided ? ` (undecided: ${UNDECIDED})` : "");
  const label = [mark && `[${mark}]`, ...marks, what].filter(Boolean).join(" ");
  const moment = time ?? `+${elapsed.toFixed(3)} s`;
  const head = `${file}: session ${session}: ${moment}: ${label}${owner}${doubt}: `;
  const [on, off] = COLOUR ? ["\x1b[1;31m", "\x1b[m"] : ["", ""];
  const [before, after] = [text.slice(0, index), text.slice(index + match.length)];
  return harmless(head + before) + on + harmless(match) + off + harmless(after);
}

const NAMES: Partial<Record<Hit["where"], string>> = {
  overwritten: "overwritten output", recorder: "recorder's message",
};
const COLOUR = isatty(1) && !process.env.NO_COLOR;
