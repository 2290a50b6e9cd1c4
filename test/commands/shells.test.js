import { join } from "node:path";
import { describe, expect } from "vitest";
import { testWith } from "../support/run.js";
import { SHELLS } from "./accuracy.js";
import { ctrl, paste } from "./lines.js";
import { ASKERS, brief, deskWith } from "./support.js";

describe.each(SHELLS)("%s", (shell) => {
  const test = testWith(shell);

  test("an entry has its time, directory, program, offset and basis", async () => {
    const before = Date.now();
    const desk = await deskWith(shell).open();
    await desk.send("cd logs\r", "echo one", "\r", "# note: the disk\r");
    const entries = (await desk.close()).entries();
    expect(brief(entries)).toEqual(["cd logs", "echo one", "note: # note: the disk", "exit"]);
    expect(entries[0].cwd).toBe(desk.home);
    expect(entries[1]).toMatchObject({
      session: 1,
      program: shell,
      cwd: join(desk.home, "logs"),
      basis: "screen",
      certain: true,
    });
    expect(Date.parse(entries[1].time)).toBeGreaterThan(before);
    expect(desk.bytes.subarray(entries[1].offset).toString("latin1")).toMatch(/^\x0e\r\x0f/);
  });

  test("cancelled lines, also in the middle of a command", async () => {
    const desk = await deskWith(shell).open();
    await desk.send("rm -rf logs", ctrl("c"), ctrl("c"), "echo 'open\r", "more", ctrl("c"));
    await desk.send("echo kept\r", "sleep 99\r", "echo lost\r", ctrl("c"));
    expect(brief((await desk.close()).entries())).toEqual([
      "cancelled: rm -rf logs",
      "cancelled: echo 'open\nmore",
      "echo kept",
      "sleep 99",
      "cancelled input: echo lost",
      "exit",
    ]);
  });

  test("lines for cat, head and read are input", async () => {
    const desk = await deskWith(shell).open();
    await desk.send("cat\r", "ls\r", "$ rm x\r", ctrl("d"), "ls\r");
    await desk.send("head -1\r", "pwd\r", "pwd\r", "read x\r", "date\r");
    const entries = (await desk.close()).entries();
    expect(brief(entries)).toEqual([
      ...["cat", "input: ls", "input: $ rm x", "ls"],
      ...["head -1", "input: pwd", "pwd", "read x", "input: date", "exit"],
    ]);
    expect(entries[1]).toMatchObject({ program: "cat", certain: true });
  });

  testWith(
    shell,
    "python3",
    "vim",
    "less",
  )("interpreters, editors and pagers", async () => {
    const desk = await deskWith(shell).open();
    await desk.send("python3 -q\r");
    await desk.terminal.waitFor(">>> ");
    await desk.send("print(1)\r", "\x1b[A\x7f+1)\r", "exit()\r");
    await desk.send("vim -u NONE -n x\r", "i$ rm y\rls\r", "\x1b", ":q!\r");
    await desk.send("less notes.txt\r", "/con\r", "q");
    await desk.send("seq 99 | less -X\r", "/5\r", "q", "echo done\r");
    expect(brief((await desk.close()).entries())).toEqual([
      ...["python3 -q", "input: print(1)", "input: print(1+1)", "input: exit()"],
      ...["vim -u NONE -n x", "less notes.txt", "seq 99 | less -X", "echo done", "exit"],
    ]);
  });

  test("passwords are secret, and masked where they show again", async () => {
    const desk = deskWith(shell, { env: { API_TOKEN: "tok-3141592" } });
    for (const [name, text] of Object.entries(ASKERS)) desk.write(name, text);
    await desk.open();
    await desk.send("sh hidden.sh\r", "hunter2\r", "echo hunter2 tok-3141592\r", "sh stars.sh\r");
    await desk.type("s3same\r");
    const asks = shell === "dash" ? "stty -echo; read x; stty echo" : "read -s x";
    await desk.send(`${asks}\r`, "third-one\r");
    await desk.close();
    expect(brief(desk.entries())).toEqual([
      ...["sh hidden.sh", "secret", "echo [masked] [masked]"],
      ...["sh stars.sh", "secret", asks, "secret", "exit"],
    ]);
    expect(brief(desk.entries("--show-secrets")).filter((line) => /secret|tok/.test(line))).toEqual(
      ["secret: hunter2", "echo hunter2 tok-3141592", "secret: s3same", "secret: third-one"],
    );
  });

  test("commands after stty -echo are listed", async () => {
    const desk = await deskWith(shell).open();
    await desk.send("stty -echo\r", "echo unseen\r", "cd logs\recho two\r");
    await desk.type("echo three\r", "stty echo\r");
    expect(brief((await desk.close()).entries())).toEqual([
      ...["stty -echo", "echo unseen", "cd logs", "echo two", "echo three", "stty echo", "exit"],
    ]);
  });

  test("a program that draws the shell's prompt gets no command", async () => {
    const desk = deskWith(shell, { prompt: { [shell]: promptOf(shell) } });
    desk.write("forger.sh", ASKERS["forger.sh"]);
    await desk.open();
    await desk.send("sh forger.sh\r", "rm -rf logs\r", "cat .transcript\r");
    expect(brief((await desk.close("\x15exit\r")).entries())).toEqual([
      ...["sh forger.sh", "input: rm -rf logs", "cat .transcript", "exit"],
    ]);
  });

  test("piped input, with lines for other programs and no last line feed", async () => {
    const desk = deskWith(shell);
    await desk.pipe("echo a\ncd logs\necho b\ncat\nls\nexit");
    const entries = desk.entries();
    expect(brief(entries)).toEqual([
      ...["echo a", "cd logs", "echo b"],
      ...["cat", "input: ls", "input: exit"],
    ]);
    expect(entries[0].program).toBe(shell);
    // The kernel may be asked while the shell is starting, or only when `cat` has ended.
    expect([desk.home, undefined]).toContain(entries[0].cwd);
    expect([join(desk.home, "logs"), undefined]).toContain(entries[2].cwd);
  });

  test("a line that is half typed ahead", async () => {
    const desk = await deskWith(shell).open();
    await desk.ahead("echo one\r", "ech");
    await desk.type("o two\r");
    const texts = brief((await desk.close()).entries());
    expect(texts.slice(1)).toEqual(["echo one", "echo two", "exit"]);
  });

  test("-c and a program are listed from the arguments", async () => {
    const desk = await deskWith(shell, { args: ["-c", "cat; exit 3"] }).pipe("data\n");
    expect(desk.entries()).toMatchObject([
      { text: "cat; exit 3", kind: "command", basis: "argv", exitStatus: 3, cwd: desk.home },
      { text: "data", kind: "input" },
    ]);
  });

  testWith("bash", shell)("nested in bash", async () => {
    const desk = await deskWith("bash").open();
    await desk.send(`${shell}\r`, "echo inner\r", "exit\r", "echo outer\r");
    expect((await desk.close()).entries().map((e) => `${e.program} ${e.kind} ${e.text}`)).toEqual([
      `bash command ${shell}`,
      `${shell} command echo inner`,
      `${shell} command exit`,
      "bash command echo outer",
      "bash command exit",
    ]);
  });
});

function promptOf(shell) {
  return shell === "fish" ? "function fish_prompt; printf 'ex@lab:~$ '; end" : "PS1='ex@lab:~$ '";
}

testWith("bash")("read -e and select are not the shell's prompt", async () => {
  const desk = await deskWith("bash").open();
  await desk.send("read -e -p 'name> ' x\r", "ls\r", "select x in a; do break; done\r", "1\r");
  await desk.send('read -p "${PS1@P}" x\r', "pwd\r");
  expect(brief((await desk.close()).entries()).filter((line) => /^input/.test(line))).toEqual([
    ...["input: ls", "input: 1", "input: pwd"],
  ]);
});

testWith("bash")("vi mode, a paste, and output that falls into a line", async () => {
  const desk = await deskWith("bash").open();
  await desk.send(paste("echo a\recho b\r"), "\r", "mkfifo f; (cat f &)\r", "echo bro");
  await desk.feed("f", "noise\n");
  await desk.send("ken\r", "set -o vi\r");
  await desk.type("echo abc def", "\x1b", "b", "D", "a", "x", "\r");
  const entries = (await desk.close()).entries();
  expect(brief(entries)).toEqual([
    ...["echo a\necho b", "mkfifo f; (cat f &)", "echo broken", "set -o vi", "echo abc x", "exit"],
  ]);
  expect(entries.map((entry) => entry.certain)).toEqual([true, true, false, true, true, true]);
});

testWith("bash")("a withheld password is a secret without text", async () => {
  const desk = await deskWith("bash", { args: ["--omit-secrets"] }).open();
  await desk.send("read -s x\r", "hunter2\r");
  const entries = (await desk.close()).entries("--show-secrets");
  expect(brief(entries)).toEqual(["read -s x", "secret", "exit"]);
});

testWith("bash", "less")(
  "keys typed ahead of a password prompt, and behind a pager's q",
  async () => {
    const desk = await deskWith("bash").open();
    await desk.send("read -s x\rhunter2\n", "less notes.txt\r", "q", "echo after\r");
    expect(brief((await desk.close()).entries())).toEqual([
      ...["read -s x", "secret", "less notes.txt", "echo after", "exit"],
    ]);
  },
);

testWith("fish")("fish: a suggestion, and a line that is rejected and mended", async () => {
  const desk = await deskWith("fish").open();
  await desk.send("echo suggested words\r", "echo sug", "\r", "echo sug", ctrl("c"));
  await desk.send("echo a)", "\r", "\x7f", "\r");
  expect(brief((await desk.close()).entries())).toEqual([
    ...["echo suggested words", "echo sug", "cancelled: echo sug"],
    ...["cancelled: echo a)", "echo a", "exit"],
  ]);
});

testWith("fish")("fish without marks: a password is not taken for the next command", async () => {
  const desk = await deskWith("fish", { args: ["--", "fish", "--no-config"] }).open();
  await desk.send("cat no\t", "\r", "read -s x\r", "hunter2\r");
  const entries = (await desk.close()).entries();
  expect(brief(entries)).toEqual(["cat notes.txt", "read -s x", "secret", "exit"]);
});

testWith("bash")("bash: no prompt at all, and ^C written over the line", async () => {
  const desk = await deskWith("bash", { prompt: { bash: "PS1=" } }).open();
  await desk.send("true\r", "cat no\t\r", "echo mid", "\x1b[D\x1b[D", ctrl("c"));
  const entries = (await desk.close()).entries();
  expect(brief(entries)).toEqual(["true", "cat notes.txt", "cancelled: echo mid", "exit"]);
});

testWith("bash")("commands are listed when the terminal never echoes", async () => {
  const desk = await deskWith("bash", { args: ["-E", "never"] }).pipe("echo a\necho b\n");
  expect(brief(desk.entries())).toEqual(["echo a", "echo b"]);
});

testWith("dash")("dash: piped lines are shared out by counting prompts", async () => {
  const desk = await deskWith("dash").pipe("read x\nls\ncat <<E\nhi\nE\nhead -1\npwd\nid\n");
  expect(brief(desk.entries())).toEqual([
    ...["read x", "input: ls", "cat <<E\nhi\nE", "head -1", "input: pwd", "id"],
  ]);
});

testWith("zsh")("zsh: Ctrl-G gives a line up", async () => {
  const desk = await deskWith("zsh").open();
  await desk.send("rm logs", ctrl("g"), "cat no\t\r");
  const entries = (await desk.close()).entries();
  expect(brief(entries)).toEqual(["cancelled: rm logs", "cat notes.txt", "exit"]);
});
