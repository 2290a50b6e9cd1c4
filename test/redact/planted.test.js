import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect } from "vitest";
import { FORSCRIPT, run, scratch, testWith, until } from "../support/run.js";
import "../support/seed.js";
import { onTerminal } from "../support/terminal.js";
import { blank, fragmentsIn, redact, textOf } from "./support.js";

const [LEFT, UP] = ["\x1b[D", "\x1b[A"];
/** Keys that are pressed one by one; a plain string is sent at once. */
const slowly = (text) => [...text];

/** Each gives the keys of a line, for a secret `s` and a place `n` inside it. */
const WAYS = {
  typed: (s) => ["echo a ", ...slowly(s), " b"],
  atOnce: (s) => [`echo a ${s} b`],
  pasted: (s, n) => [`echo ${s.slice(0, n)}`, `\x1b[200~${s.slice(n)}\x1b[201~`],
  corrected: (s, n) => ["echo ", ...slowly(`${s.slice(0, n)}__\x7f\x7f${s.slice(n)}`)],
  begunAgain: (s) => ["echo ", ...slowly(s.slice(0, -1)), "\x15", "echo ", ...slowly(s)],
  inserted: (s, n) => [
    "echo ",
    ...slowly(s.slice(0, n) + s.slice(n + 1)),
    ...Array(s.length - n - 1).fill(LEFT),
    s[n],
  ],
  wrapped: (s, n, columns) => [`echo ${"-".repeat(columns - 8 - n)} `, ...slowly(s)],
  wrappedOutput: (s, n, columns) => [`printf '%${columns - n}s' -; cat notes`],
  coloured: (s, n) => [
    `head -c ${n} notes; printf '\\033[31m'; tail -c +${n + 1} notes; tput sgr0`,
  ],
  grepped: () => ["grep --color=always '[A-Z]' notes"],
  environment: () => ["printenv PLAIN"],
  argument: () => ["sh -c : $PLAIN"],
  title: () => ["printf '\\033]0;%s\\007' $PLAIN"],
  recalled: () => [UP, UP, UP],
  redrawn: (s) => [`echo ${s}`, "\x0c"],
  harmless: (s, n) => [`seq ${n}`],
};

const SHELLS = {
  bash: ["bash", "--norc"],
  zsh: ["zsh", "-f"],
  fish: ["fish", "-N", "-C", "function fish_prompt; echo -n '$ '; end"],
  tmux: ["tmux", "-S", "socket", "-f", "tmux.conf", "new", "bash --norc"],
};

async function record(folder, shell, { secret, columns, lines, hooks }) {
  writeFileSync(join(folder, "notes"), `${secret}\n`);
  writeFileSync(join(folder, "tmux.conf"), "set -g status off\n");
  const options = hooks && shell === "bash" ? ["--shell-hooks"] : [];
  const argv = [...FORSCRIPT, "-q", ...options, "--note", secret, "t", "--", ...SHELLS[shell]];
  const env = { PLAIN: secret, PS1: "$ ", HOME: folder, HISTFILE: "" };
  const terminal = onTerminal(argv, { cwd: folder, columns, env });
  await terminal.waitFor("$");
  for (const [at, [way, place]] of lines.entries()) {
    const keys = WAYS[way](secret, 1 + (place % (secret.length - 2)), columns);
    for (const key of [...keys, "\x05", `; echo end$(expr ${at} + 1).`]) {
      const before = terminal.bytes.length;
      terminal.type(key);
      if (/^[!-~]/.test(key)) await until(() => terminal.bytes.length > before);
    }
    terminal.type("\r");
    await terminal.waitFor(new RegExp(`end${at + 1}\\.[^]*\\$`));
  }
  terminal.type("exit\r");
  await terminal.exited();
  return join(folder, "t");
}

const sessions = fc.record({
  secret: fc.stringMatching(/^Q[G-Z][g-z]{4}[G-Z][g-z]{3,14}$/),
  columns: fc.integer({ min: 40, max: 100 }),
  hooks: fc.boolean(),
  lines: fc
    .shuffledSubarray(Object.keys(WAYS), { minLength: Object.keys(WAYS).length })
    .chain((ways) => fc.tuple(...ways.map((way) => fc.tuple(fc.constant(way), fc.nat(99))))),
});

/** Without the remarks on what was overwritten, which depend on the rhythm of the keys. */
const linesOf = (file) =>
  textOf(file)
    .split("\n")
    .filter((line) => !line.startsWith("⟦"));

/** A command line with the secret may be a draft that Ctrl-L cleared, which is withheld whole. */
function expectedLines(lines, secret, found) {
  // An editor may break its row in the middle of the secret.
  const anywhere = new RegExp([...secret].join("\n?"), "g");
  const blanked = lines
    .join("\n")
    .replace(anywhere, (text) => text.split("\n").map(blank).join("\n"));
  return blanked.split("\n").map((line, row) => {
    if (!line.startsWith("$ ") || line === lines[row]) return line;
    return [...line].map((character, at) => (found[row]?.[at] === "█" ? "█" : character)).join("");
  });
}

for (const shell of Object.keys(SHELLS)) {
  testWith("bash", shell)(`a secret planted in ${shell} is gone, and all else stays`, async () => {
    const property = fc.asyncProperty(sessions, async (session) => {
      const { secret } = session;
      const folder = scratch();
      const file = await record(folder, shell, session).finally(() => {
        if (shell === "tmux") run(["tmux", "-S", "socket", "kill-server"], { cwd: folder });
      });
      expect(await fragmentsIn(file, secret)).not.toEqual([]);
      const copy = redact(file, "--text", secret);
      expect(await fragmentsIn(copy, secret)).toEqual([]);
      const found = linesOf(copy);
      expect(found).toEqual(expectedLines(linesOf(file), secret, found));
    });
    const seed = fc.readConfigureGlobal().seed + Object.keys(SHELLS).indexOf(shell);
    const numRuns = Number(process.env.RUNS ?? 1);
    await fc.assert(property, { seed, numRuns, endOnFailure: true });
  });
}
