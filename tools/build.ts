import { findDrift } from "../tangle/output.js";
import { tangle } from "../tangle/program.js";
import { bundle } from "./bundle.js";
import { runTool } from "./run.js";

// Builds dist/. With --quick it builds only the executable and the library's code.
await runTool(async () => {
  const program = tangle();
  const errors = await bundle(program);
  if (errors.length > 0 || process.argv.includes("--quick")) return errors;
  const { changed, stale } = findDrift(program);
  if (changed.length + stale.length > 0) {
    console.error("build: generated/ has drifted, so only the code is built; run `npm run tangle`");
    return [];
  }
  const { writeShare } = await import("./share/write.js");
  writeShare("dist/share");
  const { compile } = await import("./compiler.js");
  return compile("tsconfig.build.json", program);
});
