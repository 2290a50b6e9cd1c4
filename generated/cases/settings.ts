// <<file: cases/settings.ts>> from appendices/cases/index.lit.md. Generated: do not edit.
import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { concerning, failure } from "../format/errors.js";
import { toBytes } from "../format/text.js";

export const SETTINGS = "forscript-case.json";
const PATHS = ["sign", "encrypt-to", "witness-ca"];
const ALLOWED = [
  ...PATHS, "case", "examiner", "evidence", "note", "omit-secrets", "shell-hooks",
  "processes", "witness", "idle", "output-limit", "echo", "terminal", "quiet", "return",
];

export type Setting = [name: string, value: string];

export function storable([name, value]: Setting): Setting {
  if (!ALLOWED.includes(name)) {
    throw new Error(`--${name} cannot be a setting of a case; give it when you record`);
  }
  if (!PATHS.includes(name) || /^age1\w+$/.test(value)) return [name, value];
  if (!existsSync(toBytes(value))) throw failure(value, "no such file");
  return [name, resolve(value)];
}

// <<Reading a case's settings>>
export function settingsText(settings: readonly Setting[]): string {
  const options = settings.map(([name, value]) => `--${name}${value && `=${value}`}`);
  return `${JSON.stringify({ options }, null, 2)}\n`;
}

export function readSettings(
  folder: string,
): { path: string; sha256: string; options: string[] } {
  const path = resolve(join(folder, SETTINGS));
  if (!existsSync(toBytes(path))) {
    throw failure(folder, "is not a case folder; 'forscript case init' makes one");
  }
  return concerning(path, () => {
    const bytes = readFileSync(toBytes(path));
    const encoding = { ff: "utf-16le", fe: "utf-16be" }[bytes.toString("hex", 0, 1)];
    const text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
    const { options } = (JSON.parse(text) ?? {}) as { options?: unknown };
    if (!Array.isArray(options)) throw new Error('it has no list named "options"');
    const isAllowed = (word: unknown): word is string =>
      typeof word === "string" && ALLOWED.includes(/^--([^=]+)/.exec(word)?.[1] ?? "");
    if (!options.every(isAllowed)) {
      const refused = JSON.stringify(options.find((word) => !isAllowed(word)));
      throw new Error(`${refused} cannot be a setting of a case`);
    }
    return { path, sha256: createHash("sha256").update(bytes).digest("hex"), options };
  });
}
