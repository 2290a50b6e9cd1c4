// <<file: system/environment.ts>> from appendices/system/host.lit.md. Generated: do not edit.
import { existsSync, readFileSync } from "node:fs";
import { splitStrings } from "../format/text.js";

export function takeEnvironment(): string[] {
  // <<Take the environment from the kit's launcher, if that started us>>
  const copy = process.env.FORSCRIPT_LAUNCHER ?? "";
  if (/^\d+$/.test(copy) && existsSync(`/proc/${copy}/status`)) {
    const status = readFileSync(`/proc/${copy}/status`, "latin1");
    if (status.includes(`\nPPid:\t${process.pid}\n`)) {
      try {
        return environmentOf(copy);
      } finally {
        process.kill(Number(copy), "SIGKILL");
      }
    }
  }
  if (existsSync("/proc/self/environ")) return environmentOf("self");
  return Object.entries(process.env).map(([name, value]) => `${name}=${value}`);
}

const environmentOf = (pid: string): string[] =>
  splitStrings(readFileSync(`/proc/${pid}/environ`));
