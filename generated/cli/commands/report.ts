// <<file: cli/commands/report.ts>> from appendices/cli/commands/report.lit.md. Generated: do not edit.
import { extname } from "node:path";
import { isatty } from "node:tty";
import { secretsFor } from "../../secrets/learn.js";
import { Store } from "../../timeline/store.js";
import type { ReportDocument, WriteReport } from "../../report/document.js";
import { writeHtml } from "../../report/render/html.js";
import { compose } from "../../report/report.js";
import type { ReportRequest } from "../../report/request.js";
import { writeText } from "../../report/render/text.js";
import { headline } from "../../seal/wording.js";
import { gather, tellOfFolder } from "./report-files.js";
import { warn } from "../messages.js";
import { type Arguments, UsageError } from "../options.js";
import { withOutput } from "../output.js";
import { sessionOption } from "../reading.js";
import { demandsOf } from "../demands.js";

export async function run(args: Arguments): Promise<number> {
  const paths = args.expect(1, Infinity);
  const out = args.text("output");
  if (!out) throw new UsageError("-o must name the report to write");
  const [renderer, asked] = [await rendererOf(out, args), requestOf(args)];
  const store = new Store();
  const { exhibits, folders } = await gather(paths, args, asked, store);
  const request = { ...asked, folders };
  const inputs = [
    ...exhibits.flatMap(({ paths }) => paths),
    ...args.all("identity"), ...args.all("witness"),
    ...["signers", "revoked", "tsa-root"].map((name) => args.text(name)),
  ];
  await withOutput(out, { force: args.flag("force"), inputs }, (output) =>
    renderer(compose(exhibits, request, store), (data) => output.write(data)),
  );
  // <<Say which files cannot be relied on>>
  const codes = exhibits.map(({ paths: [path], verification, exitCode }) => {
    const [{ verdict, reason }, { word, meaning }] = [verification, headline(verification)];
    if (word !== "intact") warn(`${path}: ${word}: ${meaning}`);
    return reason !== null ? 1 : exitCode || (verdict === "incomplete" ? 3 : 0);
  });
  codes.push(...folders.map(tellOfFolder));
  return codes.includes(1) ? 1 : codes.includes(3) ? 3 : 0;
}

// <<Choosing the renderer>>
type Renderer = (document: ReportDocument, write: WriteReport) => void;
const FORMATS = new Map([
  [".pdf", "pdf"], [".html", "html"], [".htm", "html"], [".txt", "text"], [".text", "text"],
]);

async function rendererOf(out: string, args: Arguments): Promise<Renderer> {
  const implied = out === "-" ? "text" : FORMATS.get(extname(out).toLowerCase());
  const format = args.text("format") ?? implied;
  if (!format) {
    throw new UsageError(`'${out}' does not end in .pdf, .html or .txt; give --format`);
  }
  if (format !== "pdf") return format === "html" ? writeHtml : writeText;
  if (out === "-" && isatty(1)) throw new UsageError("a PDF is not written to a terminal");
  const { writePdf } = await import("../../report/render/pdf.js");
  const paper = args.text("paper") === "letter" ? "letter" : "a4";
  return (document, write) => writePdf(document, write, paper);
}

// <<What the user asks of a report>>
declare const BUILD_VERSION: string, BUILD_DIGEST: string;

function requestOf(args: Arguments): ReportRequest {
  const [demands, lines = "60"] = [demandsOf(args), args.text("lines")];
  if (!/^[1-9]\d{0,3}$/.test(lines)) {
    throw new UsageError(`--lines takes a number from 1 to 9999, not '${lines}'`);
  }
  if (args.operands.length > 1 && demands.expect) {
    throw new UsageError("--expect takes one file");
  }
  const text = (name: string): string | undefined => args.text(name)?.trim() || undefined;
  return {
    fields: { case: text("case"), examiner: text("examiner"), evidence: text("evidence") },
    notes: args.all("note"),
    lines: args.flag("full") ? Infinity : Number(lines),
    secrets: secretsFor(args),
    session: sessionOption(args),
    demands,
    folders: [],
    tool: { version: BUILD_VERSION, digest: BUILD_DIGEST },
  };
}
