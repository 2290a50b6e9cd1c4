import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Problems } from "./problems.js";

/** A literate file, with line feeds for line ends and no byte-order mark. */
export interface Source {
  readonly path: string;
  readonly text: string;
}

// These can make the text that a reviewer sees differ from the text that is compiled.
const INVISIBLE = /(?![\t\n]|\p{Join_C}|\ufe0e|\ufe0f)[\p{Cc}\p{Cf}\p{Zl}\p{Zp}\p{DI}]/u;
// Emoji and some scripts need joiners and selectors; next to ASCII they only disguise a name.
const STRAY_JOINER = /(?<!\P{ASCII})(\p{Join_C}|\p{VS}(?!\u20e3))|\p{Join_C}(?!\P{ASCII})/u;

function encodingOf(bytes: Buffer): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  return "utf-8";
}

function decode(bytes: Buffer, path: string, problems: Problems): string {
  const encoding = encodingOf(bytes);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const text = new TextDecoder(encoding).decode(bytes);
    const line = text.slice(0, text.indexOf("\ufffd")).split("\n").length;
    problems.add({ file: path, line }, `the text is not valid ${encoding.toUpperCase()}`);
    return text;
  }
}

export function readSource(directory: string, path: string, problems: Problems): Source {
  const bytes = readFileSync(join(directory, path));
  const text = decode(bytes, path, problems).replaceAll("\r\n", "\n");
  text.split("\n").forEach((line, index) => {
    const code = (INVISIBLE.exec(line) ?? STRAY_JOINER.exec(line))?.[0].codePointAt(0);
    if (code === undefined) return;
    const name = `U+${code.toString(16).toUpperCase().padStart(4, "0")}`;
    problems.add(
      { file: path, line: index + 1 },
      `bidi or control character ${name}; write it as an escape`,
    );
  });
  return { path, text };
}
