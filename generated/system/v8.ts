// <<file: system/v8.ts>> from appendices/system.lit.md. Generated: do not edit.
import { attempt } from "./host.js";
import { bind } from "./libc.js";

const setFlags = bind<void>("void _ZN2v82V818SetFlagsFromStringEPKc(const char *)");

/** Changes only the speed, so a Node without that function does without. */
export function stopOptimising(): void {
  attempt(() => setFlags("--no-opt"));
}
