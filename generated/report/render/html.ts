// <<file: report/render/html.ts>> from appendices/report/render/html.lit.md. Generated: do not edit.
import { harmless } from "../../format/text.js";
import { escapeHtml } from "../../emulator/style.js";
import {
  type ReportBlock, type ReportDocument, type Fact, type IndexColumn, type FrameRow,
  type TextRun, type WriteReport,
} from "../document.js";
import { styleSheet } from "./html-style.js";

export function writeHtml(document: ReportDocument, write: WriteReport): void {
  const { title, margin, blocks, indexColumns } = document;
  const running = [margin.case, margin.digest, margin.verdict].map((t) => tag("span", t));
  write(`<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy"
  content="default-src 'none'; style-src 'unsafe-inline'; base-uri 'none'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="format-detection" content="telephone=no, email=no, address=no">
${tag("title", title)}
<style>${styleSheet(margin)}</style></head>
<body><header>${running.join(" ")}</header><main>\n`);
  // <<Write each block, inside its table or frame>>
  let [opening, closing] = ["", ""];
  for (const block of blocks) {
    const around = containerOf(block, indexColumns);
    if (around[0] !== opening) write(closing + around[0]);
    [opening, closing] = around;
    write(`${htmlOf(block)}\n`);
  }
  write(closing);
  write("</main></body></html>\n");
}

// <<Text as HTML>>
const escape = (text: string): string => escapeHtml(harmless(text));

function tag(name: string, text: string, kind?: string): string {
  return `<${name}${kind ? ` class="${kind}"` : ""}>${escape(text)}</${name}>`;
}

function containerOf(
  block: ReportBlock, columns: readonly IndexColumn[],
): [opening: string, closing: string] {
  if (block.type === "frame") return [`<div class="frame ${block.role}">\n`, "</div>\n"];
  if (block.type !== "index") return ["", ""];
  const names = ["No.", ...columns.map(({ head }) => head), "Text"];
  const heads = names.map((name) => tag("th", name)).join("");
  return [`<table class="index"><thead><tr>${heads}</tr></thead>\n`, "</table>\n"];
}

// <<A block as HTML>>
function htmlOf(block: ReportBlock): string {
  switch (block.type) {
    case "title": return tag("h1", block.text) + tag("p", block.subtitle, "subtitle");
    case "heading": return tag(`h${block.level + 1}`, block.text);
    case "paragraph": return tag("p", block.text);
    case "remark": return tag("p", block.text, "remark");
    case "facts":
      return `<table class="facts">${block.facts.map(factRow).join("\n")}</table>`;
    case "script": return `<pre>${block.lines.map(escape).join("\n")}</pre>`;
    case "frame": return block.rows.map(frameRow).join("\n");
    case "notice": {
      const lines = block.lines.map((line) => tag("p", line)).join("");
      const title = tag("strong", block.title);
      return `<div class="notice ${block.tone}">${title}${lines}</div>`;
    }
    case "signature": {
      const blanks = block.blanks.map((label) => tag("div", label)).join("");
      const words = tag("h2", block.heading) + tag("p", block.text);
      return `<div class="signature">${words}${blanks}</div>`;
    }
    // <<An entry, and its row in the table, as HTML>>
    case "index": {
      const { number } = block;
      const link = `<td>${number ? `<a href="#entry-${number}">${number}</a>` : "-"}</td>`;
      const cells = block.cells.map((cell) => tag("td", cell)).join("");
      const opening = block.flagged ? '<tr class="flagged">' : "<tr>";
      return `${opening}${link}${cells}<td>${tag("code", block.text)}</td></tr>`;
    }
    case "entry": {
      const facts = block.facts.map(
        (fact) => `<span>${escape(fact.label)} ${valueOf(fact)}</span>`,
      );
      const id = block.number ? ` id="entry-${block.number}"` : "";
      return (
        `<div class="entry"${id}>${tag("b", `${block.number ?? "-"}`)} ` +
        `<div>${tag("h4", block.title)} ${tag("span", block.when, "when")} ` +
        (block.caution ? tag("strong", block.caution) : "") +
        `<p>${facts.join(" ")}</p></div></div>`
      );
    }
  }
}

// <<Facts and rows as HTML>>
const valueOf = ({ value, exact }: Fact): string => tag(exact ? "code" : "bdi", value);

function factRow(fact: Fact): string {
  const note = fact.note ? ` ${tag("small", fact.note)}` : "";
  return `<tr>${tag("th", fact.label)}<td>${valueOf(fact)}${note}</td></tr>`;
}

function frameRow(row: FrameRow): string {
  if ("aside" in row) return tag("p", row.aside);
  const text = `<samp>${row.runs.map(styled).join("")}</samp>`;
  const opening = row.flagged ? '<div class="flagged">' : "<div>";
  return `${opening}${tag("i", row.label)} ${text}</div>`;
}

function styled({ text, style }: TextRun): string {
  const lines = [style.underline && "underline", style.strike && "line-through"]
    .filter(Boolean)
    .join(" ");
  const rules = [
    style.colour && `color:${style.colour}`,
    style.background && `background:${style.background}`,
    style.bold && "font-weight:700",
    style.italic && "font-style:italic",
    lines && `text-decoration:${lines}`,
  ].filter(Boolean);
  const content = escape(text);
  return rules.length > 0 ? `<span style="${rules.join(";")}">${content}</span>` : content;
}
