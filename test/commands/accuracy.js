import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Desk } from "./desk.js";

export const SHELLS = ["bash", "zsh", "fish", "dash"];

/** Lines that need the shell's answer in mid-line, or Ctrl-C, cannot be sent ahead. */
const canGoAhead = (line) => typeof line === "string" && !line.includes("\x03");

function* inFours(lines) {
  const ahead = lines.filter(canGoAhead);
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
    for (const keys of inFours(lines)) await desk.send(keys);
  },
  async "during a command"(desk, lines) {
    for (const keys of inFours(lines)) await desk.ahead(keys);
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
      await desk.pipe(`${lines.filter(canGoAhead).join("")}exit\r`.replaceAll("\r", "\n"));
    } else {
      await desk.open();
      await RHYTHMS[rhythm](desk, lines);
      await desk.close();
    }
    const ran = ({ status, kind, basis }) =>
      status === "submitted" && /command|note/.test(kind) && basis !== "argv";
    return { ...compare(desk.truth(), desk.entries().filter(ran), shell), home };
  } finally {
    await desk.dispose();
    if (!keep) rmSync(home, { recursive: true, force: true });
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
