import { ESLint } from "eslint";
import { locate } from "../tangle/program.js";
import { runTool } from "./run.js";
import { tangledOnDisk } from "./tangled.js";

// eslint on the given paths, or on everything, with generated lines placed in their source.
await runTool(async () => {
  const program = tangledOnDisk();
  const paths = process.argv.slice(2);
  const results = await new ESLint().lintFiles(paths.length > 0 ? paths : ["."]);
  return results.flatMap(({ filePath, messages }) =>
    messages.map(({ line, column, message, ruleId }) => {
      const at = locate(program, filePath, line, column);
      return `${at.file}:${at.line}:${at.column}: ${message} (${ruleId ?? "syntax"})`;
    }),
  );
});
