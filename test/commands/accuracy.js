import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Desk, GATE, PROMPTS } from "./desk.js";
import { LINES } from "./lines.js";
import * as other from "./other-lines.js";
import * as unseen from "./unseen-lines.js";

export const SHELLS = ["bash", "zsh", "fish", "dash"];

/** Lines that need the shell's answer in mid-line, or Ctrl-C, cannot be sent ahead. */
const canGoAhead = (line) => typeof line === "string" && !line.includes("\x03");

/**
 * A terminal brackets a paste only while an editor asks for it. And without an editor the
 * kernel erases half of an arrow key, after which fish takes no further command.
 */
const needsNoEditor = (line) => canGoAhead(line) && !/\x1b\[200~|\x1b\[[A-D]\x7f/.test(line);

function* inFours(ahead) {
  while (ahead.length > 0) yield ahead.splice(0, 4).join("");
}

/** The ways in which the same lines can reach a shell. */
export const RHYTHMS = {
  async "key by key"(desk, lines) {
    for (const line of lines) await desk.type(...[line].flat());
  },
  async "whole lines"(desk, lines) {
    for (const line of lines) await desk.send(...[line].flat());
  },
  async "several lines at once"(desk, lines) {
    for (const keys of inFours(lines.filter(canGoAhead))) await desk.send(keys);
  },
  async "during a command"(desk, lines) {
    for (const keys of inFours(lines.filter(needsNoEditor))) await desk.ahead(keys);
  },
  piped: undefined,
};

export function linesFor(set, shell) {
  const groups = ["all", shell !== "fish" && "posix", shell !== "dash" && "editors", shell];
  return groups.flatMap((group) => set[group] ?? []);
}

/** Records the lines, and compares what `commands` lists with what the shell says it ran. */
export async function trial({ shell, rhythm, lines, keep, ...options }) {
  const home = realpathSync(mkdtempSync(join(tmpdir(), "forscript-")));
  const desk = new Desk(home, shell, { witness: true, ...options });
  try {
    if (rhythm === "piped") {
      await desk.pipe(`${lines.filter(needsNoEditor).join("")}exit\r`.replaceAll("\r", "\n"));
    } else {
      await desk.open();
      await RHYTHMS[rhythm](desk, lines);
      await desk.close();
    }
    const ran = ({ status, kind, basis }) =>
      status === "submitted" && /command|note/.test(kind) && basis !== "argv";
    // The command that holds the shell up for `ahead` is ours, and is not scored.
    const truth = desk.truth().filter((line) => line !== GATE);
    const entries = desk.entries().filter((entry) => ran(entry) && entry.text !== GATE);
    return { ...compare(truth, entries, shell), home };
  } finally {
    await desk.dispose();
    if (!keep) rmSync(home, { recursive: true, force: true });
  }
}

export const SETS = {
  "first tuning set": { LINES, PROMPTS },
  "second tuning set": other,
  "held-out set": unseen,
};

/** Each set of lines in each shell and rhythm, with the set's prompts in turn. */
export async function* scores() {
  for (const [name, set] of Object.entries(SETS)) {
    const score = { work: name, lines: 0, exact: 0, invented: 0, doubted: 0, faults: [] };
    const prompts = Object.values(set.PROMPTS);
    const measure = async (shell, place) => {
      for (const [turn, rhythm] of Object.keys(RHYTHMS).entries()) {
        const prompt = prompts[(place + turn) % prompts.length];
        const result = await trial({ shell, rhythm, prompt, lines: linesFor(set.LINES, shell) });
        for (const count of ["lines", "exact", "invented"]) score[count] += result[count];
        score.doubted += result.doubted.length;
        const { missed, wrong } = result;
        if (missed.length + wrong.length === 0) continue;
        score.faults.push(`${name}, ${shell}, ${rhythm}: ${JSON.stringify({ missed, wrong })}`);
      }
    };
    await Promise.all(SHELLS.map(measure));
    yield score;
  }
}

/**
 * Pairs entries with true lines, in order and as many as possible. Texts must be equal but
 * for blanks at the end. bash's history splits a pasted block into its commands and drops a
 * backslash before a line break, so for bash an entry may equal several lines.
 * An entry without a partner is `wrong`; where it does not even stand in the place of a
 * missed line, it is also counted as invented.
 */
export function compare(truth, entries, shell) {
  const span = (line, entry) => {
    const text = entries[entry].text.trimEnd();
    if (shell !== "bash") return text === truth[line] ? 1 : 0;
    const joined = (count) => truth.slice(line, line + count).join("\n");
    return [1, 2, 3, 4].find((n) => [text, text.replaceAll("\\\n", "")].includes(joined(n))) ?? 0;
  };
  const best = Array.from({ length: truth.length + 1 }, () => Array(entries.length + 1).fill(0));
  const paired = (t, e) => (span(t, e) ? span(t, e) + best[t + span(t, e)][e + 1] : 0);
  for (let t = truth.length - 1; t >= 0; t--) {
    for (let e = entries.length - 1; e >= 0; e--) {
      best[t][e] = Math.max(paired(t, e), best[t + 1][e], best[t][e + 1]);
    }
  }
  const result = { lines: truth.length, exact: best[0][0], missed: [], wrong: [], invented: 0 };
  let excess = 0;
  for (let [t, e] = [0, 0]; t < truth.length || e < entries.length;) {
    if (t < truth.length && e < entries.length && span(t, e) && paired(t, e) === best[t][e]) {
      result.invented += Math.max(0, excess);
      [t, e, excess] = [t + span(t, e), e + 1, 0];
    } else if (t < truth.length && best[t + 1][e] === best[t][e]) {
      result.missed.push(truth[t++]);
      excess--;
    } else {
      result.wrong.push(entries[e++]);
      excess++;
    }
  }
  result.invented += Math.max(0, excess);
  return { ...result, doubted: entries.filter((entry) => !entry.certain) };
}
