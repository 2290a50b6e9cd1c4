import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { FORSCRIPT } from "../support/run.js";
import { onTerminal } from "../support/terminal.js";

export const PROMPT = "ex@lab:~$ ";

/**
 * Records a real bash in `folder`, and returns the transcript's path. A step is a command, or
 * `[keys, text to wait for]`.
 */
export async function recordBash(folder, steps, { name = "t", options = [], ...rest } = {}) {
  writeFileSync(join(folder, "rc"), `PS1='${PROMPT}'; HISTFILE=\n`);
  const argv = [...FORSCRIPT, "-q", ...options, name, "--", "bash", "--rcfile", "rc"];
  const terminal = onTerminal(argv, { cwd: folder, ...rest });
  await terminal.waitFor(PROMPT);
  for (const step of steps) {
    const [keys, wanted] = typeof step === "string" ? [`${step}\r`, NEXT_PROMPT] : step;
    terminal.type(keys);
    await terminal.waitFor(wanted);
  }
  terminal.type("exit\r");
  await terminal.exited();
  return join(folder, name);
}

/** Readline turns bracketed paste on once for each new prompt, and not for a redrawn one. */
export const NEXT_PROMPT = /\x1b\[\?2004h[^\n]*ex@lab:~\$ /;

/** The steps that give `password` to a prompt that does not echo. */
export const giving = (password) => [
  ["read -rsp Pass''word: p; echo\r", "Password:"],
  [`${password}\r`, NEXT_PROMPT],
];
