import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { ROOT, run, scratch } from "../support/run.js";

const TSX = pathToFileURL(createRequire(import.meta.url).resolve("tsx")).href;

export const DOCUMENT = "doc.lit.md";

/** The command line that `npm run` gives one of the project's tools. */
export const tool = (script) => [process.execPath, "--import", TSX, join(ROOT, script)];

/** A fence, and the empty line after it. */
export const fence = (language, ...lines) => `\`\`\`${language}\n${lines.join("\n")}\n\`\`\`\n\n`;
export const define = (name, ...lines) => fence("ts", `// <<${name}>>=`, ...lines);
export const extend = (name, ...lines) => fence("ts", `// <<${name}>>+=`, ...lines);

export function write(folder, files) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}

/** A scratch folder that holds a document, and perhaps other files. */
export const project = (text, others = {}) => write(scratch(), { [DOCUMENT]: text, ...others });

export const tangle = (folder, ...options) =>
  run([...tool("tangle/cli.ts"), ...options, join(folder, DOCUMENT)]);

/** The text of each file under a folder. */
export function filesIn(folder) {
  const paths = readdirSync(folder, { recursive: true }).sort();
  const files = paths.filter((path) => statSync(join(folder, path)).isFile());
  return Object.fromEntries(files.map((path) => [path, readFileSync(join(folder, path), "utf8")]));
}

export const generated = (folder) => filesIn(join(folder, "generated"));

/** The number of the first line that holds some text. */
export function lineOf(text, wanted) {
  const index = text.split("\n").findIndex((line) => line.includes(wanted));
  if (index < 0) throw new Error(`no line holds ${wanted}`);
  return index + 1;
}
