import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { findDrift } from "../tangle/output.js";
import { Problems } from "../tangle/problems.js";
import type { Program } from "../tangle/program.js";
import type { Rendering } from "./model.js";
import { isBanner } from "./placement.js";
import { nameText } from "./text.js";

/** A document need not be tangled. If it is, generated/ may hold only what the paper prints. */
export function checkGenerated(program: Program): void {
  if (!program.files.some(({ path }) => existsSync(join(program.target, path)))) return;
  const problems = new Problems();
  const { changed, stale } = findDrift(program);
  const advice = "is not in the paper; run `npm run tangle`";
  for (const path of stale)
    problems.add({ file: `generated/${path}`, line: 1 }, `this file ${advice}`);
  for (const { path, lines } of changed) {
    const file = join(program.target, path);
    if (stale.includes(path) || !existsSync(file)) continue;
    const found = readFileSync(file, "utf8").split("\n");
    const index = found.findIndex((text, at) => text !== lines[at]?.text);
    const line = index < 0 ? found.length : index + 1;
    problems.add({ file: `generated/${path}`, line }, `this line ${advice}`);
  }
  problems.throwIfAny();
}

// A page shows a tab as spaces.
const spaced = (text: string): string => text.replace(/[ \t]+/g, " ");

/**
 * Compares each generated line with the line that a finished view holds in its place.
 * `spell` is how that view writes a text.
 */
export function checkPrinted(
  { files, chunks }: Program,
  { printed }: Rendering,
  view: string,
  spell = (text: string): string => text,
): void {
  const problems = new Problems();
  for (const { path, lines } of files) {
    const missing = lines.findIndex((line) => {
      if (isBanner(line)) return false;
      const index = line.line - line.part.line - 1;
      const reference = line.part.lines[index]?.reference;
      const target = reference && chunks.get(reference.name)?.parts[0];
      const wanted = target ? reference.indent + nameText(target) : line.text.slice(line.added);
      const found = printed.get(line.part.number)?.[index];
      return found === undefined || spaced(found) !== spaced(spell(wanted));
    });
    const line = lines[missing];
    if (line) problems.add(line, `generated/${path}:${missing + 1} does not appear in the ${view}`);
  }
  problems.throwIfAny();
}
