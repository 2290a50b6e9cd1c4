import { tangle } from "../tangle/program.js";
import { compile } from "./compiler.js";
import { runTool } from "./run.js";

await runTool(() => compile("tsconfig.json", tangle()));
