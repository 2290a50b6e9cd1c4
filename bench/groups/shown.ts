import type { Bench } from "../measure.js";
import { runTrial } from "./sessions.js";

export const run = (bench: Bench): Promise<void> => runTrial(bench, "shown");
