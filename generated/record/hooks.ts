// <<file: record/hooks.ts>> from appendices/record/shell-hooks.lit.md. Generated: do not edit.
import { existsSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { nameOf } from "../format/credentials.js";
import { randomId, variable } from "../system/host.js";
import type { Launch } from "./header.js";

/** Returns the reason, if there can be no hooks. */
export function addHooks(launch: Launch): string | undefined {
  const shell = basename(launch.path);
  const folder = join(dirname(import.meta.filename), "hooks");
  const start = STARTS.get(shell)?.(launch, folder);
  const nonce = randomId();
  if (!start || !nonce || !existsSync(folder)) {
    launch.fields = { ...launch.fields, hooks: "none" };
    if (start) return nonce ? `${folder} is missing` : "there is no random nonce for them";
    return "they need an interactive bash, zsh or fish that reads its start-up files";
  }
  // <<Change the launch, and disclose it>>
  const added = Object.entries({ ...start.variables, FORSCRIPT_NONCE: nonce });
  const isKept = (entry: string): boolean => !added.some(([name]) => nameOf(entry) === name);
  launch.argv = [launch.argv[0] ?? shell, ...start.words];
  launch.environment = [
    ...launch.environment.filter(isKept),
    ...added.flatMap(([name, value]) => (value === undefined ? [] : `${name}=${value}`)),
  ];
  launch.fields = { ...launch.fields, hooks: shell, "hooks.nonce": nonce };
  return undefined;
}

// <<How each shell is made to read its hooks>>
interface Start {
  readonly words: readonly string[];
  readonly variables?: Record<string, string | undefined>;
}

const areAll = (words: string[], allowed: RegExp): boolean =>
  words.every((word) => allowed.test(word));

const STARTS = new Map<string, (launch: Launch, folder: string) => Start | undefined>([
  ["bash", ({ argv: [, ...words], environment }, folder) => {
    const at = words.findIndex((word) => /^--(rcfile|init-file)$/.test(word));
    const [, own] = at < 0 ? [] : words.splice(at, 2);
    if (!areAll(words, /^(-i|--no(profile|editing|rc))$/)) return undefined;
    const file = join(folder, "bash");
    if (!words.includes("--norc")) {
      return { words: ["--rcfile", file, ...words], variables: { FORSCRIPT_RC: own } };
    }
    const variables = {
      FORSCRIPT_RC: "", FORSCRIPT_FILE: file, PROMPT_COMMAND: '. "$FORSCRIPT_FILE"',
      FORSCRIPT_PROMPT: variable(environment, "PROMPT_COMMAND"),
    };
    return { words, variables };
  }],
  // <<How zsh and fish are started>>
  ["zsh", ({ argv: [, ...words], environment }, folder) => {
    const own = variable(environment, "ZDOTDIR");
    const variables = { ZDOTDIR: folder, FORSCRIPT_ZDOTDIR: own };
    return areAll(words, /^-[idl]+$/) ? { words, variables } : undefined;
  }],
  ["fish", ({ argv: [, ...words] }, folder) => {
    if (!areAll(words, /^(-[ilNP]+|--(no-config|private))$/)) return undefined;
    const variables = { FORSCRIPT_FILE: join(folder, "fish") };
    return { words: [...words, "-C", "source $FORSCRIPT_FILE"], variables };
  }],
]);
