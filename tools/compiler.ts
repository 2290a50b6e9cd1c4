import ts from "typescript";
import { locate, type Program } from "../tangle/program.js";

function describe(diagnostic: ts.Diagnostic, program: Program): string {
  const text = ts.flattenDiagnosticMessageText(diagnostic.messageText, "\n");
  const message = `error TS${diagnostic.code}: ${text}`;
  if (!diagnostic.file) return message;
  const at = diagnostic.file.getLineAndCharacterOfPosition(diagnostic.start ?? 0);
  const source = locate(program, diagnostic.file.fileName, at.line + 1, at.character + 1);
  return `${source.file}:${source.line}:${source.column}: ${message}`;
}

/** Runs tsc on a project. Returns its errors, placed in the literate source. */
export function compile(configuration: string, program: Program): string[] {
  const parsed = ts.getParsedCommandLineOfConfigFile(configuration, undefined, {
    ...ts.sys,
    onUnRecoverableConfigFileDiagnostic(diagnostic) {
      throw new Error(describe(diagnostic, program));
    },
  });
  if (!parsed) throw new Error(`cannot read ${configuration}`);
  const compiled = ts.createProgram(parsed.fileNames, parsed.options);
  const diagnostics = [...parsed.errors, ...ts.getPreEmitDiagnostics(compiled)];
  if (diagnostics.length === 0) diagnostics.push(...compiled.emit().diagnostics);
  return diagnostics.map((diagnostic) => describe(diagnostic, program));
}
