// <<file: formats/script/files.ts>> from appendices/formats/script/timing.lit.md. Generated: do not edit.
import { basename, dirname } from "node:path";
import { isSameFile } from "../../system/files.js";
import type { ImportJob } from "../importer.js";
import { type InputFile, InputFiles, type OpenOptions } from "../inputs.js";
import { textOf } from "../lines.js";
import { companion, statusOf } from "../source.js";
import { hasHeader } from "./frames.js";
import { readTypescript } from "./reader.js";
import { logNames, timingForm } from "./timing.js";

export async function openTypescript(
  file: InputFile, wish: OpenOptions, inputs: InputFiles,
): Promise<ImportJob> {
  // <<Find the timing file>>
  let timing: InputFile | undefined;
  if (wish.timing !== undefined && !isSame(wish.timing, file.path)) {
    timing = await inputs.addCompanion(wish.timing);
  } else if (timingForm(file.head) === "advanced" && !hasHeader(file.head)) {
    timing = file;
  } else if (wish.timing ?? wish.inputLog ?? wish.from === "script-advanced") {
    throw new Error("a timing file is needed, apart from the typescript; -T names it");
  }
  const form = timing && timingForm(timing.head);
  if (timing && !form && /\n\s*\S|\S\s*\n/.test(textOf(timing.head).trimStart())) {
    throw new Error(`${timing.path}: line 1 is not a line of a timing file`);
  }
  if (wish.lateDelays && form === "advanced") {
    throw new Error("--late-delays is for classic timing files, and this one is advanced");
  }
  const names = timing && form === "advanced" ? logNames(timing.head) : {};
  // <<Define how a named log is found>>
  const beside = async (name?: string): Promise<InputFile | undefined> => {
    if (!name || !timing || timing.path === "-") return undefined;
    const path = companion(dirname(timing.path), basename(name));
    if (path === undefined || isSame(path, file.path)) return undefined;
    const isLog = hasHeader((await new InputFiles().addCompanion(path)).head);
    return isLog ? inputs.addCompanion(path) : undefined;
  };
  // <<Find the output log and the input log>>
  const given = wish.inputLog;
  const isAlsoInput = given !== undefined && isSame(given, file.path);
  const isNamed = (name = ""): boolean => basename(name) === basename(file.path, ".gz");
  const isInputOnly =
    file !== timing && names.input !== undefined && names.input !== names.output &&
    (isAlsoInput || !names.output || (isNamed(names.input) && !isNamed(names.output)));
  const output = file === timing || isInputOnly ? await beside(names.output) : file;
  let input: InputFile | undefined;
  if (names.input !== undefined && names.input === names.output) input = output;
  else if (isInputOnly || isAlsoInput) input = file;
  else input = await (given === undefined ? beside(names.input) : inputs.addCompanion(given));
  if (input && input !== output && output && form === "classic") {
    throw new Error("a classic timing file times one stream, so -I cannot be used with it");
  }
  if (!output && (!input || (file === timing && names.output))) {
    const log = names.output ?? names.input;
    const cause = log ? `no typescript ${basename(log)} is beside it` : "it names no log";
    const advice = "name the typescript, and give this with -T";
    throw new Error(`this is a timing file, and ${cause}; ${advice}`);
  }
  const files = { timing, output, input, isSharingUnknown: !input && !names.output };
  const format = form === "advanced" ? "script-advanced" : "script";
  return { format, source: file.path, read: (out) => readTypescript(out, files) };
}

// <<Telling whether two names are one file>>
function isSame(path: string, other: string): boolean {
  if (path === "-" || other === "-") return path === other;
  const [one, two] = [statusOf(path), statusOf(other)];
  return one !== undefined && isSameFile(one, two);
}
