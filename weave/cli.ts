import { mkdirSync, renameSync, writeFileSync } from "node:fs";
import { basename, join, relative } from "node:path";
import { parseArgs } from "node:util";
import { DocumentError } from "../tangle/problems.js";
import { MAIN_DOCUMENT, tangle } from "../tangle/program.js";
import { checkGenerated, checkPrinted } from "./coverage.js";
import { renderHtml } from "./html/page.js";
import { paperOf } from "./paper.js";
import { spell } from "./pdf/fonts.js";
import { renderPdf } from "./pdf/typeset.js";

const USAGE = `Usage: npm run weave -- [--html | --pdf] [DOCUMENT]

Writes dist/paper/NAME.html and NAME.pdf beside DOCUMENT (default: ${MAIN_DOCUMENT}).

  --html   write only the HTML
  --pdf    write only the PDF`;

/** Writes nothing until each view has passed its check. */
function weave(path: string, formats: readonly ("html" | "pdf")[]): void {
  const program = tangle(path);
  checkGenerated(program);
  const name = basename(path).replace(/(?<=.)(\.lit)?\.(md|markdown)$/i, "");
  const paper = paperOf(program, name);
  const views = formats.map((format) => {
    const view = format === "html" ? renderHtml(paper) : renderPdf(paper);
    checkPrinted(program, view, format.toUpperCase(), format === "pdf" ? spell : undefined);
    return { format, bytes: view.bytes };
  });
  const folder = join(program.document.directory, "dist/paper");
  mkdirSync(folder, { recursive: true });
  for (const { format, bytes } of views) {
    const file = join(folder, `${name}.${format}`);
    writeFileSync(`${file}.partial`, bytes);
    renameSync(`${file}.partial`, file);
    const shown = relative(".", file);
    console.log(
      `weave: ${shown.startsWith("..") ? file : shown}, ${Math.ceil(bytes.length / 1000)} kB`,
    );
  }
  console.log(`weave: ${program.document.parts.length} chunks, digest ${paper.digest}`);
}

try {
  const flag = { type: "boolean" } as const;
  const { values, positionals } = parseArgs({
    options: { html: flag, pdf: flag, help: { ...flag, short: "h" } },
    allowPositionals: true,
  });
  const [path = MAIN_DOCUMENT, ...extra] = positionals;
  const both = ["html", "pdf"] as const;
  const asked = both.filter((format) => values[format]);
  if (values.help) console.log(USAGE);
  else if (extra.length > 0) throw new Error(USAGE);
  else weave(path, asked.length > 0 ? asked : both);
} catch (error) {
  const { message } = error as Error;
  console.error(error instanceof DocumentError ? message : `weave: ${message}`);
  process.exitCode = 1;
}
