import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect } from "vitest";
import { forscript, testWith } from "../support/run.js";
import { paste, UP } from "./lines.js";
import { brief, deskWith } from "./support.js";

const args = ["--shell-hooks"];
const detailsOf = (desk) =>
  JSON.parse(forscript(["info", "--json", desk.file]).stdout).sessions[0].details;
const facts = (entries) => entries.map((e) => [e.text, e.basis, e.exitStatus]);

describe.each(["bash", "zsh", "fish"])("%s", (shell) => {
  const test = testWith(shell);
  const loop = shell === "fish" ? "for i in 1\necho $i\nend" : "for i in 1; do\necho $i\ndone";

  test("reports each line and its status", async () => {
    const desk = await deskWith(shell, { args, rc: "alias mine='echo loaded'" }).open();
    const lines = ["mine", "false", "sh -c 'exit 7'", "echo '100% grüße; \\a ✜'", loop];
    await desk.send(...lines.map((line) => `${line}\r`), "\r", "cat no\t\r", "true\rfalse\r");
    await desk.send("cat\r", "data\r", "\x04", "never", "\x03");
    const entries = (await desk.close()).entries();
    expect(desk.terminal.text).toContain("loaded\r\n");
    expect(
      facts(entries)
        .map(([text, ...rest]) => [text.trimEnd(), ...rest])
        .slice(0, -1),
    ).toEqual([
      ...lines.map((line, index) => [line, "hook", [0, 1, 7, 0, 0][index]]),
      ["cat notes.txt", "hook", 0],
      ["true", "hook", 0],
      ["false", "hook", 1],
      ["cat", "hook", 0],
      ["data", "screen", undefined],
      ["never", "screen", undefined],
    ]);
    expect(detailsOf(desk)).toMatchObject({
      hooks: shell,
      "hooks.nonce": expect.stringMatching(/^[\da-f]{32}$/),
    });
  });

  test("a report that is printed again does not count again", async () => {
    const desk = await deskWith(shell, { args }).open();
    await desk.send("false\r", "cp .transcript copy\r", "cat copy\r", "\x15true\r");
    expect(facts((await desk.close()).entries()).slice(0, -1)).toEqual([
      ["false", "hook", 1],
      ["cp .transcript copy", "hook", 0],
      ["cat copy", "hook", 0],
      ["true", "hook", 0],
    ]);
  });

  test("children get the same environment, and no file is added", async () => {
    const seen = [];
    for (const options of [{}, { args }]) {
      const desk = await deskWith(shell, options).pipe("env > env.txt\n");
      const text = readFileSync(join(desk.home, "env.txt"), "utf8").replaceAll(desk.home, "~");
      seen.push([text.split("\n").sort(), readdirSync(desk.home)]);
      expect(brief(desk.entries())).toEqual(["env > env.txt"]);
    }
    expect(seen[1]).toEqual(seen[0]);
  });
});

testWith("bash")("bash: history settings, prompt commands, subshells and pastes", async () => {
  const rc = `HISTCONTROL=ignoreboth; PROMPT_COMMAND='echo "status $?" >> log'; PS0=zero`;
  const desk = await deskWith("bash", { args, rc }).open();
  await desk.send("(exit 4)\r", `${UP}\r`, " echo hidden\r", paste("true\rfalse"), "\r");
  expect(facts((await desk.close()).entries())).toEqual([
    ["(exit 4)", "hook", 4],
    ["(exit 4)", "hook", 4],
    [" echo hidden", "screen", 0],
    ["true\nfalse", "hook", 1],
    ["exit", "hook", undefined],
  ]);
  expect(readFileSync(join(desk.home, "log"), "utf8")).toMatch(/^status 0\nstatus 4\n/);
  expect(readFileSync(join(desk.home, ".bash_history"), "utf8")).not.toContain("hidden");
  expect(desk.terminal.text).toContain("zero");
});

testWith("bash")("bash --norc still reads no start-up file", async () => {
  const options = { args: [...args, "--", "bash", "--norc"], rc: "touch loaded" };
  const desk = await deskWith("bash", options).pipe("false\ntrue\n");
  expect(facts(desk.entries())).toEqual([
    ["false", "hook", 1],
    ["true", "hook", 0],
  ]);
  expect(existsSync(join(desk.home, "loaded"))).toBe(false);
});

testWith("bash")("bash --norc keeps a prompt command from the environment", async () => {
  const env = { PROMPT_COMMAND: "touch prompted" };
  const desk = deskWith("bash", { args: [...args, "--", "bash", "--norc"], env });
  await desk.pipe("false\n");
  expect(facts(desk.entries())).toEqual([["false", "hook", 1]]);
  expect(existsSync(join(desk.home, "prompted"))).toBe(true);
});

testWith("zsh")("zsh: the user's ZDOTDIR is read, and may replace the lists of hooks", async () => {
  const desk = deskWith("zsh", { args });
  desk.env.ZDOTDIR = join(desk.home, "dots");
  desk.write("dots/.zshenv", "A=env");
  desk.write("dots/.zshrc", "B=rc; precmd_functions=(); preexec_functions=()");
  await desk.pipe('[[ "$A $B $ZDOTDIR" == "env rc $HOME/dots" ]]\n');
  expect(desk.entries()).toMatchObject([{ basis: "hook", exitStatus: 0 }]);
});

testWith("dash")("another shell is recorded without hooks, and that is said", () => {
  const desk = deskWith("dash");
  const { stderr } = forscript([...args, "-q", desk.file], { env: desk.env, input: "true\n" });
  expect(stderr).toContain("recording without shell hooks");
  expect(detailsOf(desk).hooks).toBe("none");
  expect(brief(desk.entries())).toEqual(["true"]);
});

testWith("bash")("hooks are off by default", async () => {
  const desk = await deskWith("bash").pipe("true\n");
  expect(detailsOf(desk)).not.toHaveProperty("hooks");
  expect(desk.bytes.includes("\x1b]7733")).toBe(false);
});
