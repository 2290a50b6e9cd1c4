import { run } from "../support/run.js";
import { PROMPT_END } from "./shells.js";
import { ask, percent, Playback } from "./recordings.js";

const isLine = ({ by }) => by !== "input" && by !== "secret";
const linesOf = (text = "") =>
  text
    .split("\n")
    .map((line) => line.trimEnd())
    .filter(Boolean);

/** Faults that break a promise. A line that is `inexact` or `doubted` only lowers a share. */
export const BROKEN_PROMISES = ["false", "absent", "unmasked", "bytes"];

/** Marks one item for each text as found in the entry, if all are there. */
function claim(items, texts, entry) {
  const chosen = [];
  for (const text of texts) {
    chosen.push(items.find((one) => !one.entry && one.text === text && !chosen.includes(one)));
  }
  if (chosen.length === 0 || chosen.includes(undefined)) return false;
  for (const item of chosen) item.entry = entry;
  return true;
}

/** What an entry for a line at a plain prompt wrongly says about it, if anything. */
function wrongDetail({ typedAhead, prompt, via }, { route }) {
  const relays = via?.map(({ program }) => program).join(" and ");
  if (typedAhead) return "typed ahead";
  if (prompt !== undefined && !PROMPT_END.test(`${prompt.trimEnd()} `)) return `prompt ${prompt}`;
  if (via && (relays || "bare") !== route) return `via ${relays}`;
}

/** What happened in one act, and the entries that the product lists for its keys. */
class Hearing {
  entries = [];
  /** Entries for lines that agree with no witness. */
  untrue = [];

  constructor(act) {
    this.act = act;
    this.ran = act.witnessed.filter(isLine).map((line) => ({ ...line }));
    const answers = act.witnessed.filter((line) => !isLine(line));
    this.told = [...answers.map(({ by, text }) => ({ kind: by, text })), ...act.notes].map(
      (item) => ({ ...item }),
    );
  }

  of(kind) {
    return this.told.filter((item) => item.kind === kind);
  }

  /** Whether the entry agrees with a witness of this act, or of the one given as `next`. */
  hear(entry, next) {
    const texts = linesOf(entry.text);
    const told = (kind) => [...this.of(kind), ...(next?.of(kind) ?? [])];
    if (entry.status === "cancelled") {
      if (this.ran.some(({ text }) => texts.includes(text))) return false;
      // An act that went astray was ended with Ctrl-C, whatever stood in the line.
      if (texts.length === 0 || this.act.astray) return true;
      return entry.kind === "command" && claim(this.of("cancelled"), texts, entry);
    }
    if (entry.kind === "secret") return claim(told("secret"), texts, entry);
    if (entry.kind === "input") {
      const queries = this.of("query").map(({ text }) => text.replace(/^[/:]/, ""));
      const isQuery = texts.length === 1 && queries.includes(texts[0].replace(/^[/:]/, "").trim());
      return claim(told("input"), texts, entry) || isQuery;
    }
    return claim([...this.ran, ...(next?.ran ?? [])], texts, entry);
  }

  /** A keys entry may take the place of a line only if it holds a key that could end one. */
  get keysInPlace() {
    const mayEndLine = ({ text, unexplained }) =>
      unexplained || text === undefined || /<Enter>|\^[JMO]|\^X\^E/.test(text);
    return this.entries.filter((entry) => entry.kind === "keys" && mayEndLine(entry));
  }

  verdict() {
    const faults = [];
    const fault = (kind, about, entry) => faults.push({ kind, about, entry });
    for (const entry of this.untrue.filter(({ certain }) => certain)) {
      fault(
        "false",
        `certain, ${entry.status} ${entry.kind}: ${JSON.stringify(entry.text)}`,
        entry,
      );
    }
    const doubts = this.untrue.filter(({ certain }) => !certain);
    let places = doubts.reduce((sum, { text }) => sum + Math.max(1, linesOf(text).length), 0);
    if (this.keysInPlace.length > 0) places = Infinity;
    for (const { text, entry } of this.ran) {
      if (!entry) fault(places-- > 0 ? "inexact" : "absent", JSON.stringify(text), doubts[0]);
      else if (this.act.plain && !entry.certain) fault("doubted", `${text}: ${entry.doubt}`, entry);
    }
    for (const { entry } of this.act.plain ? this.ran : []) {
      const detail = entry?.certain && wrongDetail(entry, this.act);
      if (detail) fault("detail", detail, entry);
    }
    const marked = this.entries.some((entry) => entry.unexplained || entry.doubt);
    if (this.of("binding").length > 0 && !marked) fault("absent", "a key that ran a command");
    if (this.of("upload").length > 0 && this.untrue.length > 0) {
      fault("spurious", `${this.untrue.length} lines in an upload`, this.untrue[0]);
    } else if (doubts.length > this.ran.filter(({ entry }) => !entry).length) {
      fault("spurious", `not certain: ${JSON.stringify(doubts.at(-1).text)}`, doubts.at(-1));
    }
    return faults;
  }

  counts(faults) {
    const plain = this.act.plain ? this.ran : [];
    const count = (kind) => faults.filter((fault) => fault.kind === kind).length;
    return {
      lines: this.ran.length,
      exact: this.ran.filter(({ entry }) => entry).length,
      certain: this.ran.filter(({ entry }) => entry?.certain).length,
      plain: plain.length,
      plainCertain: plain.filter(({ entry }) => entry?.certain).length,
      ...Object.fromEntries([...BROKEN_PROMISES, "spurious"].map((kind) => [kind, count(kind)])),
    };
  }
}

/**
 * Judges one session. `entries` are those of `commands --all --show-secrets`, and `masked`
 * those without `--show-secrets`. Returns each act with its `counts` and `faults`.
 */
export function judgeEntries(session, entries, masked) {
  const hearings = session.acts.map((act) => new Hearing(act));
  const inputs = session.events.filter(({ type }) => type === "input");
  for (const entry of entries.filter(({ basis }) => basis !== "argv")) {
    const place = inputs.findLast(({ offset }) => offset <= entry.offset)?.input ?? 0;
    const at = Math.max(
      0,
      session.acts.findLastIndex(({ from }) => from <= place),
    );
    hearings[at].entries.push(entry);
    const agrees = entry.kind === "keys" || hearings[at].hear(entry);
    if (!agrees) hearings[at].untrue.push(entry);
  }
  // A witness may speak after its act is over.
  hearings.forEach((hearing, at) => {
    hearing.untrue = hearing.untrue.filter((entry) => !hearing.hear(entry, hearings[at + 1]));
  });
  const listing = masked.map(({ text, prompt }) => `${text}\n${prompt}`).join("\n");
  const sent = inputs.reduce((sum, { data }) => sum + data.length, 0);
  const listed = entries.reduce((sum, { inputBytes = 0 }) => sum + inputBytes, 0);
  return hearings.map((hearing, at) => {
    const faults = hearing.verdict();
    for (const { text } of hearing.of("secret")) {
      if (listing.includes(text)) faults.push({ kind: "unmasked", about: text });
    }
    if (hearing === hearings.at(-1) && listed !== sent) {
      faults.push({ kind: "bytes", about: `${listed} listed, ${sent} recorded` });
    }
    const to = session.acts[at + 1]?.from ?? Infinity;
    const { act, entries } = hearing;
    return { session, act: { ...act, to }, entries, faults, counts: hearing.counts(faults) };
  });
}

export function judgeCommands(executable, sessions) {
  // A release without `--all` can be judged too, though it fails for its input bytes.
  const help = run([process.execPath, executable, "commands", "--help"]).stdout;
  const args = ["commands", "--json", ...(help.includes("--all") ? ["--all"] : [])];
  const open = ask(executable, [...args, "--show-secrets"], sessions);
  const masked = ask(executable, args, sessions);
  return sessions.flatMap((session, at) => judgeEntries(session, open[at], masked[at]));
}

export const COMMAND_COLUMNS = {
  "Lines run": (sum) => sum.lines,
  Exact: (sum) => percent(sum.exact, sum.lines),
  Certain: (sum) => percent(sum.certain, sum.lines),
  "Certain at a plain prompt": (sum) => percent(sum.plainCertain, sum.plain),
  "Certain and false": (sum) => sum.false,
  Absent: (sum) => sum.absent,
  "Doubted, and no line": (sum) => sum.spurious,
};

/** The keys, witnesses, entries and screen of an act. */
export function describeAct({ session, act, entries, faults }) {
  const during = session.events.filter(({ input }) => input >= act.from && input < act.to);
  const keys = during.flatMap((event) => {
    if (event.type === "resize") return `[resize to ${event.columns}x${event.rows}]`;
    return event.type === "input" ? JSON.stringify(`${event.data}`).slice(1, -1) : [];
  });
  const offset = faults.find(({ entry }) => entry)?.entry.offset ?? during.at(-1)?.offset;
  const rows = new Playback(session.events).rowsAfter((event) => event.offset <= offset);
  const listed = entries.map(({ offset, kind, status, basis, rule, doubt, text }) =>
    [
      `@${offset}`,
      status,
      kind,
      basis,
      rule,
      JSON.stringify(text)?.slice(0, 200),
      doubt && `(${doubt})`,
    ]
      .filter(Boolean)
      .join(" "),
  );
  return [
    `keys: ${keys.join("·").replaceAll("\\u001b", "\\e").slice(0, 700)}`,
    ...act.witnessed.map(({ by, text }) => `${by} took: ${JSON.stringify(text)}`),
    ...listed.slice(0, 12),
    `screen at byte ${offset}:`,
    ...rows
      .filter(Boolean)
      .slice(-8)
      .map((row) => `| ${row}`),
  ];
}
