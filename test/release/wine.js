import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { run, scratch } from "../support/run.js";

export const WINE = "/usr/lib/wine/wine64";

/** Runs windows-side.cjs with a kit's Node, in a Wine of its own, and gives what that found. */
export function underWine(kit, cwd, readings) {
  // The overrides keep Wine from fetching its browser and its .NET.
  const env = { WINEPREFIX: scratch(), WINEDEBUG: "-all", WINEDLLOVERRIDES: "mscoree=;mshtml=" };
  const wine = (...args) => run([WINE, ...args], { cwd, env, stdio: "ignore", timeout: 900_000 });
  copyFileSync(join(import.meta.dirname, "windows-side.cjs"), join(cwd, "side.cjs"));
  writeFileSync(join(cwd, "job.json"), JSON.stringify({ kit: `Z:${kit}`, readings }));
  try {
    wine("wineboot", "-i");
    wine("winecfg", "-v", "win10");
    wine(join(kit, "node/node.exe"), "side.cjs");
  } finally {
    run(["/usr/lib/wine/wineserver", "-k"], { env });
    run(["/usr/lib/wine/wineserver", "-w"], { env });
  }
  const found = JSON.parse(readFileSync(join(cwd, "found.json"), "utf8"));
  if (found.error) throw new Error(found.error);
  return found;
}
