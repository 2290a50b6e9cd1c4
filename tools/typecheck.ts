import { compile } from "./compiler.js";
import { runTool } from "./run.js";
import { tangledOnDisk } from "./tangled.js";

await runTool(() => compile("tsconfig.json", tangledOnDisk()));
