import { appendFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { forscript, jsonLines, run, scratch, testWith } from "../support/run.js";
import { encode, session } from "../support/transcripts.js";
import { giving, NEXT_PROMPT, recordBash } from "./support.js";

const report = (...args) => forscript(["report", ...args, "-o", "-"]).stdout;
const texts = (...args) => jsonLines(forscript([...args, "--json"]).stdout).map((one) => one.text);

testWith("bash", "ssh-keygen")("every reader masks the secrets of a real session", async () => {
  const folder = scratch();
  run(["ssh-keygen", "-q", "-t", "ed25519", "-N", "", "-f", join(folder, "key")]);
  writeFileSync(join(folder, "ev.txt"), "root false Adler77\n");
  const steps = [
    "cat ev.txt key",
    "mysql() { echo got $1; }",
    "mysql -psecr3t-one",
    "mysql -pAdler77",
    ...giving("root"),
    ...giving("secr3t-two"),
    "echo $p $PLAIN; history | tail -4",
    ["read -rsp Pass''word: p; echo Sorry, try again.\r", "Password:"],
    ["secr3t-thre\r", NEXT_PROMPT],
    "secr3t-3333",
    "sl",
  ];
  const env = { TOKENIZERS_PARALLELISM: "false", PLAIN: "secr3t-two" };
  const options = ["--note", "sshpass -p secr3t-four true"];
  const file = await recordBash(folder, steps, { env, options });
  const keyLine = run(["sed", "-n", "4p", join(folder, "key")]).stdout.trim();
  const readers = [
    ["commands", file],
    ["search", ".", file],
    ["info", "--json", file],
    ["report", "--full", file, "-o", "-"],
  ];
  for (const reader of readers) {
    expect(forscript(reader).stdout).not.toMatch(/secr3t|mysql -pAdler77/);
    expect(forscript([...reader, "--show-secrets"]).stdout).toContain("secr3t");
  }
  const found = texts("search", ".", file);
  expect(found).toEqual(
    expect.arrayContaining([
      "root false Adler77",
      "got -p[masked]",
      "-----BEGIN OPENSSH PRIVATE KEY-----",
      "bash: [masked]: command not found",
      "bash: sl: command not found",
    ]),
  );
  expect(found.join("\n")).not.toContain(keyLine.slice(0, 20));

  const choices = ["--mask", "Adler", "--unmask", "secr3t-two"];
  expect(texts("search", ".", file, ...choices)).toEqual(
    expect.arrayContaining(["root false [masked]77", "secr3t-two secr3t-two"]),
  );
  expect(texts("commands", file, ...choices)).toContain("secr3t-two");
  const words = report(file, ...choices).replace(/\s+/g, " ");
  expect(words).toMatch(/1 string to be masked, with --mask.*1 string to be shown, with --unmask/);
  expect(words).not.toContain("Adler");
});

testWith("bash", "less")("a value that was read in a pager stays in the evidence", async () => {
  const folder = scratch();
  writeFileSync(join(folder, "ev.txt"), `${"row\n".repeat(30)}it is Adler77\n`);
  const steps = [
    ["less ev.txt\r", "row"],
    [" ", "Adler77"],
    ["q", NEXT_PROMPT],
    ": --password Adler77",
  ];
  const file = await recordBash(folder, steps);
  expect(texts("search", "it is|^: --", file)).toEqual(["it is Adler77", ": --password [masked]"]);
});

testWith("bash", "ssh-keygen")("appended bytes mask nothing in a signed session", async () => {
  const folder = scratch();
  for (const key of ["a", "b"]) {
    run(["ssh-keygen", "-q", "-t", "ed25519", "-N", "", "-f", join(folder, key)]);
  }
  const file = await recordBash(folder, ["echo J. Smith"], { options: ["--sign", "a"] });
  const env = { A_TOKEN: "J. Smith" };
  await recordBash(folder, ["echo by $A_TOKEN"], { options: ["-a", "--sign", "b"], env });
  const header = session([]).slice(0, -1);
  header[1] = { type: "environment", entries: ["A_TOKEN=J. Smith"] };
  appendFileSync(file, encode(header).subarray(5));
  expect(texts("search", "Smith|by ", file)).toEqual([
    "echo J. Smith",
    "J. Smith",
    "echo by $A_TOKEN",
    "by [masked]",
  ]);
});
