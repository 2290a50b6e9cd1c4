// <<file: selftest/bench.ts>> from appendices/selftest/index.lit.md. Generated: do not edit.
import { spawnSync, type SpawnSyncReturns } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { shellQuote } from "../format/text.js";

export interface Trial {
  readonly claim: string;
  /** It records nothing, and so needs no shell. */
  readonly onlyReads?: true;
  /** Throws if the claim fails. Returns the reason, if it could not be tried. */
  run(bench: Bench): string | void;
}

export class Bench {
  readonly environment = { PATH: process.env.PATH, SHELL: "/bin/sh", LC_ALL: "C" };

  /** `program` starts forscript. */
  constructor(readonly folder: string, private readonly program: readonly string[]) {}

  // <<Run a program for a trial>>
  run([path = "", ...args]: readonly string[], input = ""): SpawnSyncReturns<string> {
    const result = spawnSync(path, args, {
      cwd: this.folder, env: this.environment, input: Buffer.from(input, "latin1"),
      encoding: "latin1", timeout: 10_000, killSignal: "SIGKILL", maxBuffer: 2 ** 24,
    });
    if (result.error && result.status === null) throw result.error;
    return result;
  }

  forscript(args: readonly string[], input?: string): SpawnSyncReturns<string> {
    return this.run([...this.program, ...args], input);
  }

  /** How a shell's command line starts forscript. */
  get command(): string {
    return this.program.map(shellQuote).join(" ");
  }

  verdict(file: string, ...options: string[]): unknown {
    const { stdout, stderr } = this.forscript(["verify", "--json", ...options, file]);
    return stdout ? (JSON.parse(stdout) as { verdict: unknown }).verdict : stderr;
  }

  read(name: string): string {
    return readFileSync(join(this.folder, name), "latin1");
  }

  write(name: string, content: string | Buffer): void {
    writeFileSync(join(this.folder, name), content, "latin1");
  }
}

export function demand(what: string, got: unknown, expected: unknown): void {
  const [one, other] = [JSON.stringify(expected), JSON.stringify(got) ?? "nothing"];
  if (one === other) return;
  throw new Error(`${what}: expected ${one.slice(0, 200)}, got ${other.slice(0, 200)}`);
}
