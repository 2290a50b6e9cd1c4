// <<file: cli/commands/search.ts>> from appendices/cli/commands/search.lit.md. Generated: do not edit.
import { isatty } from "node:tty";
import { Matcher } from "../../search/matcher.js";
import { type Hit, type Scope, search } from "../../search/search.js";
import { secretsFor } from "../../secrets/learn.js";
import { Store } from "../../timeline/store.js";
import { FirstPass } from "../../timeline/first-pass.js";
import { concerning, describeError } from "../../format/errors.js";
import { harmless, harmlessJson } from "../../format/text.js";
import { warn } from "../messages.js";
import { type Arguments, UsageError } from "../options.js";
import { type Output, withOutput } from "../output.js";
import { type Reading, sessionOption } from "../reading.js";
import { recordingsIn } from "../walking.js";

export function run(args: Arguments): Promise<number> {
  const [pattern, ...paths] = args.expect(2, Infinity);
  const matcher = matcherOf(pattern, args);
  sessionOption(args);
  return withOutput("-", { inputs: paths }, async (output) => {
    // <<Search each recording, whatever becomes of the others>>
    let [found, failed] = [false, false];
    const fail = (error: unknown): void => {
      if ((error as NodeJS.ErrnoException).code === "EPIPE") throw error;
      warn(describeError(error));
      failed = true;
    };
    for await (const reading of recordingsIn(paths, args, fail)) {
      if (await searchOne(reading, matcher, args, output, fail).catch(fail)) found = true;
      if (reading.exitCode === 1) failed = true;
      output.flush();
    }
    // <<Refuse to say that a broken pattern was not found>>
    if (matcher.fault && !found) {
      fail(`${matcher.fault}; as plain text (-F) it was not found`);
    }
    return failed ? 2 : found ? 0 : 1;
  });
}

// <<Reading the pattern>>
function matcherOf(pattern: string, args: Arguments): Matcher {
  const [text, regex] = [args.flag("fixed-strings"), args.flag("regex")];
  if (text && regex) throw new UsageError("give either -F or -E, not both");
  if (pattern === "") throw new UsageError("the pattern is empty");
  const ignoreCase = args.flag("ignore-case");
  const matcher = new Matcher(pattern, { text: !regex, regex: !text, ignoreCase });
  if (regex && matcher.fault) throw new Error(matcher.fault);
  return matcher;
}

// <<Searching one recording>>
async function searchOne(
  reading: Reading, matcher: Matcher, args: Arguments, output: Output,
  fail: (error: unknown) => void,
): Promise<boolean> {
  const { path: file } = reading;
  const store = new Store();
  const firstPass = new FirstPass(store, { secrets: secretsFor(args) });
  reading.overhear = firstPass.overhear;
  try {
    await firstPass.read(reading.events, reading.format).catch(fail);
    const tell = (message: string): void => warn(`${file}: ${message}`);
    const only = args.text("in") as Scope["only"];
    const hits = search(firstPass, matcher, { tell, only });
    // <<Print the hits, and return whether there were any>>
    const next = (): Hit | undefined => concerning(file, () => hits.next().value);
    const first = next();
    if (!first) return false;
    if (args.flag("files-with-matches")) {
      output.write(`${harmless(file)}\n`);
      return true;
    }
    for (let hit: Hit | undefined = first; hit; hit = next()) {
      const line = args.flag("json") ? harmlessJson({ file, ...hit }) : inWords(file, hit);
      output.write(`${line}\n`);
    }
    return true;
  } finally {
    store.close();
  }
}

// <<A hit, for people>>
function inWords(file: string, hit: Hit): string {
  const { session, time, elapsed, where, command, text, match, index } = hit;
  const what = NAMES[where] ?? where;
  const marks = [hit.concealed && "concealed", hit.status === "cancelled" && "cancelled"];
  const brief = command && command.length > 200 ? `${command.slice(0, 200)}[…]` : command;
  const owner = brief === null || /command|note|recorder/.test(where) ? ""
    : ` ${hit.status ? "to" : "of"} '${brief.replaceAll("'", "'\\''")}'`;
  const label = [...marks.filter(Boolean), what].join(" ") + owner;
  const moment = time ?? `+${elapsed.toFixed(3)} s`;
  const head = `${file}: session ${session}: ${moment}: ${label}: `;
  const [on, off] = COLOUR ? ["\x1b[1;31m", "\x1b[m"] : ["", ""];
  const [before, after] = [text.slice(0, index), text.slice(index + match.length)];
  return harmless(head + before) + on + harmless(match) + off + harmless(after);
}

const NAMES: Partial<Record<Hit["where"], string>> = {
  overwritten: "overwritten output", recorder: "recorder's message",
};
const COLOUR = isatty(1) && !process.env.NO_COLOR;
