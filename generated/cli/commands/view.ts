// <<file: cli/commands/view.ts>> from appendices/cli/commands/view.lit.md. Generated: do not edit.
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { parseMoment } from "../../format/moment.js";
import type { Exhibit, ReportRequest } from "../../report/request.js";
import { secretsFor } from "../../secrets/learn.js";
import { Store } from "../../timeline/store.js";
import { writePage } from "../../viewer/document.js";
import type { ViewedPart } from "../../viewer/reels.js";
import { demandsOf } from "../demands.js";
import { warn } from "../messages.js";
import { type Arguments, UsageError } from "../options.js";
import { withOutput } from "../output.js";
import { Reading, sessionOption } from "../reading.js";
import { filesIn, openFound } from "../walking.js";
import { examine } from "./report-exhibits.js";

export async function run(args: Arguments): Promise<number> {
  const out = args.text("output");
  if (!out) throw new UsageError("-o must name the page to write");
  const [part, store] = [partOf(args), new Store()];
  const { paths, passedOver } = await recordingsNamed(args);
  const request = viewRequestOf(args, passedOver);
  const exhibits: Exhibit[] = [];
  // <<Examine the files that are to be viewed>>
  const names = paths.map((path) => basename(path));
  for (const path of paths) {
    const isUnique = names.indexOf(basename(path)) === names.lastIndexOf(basename(path));
    const name = path === "-" ? "standard input" : isUnique ? basename(path) : path;
    exhibits.push(await examine(path, name, args, request, store));
  }
  const { signers, revoked } = request.demands;
  const keys = [signers, revoked, ...args.all("identity")];
  const inputs = [...exhibits.flatMap(({ paths }) => paths), ...keys];
  const built = (name: string): string =>
    readFileSync(join(import.meta.dirname, name), "utf8");
  const assets = { script: built("viewer.js"), style: built("viewer.css") };
  await withOutput(out, { force: args.flag("force"), inputs }, (output) => {
    for (const text of writePage(exhibits, request, part, assets)) output.write(text);
  });
  const codes = exhibits.map(({ exitCode }) => exitCode);
  return codes.includes(1) ? 1 : Math.max(...codes);
}

// <<What the user asks of a page>>
async function recordingsNamed(
  args: Arguments,
): Promise<{ paths: string[]; passedOver: string[] }> {
  const [paths, read] = [[] as string[], new Set<string>()];
  const others = new Map<string, string>();
  for (const given of args.expect(1, Infinity)) {
    for (const file of await filesIn(given, args)) {
      if (read.has(file.path)) continue;
      const isPlain = file.isNamed && !file.refusal;
      const opened = isPlain ? undefined : await openFound(file, args);
      if (opened instanceof Reading) for (const path of opened.files) read.add(path);
      else if (opened?.isError) throw new Error(opened.message);
      if (opened && "message" in opened) others.set(file.path, opened.message);
      else paths.push(file.path);
    }
  }
  const unread = [...others].filter(([path]) => !read.has(path));
  for (const [, message] of unread) warn(message);
  if (paths.length === 0) throw new Error("no recording was found");
  return { paths, passedOver: unread.map(([path]) => basename(path)) };
}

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

declare const BUILD_VERSION: string, BUILD_DIGEST: string;

function viewRequestOf(args: Arguments, passedOver: readonly string[]): ReportRequest {
  const names = passedOver.join(", ");
  const notes = names ? [`Not read as recordings: ${names}`] : [];
  return {
    fields: {}, notes, lines: Infinity,
    secrets: secretsFor(args), session: sessionOption(args), demands: demandsOf(args),
    tool: { version: BUILD_VERSION, digest: BUILD_DIGEST },
  };
}
