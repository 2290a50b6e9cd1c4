// <<file: report/render/text.ts>> from appendices/report/render/text.lit.md. Generated: do not edit.
import { harmless, shellQuote } from "../../format/text.js";
import {
  type ReportBlock, type ReportDocument, type Fact, type IndexColumn, type WriteReport,
} from "../document.js";

const [WIDTH, GUTTER, LABEL] = [96, 11, 18];

export function writeText(document: ReportDocument, write: WriteReport): void {
  const { margin, blocks, indexColumns: columns } = document;
  const put = (lines: string[]): void =>
    write(lines.map((line) => `${harmless(line)}\n`).join(""));
  let previous: ReportBlock | undefined;
  for (const block of blocks) {
    const joined = /^(frame|remark)$/.test(block.type)
      ? previous?.type !== "heading" && previous?.type !== "paragraph"
      : block.type === "index" && previous?.type === "index";
    if (previous && !joined) put([""]);
    if (block.type === "index" && !joined) {
      put([`${indexLine("No.", columns.map(({ head }) => head), columns)}  Text`]);
    }
    put(linesOf(block, columns));
    previous = block;
  }
  put(["", `End of the report. ${margin.case}. ${margin.digest}. ${margin.verdict}.`]);
}

// <<A block as lines of text>>
function linesOf(block: ReportBlock, columns: readonly IndexColumn[]): string[] {
  switch (block.type) {
    case "title": return [block.text.toUpperCase(), ...wrap(block.subtitle, "")];
    case "heading": return [block.text, (block.level === 1 ? "=" : "-").repeat(WIDTH)];
    case "paragraph": return wrap(block.text, "");
    case "remark": return wrap(`(${block.text})`, "    ");
    case "facts": return block.facts.flatMap(factLines);
    case "script": return block.lines.map((line) => `    ${line}`);
    case "notice":
      return [block.title, ...block.lines].flatMap((line) => wrap(line, "** "));
    case "index":
      return [
        `${indexLine(`${block.number ?? "-"}`, block.cells, columns)}> ${block.text}`,
      ];
    case "signature": return [
      block.heading, "=".repeat(WIDTH), "", ...wrap(block.text, ""),
      ...block.blanks.flatMap((label) => ["", label.padEnd(LABEL) + "_".repeat(48)]),
    ];
    // <<An entry and its frames as lines of text>>
    case "entry": {
      const facts = block.facts.map(
        (f) => `${f.label} ${f.exact ? shellQuote(f.value) : f.value}`,
      );
      const caution = block.caution ? [`    ** ${block.caution}`] : [];
      const head = `[${block.number ?? "-"}] ${block.title}, ${block.when}`;
      return [head, `    ${facts.join(", ")}`, ...caution];
    }
    case "frame": return block.rows.flatMap((row) => {
      if ("aside" in row) return wrap(`(${row.aside})`, "    ");
      const text = row.runs.map((run) => run.text).join("");
      const rule = block.role === "typed" ? ">" : "|";
      return `${row.label.padStart(GUTTER)} ${rule}${text && ` ${text}`}`;
    });
  }
}

// <<Laying out plain text>>
function indexLine(
  number: string, cells: string[], columns: readonly IndexColumn[],
): string {
  const padded = columns.map(({ head, longest }, at) =>
    (cells[at] ?? "").padEnd(Math.max(head.length, longest.length) + 2));
  return `${number.padStart(5)}  ${padded.join("")}`;
}

function factLines({ label, value, exact, note }: Fact): string[] {
  const indent = " ".repeat(LABEL + 2);
  const [first = "", ...rest] = exact ? [indent + value] : wrap(value, indent);
  const lines = [`  ${`${label} `.padEnd(LABEL)}${first.slice(indent.length)}`, ...rest];
  return note ? [...lines, ...wrap(`(${note})`, indent)] : lines;
}

function wrap(text: string, indent: string): string[] {
  const lines: string[] = [];
  for (const word of text.split(" ")) {
    const last = lines.at(-1);
    if (last === undefined || last.length + word.length >= WIDTH) lines.push(indent + word);
    else lines[lines.length - 1] = `${last} ${word}`;
  }
  return lines;
}
