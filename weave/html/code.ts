import type { Line, Listing, Span, Style } from "../model.js";
import { escape, nameLink, textOf } from "./markup.js";

const CLASSES: Record<Style, string> = {
  keyword: "k",
  string: "s",
  number: "n",
  comment: "c",
  definition: "d",
};

function spanHtml({ text, style, id, to }: Span): string {
  if (to) return `<a href="#${to}">${escape(text)}</a>`;
  const attributes = (style ? ` class="${CLASSES[style]}"` : "") + (id ? ` id="${id}"` : "");
  return attributes ? `<span${attributes}>${escape(text)}</span>` : escape(text);
}

/** A line that wraps hangs under its own indentation, which `--i` gives. */
function lineHtml({ spans, reference }: Line): string {
  const indent = /^[ \t]*/.exec(spans[0]?.text ?? "")?.[0].replaceAll("\t", "    ").length;
  const content = spans.map(spanHtml).join("") + (reference ? nameLink(reference) : "");
  return `<span${indent ? ` style="--i:${indent}"` : ""}>${content}\n</span>`;
}

export function linesHtml(lines: readonly Line[]): string {
  return lines.length > 0 ? `<pre><code>${lines.map(lineHtml).join("")}</code></pre>` : "";
}

/**
 * A reference that opens in place. The script fills it from the chunk itself; the copy is for a
 * browser without scripts, and other browsers neither lay it out nor search it.
 */
function referenceHtml(line: Line, parts: readonly Listing[]): string {
  const lines = parts
    .flatMap((part) => part.lines)
    .map((one) => ({ ...one, spans: one.spans.map(({ text, style }) => ({ text, style })) }));
  const indent = line.spans[0]?.text.replaceAll("\t", "    ").length;
  return (
    `<details data-parts="${parts.map(({ id }) => id).join(" ")}" style="--in:${indent}">` +
    `<summary><code>${lineHtml(line)}</code></summary>` +
    `<div class="expansion"><noscript>${linesHtml(lines)}</noscript></div></details>`
  );
}

export function codeHtml(lines: readonly Line[], partsOf: (name: string) => Listing[]): string {
  let html = "";
  let from = 0;
  lines.forEach((line, index) => {
    if (!line.reference) return;
    html += linesHtml(lines.slice(from, index)) + referenceHtml(line, partsOf(line.reference.name));
    from = index + 1;
  });
  return html + linesHtml(lines.slice(from));
}

/** Reads each chunk's lines back out of a finished page. */
export function printedIn(page: string): Map<number, string[]> {
  const shown = page.replace(/<noscript>.*?<\/noscript>/gs, "");
  const chunks = shown.matchAll(
    / id="chunk-(\d+)".*?<div class="code">(.*?)(?:<footer|<\/section)/gs,
  );
  return new Map(
    [...chunks].map(([, number, code = ""]) => [
      Number(number),
      textOf(code).split("\n").slice(0, -1),
    ]),
  );
}
