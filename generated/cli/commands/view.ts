// <<file: cli/commands/view.ts>> from appendices/cli/commands/view.lit.md. Generated: do not edit.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parseMoment } from "../../format/moment.js";
import { secretsFor } from "../../secrets/learn.js";
import { Store } from "../../timeline/store.js";
import { writePage } from "../../viewer/document.js";
import type { ViewedPart } from "../../viewer/reels.js";
import { demandsOf } from "../demands.js";
import { type Arguments, UsageError } from "../options.js";
import { withOutput } from "../output.js";
import { sessionOption } from "../reading.js";
import { gather, tellOfFolder } from "./report-files.js";

declare const BUILD_VERSION: string, BUILD_DIGEST: string;

export async function run(args: Arguments): Promise<number> {
  const [paths, out, part] = [args.expect(1, Infinity), args.text("output"), partOf(args)];
  if (!out) throw new UsageError("-o must name the page to write");
  // <<Examine the files that are to be viewed>>
  const asked = {
    fields: {}, notes: [], lines: Infinity, folders: [],
    secrets: secretsFor(args), session: sessionOption(args), demands: demandsOf(args),
    tool: { version: BUILD_VERSION, digest: BUILD_DIGEST },
  };
  const { exhibits, folders } = await gather(paths, args, asked, new Store());
  const keys = [asked.demands.signers, asked.demands.revoked, ...args.all("identity")];
  const inputs = [...exhibits.flatMap(({ paths }) => paths), ...keys];
  const built = (name: string): string =>
    readFileSync(join(import.meta.dirname, name), "utf8");
  const assets = { script: built("viewer.js"), style: built("viewer.css") };
  await withOutput(out, { force: args.flag("force"), inputs }, (output) => {
    const page = writePage(exhibits, { ...asked, folders }, part, assets);
    for (const text of page) output.write(text);
  });
  const codes = exhibits.map(({ exitCode }) => exitCode).concat(folders.map(tellOfFolder));
  return codes.includes(1) ? 1 : Math.max(...codes);
}

// <<The part that the user picks>>
function partOf(args: Arguments): ViewedPart {
  const [from = 0, to = Infinity] = ["from", "to"].map((name) => {
    const text = args.text(name);
    if (text === undefined) return undefined;
    const moment = parseMoment(text);
    if (moment && "elapsed" in moment) return Math.round(moment.elapsed / 1e6);
    throw new UsageError(`--${name} takes seconds or h:m:s, not '${text}'`);
  });
  if (from >= to) throw new UsageError("--from must be before --to");
  return { from, to };
}
