import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import ts from "typescript";
import type { OutputFile } from "../tangle/expand.js";
import type { Program } from "../tangle/program.js";
import { isScript } from "./highlight.js";

export interface Compilation {
  readonly checker: ts.TypeChecker;
  readonly scripts: ReadonlyMap<ts.SourceFile, OutputFile>;
}

const NODE_TYPES = createRequire(import.meta.url).resolve("@types/node/package.json");

const OPTIONS: ts.CompilerOptions = {
  target: ts.ScriptTarget.ESNext,
  lib: ["lib.esnext.d.ts"],
  module: ts.ModuleKind.Preserve,
  moduleDetection: ts.ModuleDetectionKind.Force,
  types: ["node"],
  typeRoots: [dirname(dirname(NODE_TYPES))],
  strict: true,
  allowJs: true,
  noEmit: true,
};

/** Gives the tangled scripts to the compiler from memory; generated/ need not exist. */
export function compileScripts({ files, target }: Program): Compilation {
  const byPath = new Map(
    files.filter((f) => isScript(f.path)).map((f) => [join(target, f.path), f]),
  );
  const paths = [...byPath.keys()];
  const host = ts.createCompilerHost(OPTIONS, true);
  host.readFile = (path) => byPath.get(path)?.text ?? ts.sys.readFile(path);
  host.fileExists = (path) => byPath.has(path) || ts.sys.fileExists(path);
  host.directoryExists = (folder) =>
    paths.some((path) => path.startsWith(join(folder, "/"))) || ts.sys.directoryExists(folder);
  host.jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeInfo;
  const compiled = ts.createProgram(paths, OPTIONS, host);
  const scripts = new Map<ts.SourceFile, OutputFile>();
  for (const [path, file] of byPath) {
    const script = compiled.getSourceFile(path);
    if (script) scripts.set(script, file);
  }
  return { checker: compiled.getTypeChecker(), scripts };
}
