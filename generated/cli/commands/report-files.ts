// <<file: cli/commands/report-files.ts>> from appendices/cli/commands/report-files.lit.md. Generated: do not edit.
import { basename, relative, resolve } from "node:path";
import { failure } from "../../format/errors.js";
import { statusOf } from "../../formats/source.js";
import type { Exhibit, ExhibitFolder, ReportRequest } from "../../report/request.js";
import type { Store } from "../../timeline/store.js";
import { warn } from "../messages.js";
import { type Arguments, UsageError } from "../options.js";
import { filesIn, type FoundFile, isCaseFile, openFound } from "../walking.js";
import { examine } from "./report-exhibits.js";
import { withStamps } from "./verify-stamps.js";

export async function gather(
  paths: readonly string[], args: Arguments, request: ReportRequest, store: Store,
): Promise<{ exhibits: Exhibit[]; folders: ExhibitFolder[] }> {
  const [files, folders]: [FoundFile[], ExhibitFolder[]] = [[], []];
  for (const path of paths) {
    const found = await filesIn(path, args);
    if (found[0]?.path === path && !found[0].refusal) files.push(found[0]);
    else folders.push(await lookInto(path, found, args, files));
  }
  const names = files.map(({ path }) => basename(path));
  const exhibits: Exhibit[] = [];
  for (const { path, isNamed } of files) {
    const unique = names.indexOf(basename(path)) === names.lastIndexOf(basename(path));
    const name = path === "-" ? "standard input" : unique ? basename(path) : path;
    const exhibit = await examine(path, name, args, request, store);
    // <<Check the exhibit's time stamps and its witness>>
    let { verification } = exhibit;
    const hasManifest = !isNamed && folders.every(({ check }) => check);
    if (!hasManifest || statusOf(`${path}.tsr`)) {
      verification = await withStamps(verification, path, args);
    }
    if (args.flag("witness")) {
      const { withWitness } = await import("./verify-witness.js");
      verification = await withWitness(verification, path, args);
    }
    const window = folders.length > 0 ? exhibits.length + 1 : undefined;
    exhibits.push({ ...exhibit, verification, window });
  }
  return { exhibits, folders };
}

// <<Looking into a folder for a report>>
const STAMP = /\.ts[rq](\.\d+)?$/;

async function lookInto(
  folder: string, found: readonly FoundFile[], args: Arguments, files: FoundFile[],
): Promise<ExhibitFolder> {
  if (args.flag("expect")) throw new UsageError("--expect takes one file, not a folder");
  const [passedOver, before]: [string[], number] = [[], files.length];
  for (const file of found.filter((one) => !isCaseFile(one) && !one.path.match(STAMP))) {
    const isTranscript = file.path.endsWith(".transcript") && file.size !== 0;
    const opened = isTranscript ? undefined : await openFound(file, args);
    if (!opened || "events" in opened) {
      files.push(file);
      continue;
    }
    if (opened.isError) throw new Error(opened.message);
    warn(opened.message);
    passedOver.push(opened.message.replace(file.path, () => relative(folder, file.path)));
  }
  if (files.length === before) throw failure(folder, "holds no recording");
  const { verifyCase } = await import("./verify-case.js");
  const verified = await verifyCase(folder, args);
  const check = verified && {
    judgement: verified.judgement,
    lines: verified.text.slice(`${folder}: `.length).trim().split(/\n *(?:- )?/),
  };
  return { name: basename(resolve(folder)), check, passedOver };
}

/** Gives the exit code that the folder calls for. */
export function tellOfFolder({ name, check }: ExhibitFolder): number {
  if (!check || check.judgement.verdict === "intact") return 0;
  warn(`${name}: ${check.lines.join("; ")}`);
  return check.judgement.reason === null ? 3 : 1;
}
