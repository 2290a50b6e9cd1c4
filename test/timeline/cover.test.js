import { writeFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Arguments } from "../../generated/cli/options.ts";
import { read } from "../../generated/cli/reading.ts";
import { parseSeal } from "../../generated/seal/parse.ts";
import { Matcher } from "../../generated/search/matcher.ts";
import { search } from "../../generated/search/search.ts";
import { Secrets } from "../../generated/secrets/learn.ts";
import { maskEntry } from "../../generated/secrets/mask.ts";
import { FirstPass } from "../../generated/timeline/first-pass.ts";
import { Store } from "../../generated/timeline/store.ts";
import { timeline } from "../../generated/timeline/timeline.ts";
import { workplace } from "../record/recording.js";
import { chunksOf, command, makeKey, piecesOf, withSession } from "../seal/files.js";
import { forgeries, WORK } from "../seal/forgeries.js";
import { jsonLines, testWith } from "../support/run.js";

const withKeygen = testWith("ssh-keygen");
const endsOfSeals = (file) => piecesOf(file).flatMap((piece) => parseSeal(piece)?.end ?? []);
const EVERY_LINE = new Matcher(".", { text: false, regex: true, ignoreCase: false });

/** What `commands --all`, `search` and the report are given as signed. */
async function signedIn(path, bytes, signers) {
  writeFileSync(path, bytes);
  const args = new Arguments({ name: "search" });
  args.given.push(["signers", signers]);
  const firstPass = new FirstPass(new Store(), { secrets: new Secrets() });
  try {
    const reading = Object.assign(await read(path, args), { tell() {} });
    await firstPass.read(reading.events, reading.format);
  } catch (error) {
    expect(error.message).toMatch(/not a forscript transcript|version/);
  }
  const signed = (all) => [...all].filter((one) => (one.entry ?? one).cover === "signed");
  return {
    entries: signed(firstPass.entries).map((entry) => maskEntry(entry, firstPass.secrets)[0]),
    hits: signed(search(firstPass, EVERY_LINE, { all: true, tell() {}, reach() {} })),
    parts: signed(timeline(firstPass, { styles: true })),
  };
}

withKeygen("whatever is done without the key, what is shown as signed stays", async () => {
  const here = workplace();
  const signers = makeKey(here, "key");
  makeKey(here, "forger");
  const key = here.path("key");
  const file = withSession(withSession(null, WORK, { key }), WORK, { key });
  const signed = (bytes) => signedIn(here.path("t"), bytes, signers);
  // What a file shows that honestly ends at each seal.
  const honest = new Map([[undefined, { entries: [], hits: [], parts: [] }]]);
  for (const end of endsOfSeals(file)) honest.set(end, await signed(file.subarray(0, end)));
  const lines = ({ entries }) => entries.filter(({ kind }) => kind !== "keys");
  const whole = honest.get(file.length);
  expect(whole.hits.map(({ text }) => text)).toContain("owner: J. Smith");
  for (const cut of honest.values()) {
    lines(cut).forEach((entry, at) => entry.certain && expect(entry).toEqual(lines(whole)[at]));
    const decided = cut.hits.filter(({ status, undecided }) => !status && !undecided);
    expect(whole.hits).toEqual(expect.arrayContaining(decided));
  }
  const reached = new Set();
  const property = fc.asyncProperty(forgeries(file, here.path("forger")), async (forged) => {
    const end = endsOfSeals(file).findLast((at) =>
      file.subarray(0, at).equals(forged.subarray(0, at)),
    );
    expect(await signed(forged)).toEqual(honest.get(end));
    reached.add(end);
  });
  await fc.assert(property, { numRuns: 100 });
  expect(reached.size).toBeGreaterThan(5);
});

withKeygen("a forged echo does not take a signed line out of the output", async () => {
  const here = workplace();
  const signers = makeKey(here, "key");
  const work = [...command(1, "cat ev.txt", "ex@lab:~$ rm disk.img"), "checkpoint"];
  const file = withSession(null, work, { key: here.path("key") });
  const tail = [
    { type: "input", data: "rm disk.img\r" },
    { type: "output", data: "\r\n" },
  ];
  const forged = Buffer.concat([file.subarray(0, endsOfSeals(file).at(-2)), chunksOf(tail)]);
  const { parts } = await signedIn(here.path("t"), forged, signers);
  expect(parts.at(-2)).toMatchObject({ under: 1, item: { text: "ex@lab:~$ rm disk.img" } });
});

withKeygen("commands and search mark what is weaker than the rest, and say why", () => {
  const here = workplace();
  const signers = makeKey(here, "key");
  makeKey(here, "other");
  const add = (before, word, key) =>
    withSession(before, [...command(1, `echo ${word}`, `${word}\r\n`), "checkpoint"], {
      key: key && here.path(key),
    });
  const sessions = add(add(add(null, "w1", "key"), "w2"), "w3", "other");
  const cut = sessions.subarray(0, endsOfSeals(sessions).at(-2));
  writeFileSync(here.path("t"), Buffer.concat([cut, chunksOf(command(1, "echo w4", "w4\r\n"))]));
  const marks = (text) => text.match(/^.*\dZ.*$/gm).map((line) => /\[(.*)\]/.exec(line)?.[1]);
  const covers = (text) => jsonLines(text).map(({ cover }) => cover);
  const stranger = "not by an allowed signer";
  for (const args of [["commands"], ["search", "^w"]]) {
    const run = (...more) => here.run([...args, "t", ...more]);
    expect(marks(run().stdout)).toEqual([
      ...[undefined, "not signed", "signed by another key", "covered by no seal"],
    ]);
    expect(marks(run("--signers", signers).stdout)).toEqual([
      ...[undefined, stranger, stranger, "covered by no seal"],
    ]);
    const { stdout, stderr, status } = run("--json", "--signers", signers);
    expect(covers(stdout)).toEqual(["signed", "sealed", "sealed", "none"]);
    expect(stderr).toContain("more bytes are covered by no seal");
    expect(status).toBe(args[0] === "search" ? 0 : 3);
  }
  writeFileSync(here.path("t"), sessions.toString("latin1").replace("w2\r\n", "w9\r\n"), "latin1");
  for (const args of [["commands"], ["search", "^w"]]) {
    expect(here.run([...args, "t"]).stderr).toMatch(/the file is altered .*\d/);
  }
});

test("half a command at the end of the seals is not certain, and the one before it is", () => {
  const here = workplace();
  const half = [...command(3, "echo 'first"), { type: "output", data: "> ", time: 4e9 }];
  const file = withSession(null, [...command(1, "ls", "ev.txt\r\n"), ...half, "checkpoint"]);
  const cut = file.subarray(0, endsOfSeals(file).at(-2));
  for (const tail of [[], command(1, "x")]) {
    writeFileSync(here.path("t"), Buffer.concat([cut, chunksOf(tail)]));
    expect(jsonLines(here.run(["commands", "--json", "t"]).stdout).slice(0, 2)).toMatchObject([
      { text: "ls", certain: true },
      { text: "echo 'first", certain: false, doubt: expect.stringContaining("the seals end") },
    ]);
    const { stdout } = here.run(["search", "--json", "--in", "commands", "ls|first", "t"]);
    expect(jsonLines(stdout).map(({ undecided }) => undecided)).toEqual([undefined, true]);
  }
});
