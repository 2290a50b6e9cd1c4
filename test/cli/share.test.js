import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { optionsOf } from "../../generated/cli/options.ts";
import { COMMANDS, RECORDER } from "../../generated/cli/table.ts";
import { writeShare } from "../../tools/share/write.ts";
import { forscript, run, scratch, testWith, until } from "../support/run.js";
import { onTerminal } from "../support/terminal.js";

function share() {
  const folder = scratch();
  writeShare(folder);
  writeFileSync(join(folder, "evidence.log"), "");
  return folder;
}

test.for([RECORDER, ...COMMANDS])("--help of '$name' has each option and an example", (command) => {
  const { status, stdout } = forscript([command.name, "--help"].filter(Boolean));
  expect([status, stdout]).toEqual([0, expect.stringMatching(/^Examples:\n.*forscript/m)]);
  const options = optionsOf(command);
  for (const { name } of options) expect(stdout).toContain(`--${name}`);
  const spellings = options.flatMap((o) => [...(o.short ?? ""), o.name, ...(o.aliases ?? [])]);
  expect(spellings).toEqual([...new Set(spellings)]);
});

testWith("man")("the manual page shows every option, without a warning", () => {
  const page = join(share(), "man/man1/forscript.1");
  const { stdout, stderr } = run(["man", "--warnings=all", "-l", page], {
    env: { MANWIDTH: "80" },
  });
  expect(stderr).toBe("");
  for (const { name } of [RECORDER, ...COMMANDS].flatMap(optionsOf)) {
    expect(stdout).toContain(`--${name}`);
  }
});

testWith("file")("file(1) knows a transcript by the magic entry", () => {
  const cwd = share();
  forscript(["-q", "-c", "true"], { cwd });
  const identify = (name) => run(["file", "-bm", "misc/forscript.magic", name], { cwd }).stdout;
  expect(identify("transcript")).toBe("forscript transcript, format version 1\n");
  expect(identify("man/man1/forscript.1")).not.toContain("forscript transcript");
});

const SHELLS = {
  bash: [["--norc"], "forscript() { echo got: $*.; }; . bash-completion/completions/forscript"],
  zsh: [
    ["-f"],
    "forscript() { echo got: $*.; }; fpath+=$PWD/zsh/site-functions; autoload compinit; compinit -uD",
  ],
  fish: [[], "function forscript; echo got: $argv[1..-2] $argv[-1].; end; source fish/*/*.fish"],
};

for (const [shell, [flags, setUp]] of Object.entries(SHELLS)) {
  testWith(shell)(`${shell} completes commands, options, values and files`, async () => {
    const cwd = share();
    // Without this folder, fish starts to index all manual pages.
    mkdirSync(join(cwd, ".local/share/fish/generated_completions"), { recursive: true });
    const terminal = onTerminal([shell, ...flags], { cwd, env: { HOME: cwd } });
    terminal.type(`${setUp}; echo rea''dy\r`);
    await terminal.waitFor("ready\r");
    for (const [keys, line] of [
      ["veri\t--expl\tevid\t", "verify --explain evidence.log"],
      ["--omit\t-E nev\t--sign evid\t", "--omit-secrets -E never --sign evidence.log"],
    ]) {
      await until(() => !terminal.pty.mode().canonical);
      terminal.type(`forscript ${keys}\r`);
      expect((await terminal.waitFor(/got: (.*)\.\r/))[1]).toBe(line);
    }
  });
}
