// <<file: formats/sudo/facts.ts>> from appendices/formats/sudo/reader.lit.md. Generated: do not edit.
import { withoutCredentials } from "../../format/credentials.js";
import type { Nanoseconds } from "../../format/events.js";
import { fromBytes, shellQuote } from "../../format/text.js";
import { type EventMaker, instantOf, integerOf, sizeOf } from "../importer.js";
import type { InputFile } from "../inputs.js";
import {
  type Json, JSON_LIMIT, objectOf, parseJson, stringOf, stringsOf,
} from "../json.js";
import { asUtf8 } from "../lines.js";
import { beginWith, JsonMembers } from "../members.js";

/** A duration that is not stated is 0. */
export async function beginSudo(
  out: EventMaker, json?: InputFile, log?: InputFile,
): Promise<{ duration: Nanoseconds; fault?: string }> {
  const newer = json && objectOf(parseJson(withControlsEscaped(await textIn(json))));
  const older = log && olderFacts(await textIn(log));
  const facts = newer ?? older ?? {};
  // <<Begin a session from sudo's facts>>
  const stamp = objectOf(facts.timestamp) ?? {};
  const start = instantOf(integerOf(stamp.seconds, 0, Infinity));
  const words = [stringOf(facts.command) ?? "", ...stringsOf(facts.runargv).slice(1)];
  const submitenv =
    facts.submitenv && withoutCredentials(stringsOf(facts.submitenv), "[withheld]");
  const left = new JsonMembers({ ...facts, submitenv });
  const signal = left.text("signal");
  const header = {
    start: start && { ...start, nanoseconds: integerOf(stamp.nanoseconds, 0, 999_999_999) },
    size: sizeOf(facts.columns, facts.lines),
    environment: stringsOf(facts.runenv),
    fields: {
      command: newer && facts.command ? words.map(shellQuote).join(" ") : words[0],
      host: left.text("submithost"), user: left.text("submituser"),
      "run-as": left.text("runuser"), "run-as-group": left.text("rungroup"),
      cwd: left.text("runcwd") ?? left.text("submitcwd"), terminal: left.text("ttyname"),
    },
  };
  left.drop("timestamp", "run_time", "columns", "lines");
  left.drop("command", "runargv", "runenv", "exit_value");
  beginWith(out, header, left);
  const fields = signal ? { signal: `SIG${signal.replace(/^SIG/, "")}` } : undefined;
  out.ending = { status: signal ? null : integerOf(facts.exit_value, 0, 255), fields };
  const unread = json && !newer ? json : !newer && !older && log;
  const fault = unread ? `${unread.path} is malformed, and is not used` : undefined;
  const { seconds, nanoseconds } = objectOf(facts.run_time) ?? {};
  const whole = integerOf(seconds, 0, 3e9) ?? 0;
  return { duration: whole * 1e9 + (integerOf(nanoseconds, 0, 1e9) ?? 0), fault };
}

// <<Reading sudo's files of facts>>
async function textIn(file: InputFile): Promise<string> {
  const blocks: Buffer[] = [];
  let size = 0;
  for await (const block of asUtf8(file.head, file.read())) {
    if ((size += block.length) > JSON_LIMIT * 2 ** 20) return "";
    blocks.push(block);
  }
  return fromBytes(Buffer.concat(blocks)).trim();
}

function olderFacts(text: string): Json | undefined {
  const [first = "", submitcwd, ...command] = text.split(/[\r\n]+/, 10_000);
  const [seconds = "", submituser, runuser, rungroup, ttyname, lines, columns] =
    first.trim().split(":", 7);
  if (!/^\d+$/.test(seconds) || runuser === undefined) return undefined;
  const who = { submituser, runuser, rungroup, ttyname, submitcwd };
  return { timestamp: { seconds }, lines, columns, ...who, command: command.join("\n") };
}

function withControlsEscaped(json: string): string {
  let inString = false;
  return json.replace(/\\.|["\0-\x1f]/gs, (found) => {
    if (found === '"') inString = !inString;
    return inString && found < " " ? JSON.stringify(found).slice(1, -1) : found;
  });
}
