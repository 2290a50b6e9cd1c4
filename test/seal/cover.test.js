import { writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { readTranscript } from "../../generated/format/reader.ts";
import { Summary } from "../../generated/format/summary.ts";
import { CoverCheck } from "../../generated/seal/cover-check.ts";
import { parseSeal } from "../../generated/seal/parse.ts";
import { workplace } from "../record/recording.js";
import { jsonLines, run, testWith } from "../support/run.js";
import { encode, session } from "../support/transcripts.js";
import { chunksOf, command, makeKey, piecesOf, verify, withSession } from "./files.js";
import { forgeries, WORK } from "./forgeries.js";

const withKeygen = testWith("ssh-keygen");
const sealsOf = (file) => piecesOf(file).map(parseSeal).filter(Boolean);

/** The events of a file that arrives in blocks of this size, each as it was handed over. */
async function marked(file, demands = {}, size = 65536) {
  async function* blocks() {
    for (let at = 0; at < file.length; at += size) yield file.subarray(at, at + size);
  }
  const [check, events] = [new CoverCheck(demands, true), []];
  for await (const batch of readTranscript(check.pass(blocks()))) {
    for (const event of batch) events.push((check.mark(event), event));
  }
  return events;
}

/** The covers in their order, such as "1 signed, 1 none". */
const covers = (events) => [...new Set(events.map((e) => `${e.session} ${e.cover}`))].join(", ");

withKeygen("whatever is done without the key, the signed events are a true prefix", async () => {
  const here = workplace();
  const signers = makeKey(here, "key");
  makeKey(here, "forger");
  const key = here.path("key");
  const file = withSession(withSession(null, WORK, { key }), WORK, { key });
  const before = await marked(file, { signers });
  expect(covers(before)).toBe("1 signed, 2 signed");
  const lengths = new Set();
  const property = fc.asyncProperty(
    forgeries(file, here.path("forger")),
    fc.constantFrom(7, 500, 65536),
    async (forged, size) => {
      const after = await marked(forged, { signers }, size).catch((error) => {
        expect(error.message).toMatch(/not a forscript transcript|version/);
        return [];
      });
      const signed = after.filter(({ cover }) => cover === "signed");
      expect(signed).toEqual(before.slice(0, signed.length));
      expect(signed).toEqual(after.slice(0, signed.length));
      const last = sealsOf(file).findLast(
        ({ end }) => file.compare(forged, 0, Math.min(end, forged.length), 0, end) === 0,
      );
      expect(signed.length).toBe(before.filter(({ offset }) => offset < last?.end).length);
      lengths.add(signed.length);
    },
  );
  await fc.assert(property, { numRuns: 200 });
  expect(lengths.size).toBeGreaterThan(5);
});

withKeygen("only a session's own seals cover it, and only an allowed key signs", async () => {
  const here = workplace();
  const signers = makeKey(here, "key");
  makeKey(here, "other");
  const first = withSession(null, WORK, { key: here.path("key") });
  const crashed = first.subarray(0, sealsOf(first)[1].end + 22);
  const appended = withSession(crashed, [], { key: here.path("key") });
  expect(covers(await marked(appended, { signers }))).toBe("1 signed, 1 none, 2 signed");
  const mixed = withSession(withSession(first, []), [], { key: here.path("other") });
  expect(covers(await marked(mixed, { signers }))).toBe("1 signed, 2 sealed, 3 sealed");
  const unlisted = await marked(mixed);
  expect(covers(unlisted)).toBe("1 signed, 2 sealed, 3 signed");
  expect(new Set(unlisted.map(({ signer }) => signer?.slice(0, 7))).size).toBe(2);
  expect(unlisted[0].signer).not.toBe(unlisted.at(-1).signer);
  writeFileSync(here.path("mixed"), mixed);
  expect(here.run(["info", "mixed"]).stderr).toMatch(
    /2 is not signed.*\n.*3 is signed by another key/,
  );
});

test("a reader holds back a bounded amount, and then gives no cover", async () => {
  const flood = Array(33).fill({ type: "output", data: Buffer.alloc(2 ** 20, 0x61) });
  const file = withSession(null, ["checkpoint", ...flood]);
  const check = new CoverCheck({}, true);
  let [given, passed, most] = [0, 0, 0];
  async function* blocks() {
    while (given < file.length) yield file.subarray(given, (given += 2 ** 16));
  }
  for await (const block of check.pass(blocks())) {
    most = Math.max(most, given - passed);
    passed += block.length;
  }
  expect([passed, most <= 32.5 * 2 ** 20]).toEqual([file.length, true]);
  expect(check.verification.sessions).toMatchObject([
    {
      verdict: "intact",
      coveredUntil: sealsOf(file)[0].end,
      findings: [expect.stringContaining("further apart")],
    },
  ]);
});

test("a redacted copy is never intact, and lends no cover to its original's tail", async () => {
  const here = workplace();
  const events = [...command(1, "ls"), { type: "act", fields: { act: "uncovered" } }, "checkpoint"];
  const copy = withSession(null, events, { fields: { redacted: "0".repeat(64) } });
  expect(covers(await marked(copy))).toBe("1 sealed, 1 none");
  writeFileSync(here.file, copy);
  expect(here.run(["verify", "transcript"])).toMatchObject({
    status: 5,
    stdout: expect.stringMatching(/^transcript: redacted: /),
  });
});

test("added bytes replace no covered fact", async () => {
  const file = withSession(null, [{ type: "ending", fields: { reason: "exit" } }]);
  const added = chunksOf([
    { type: "environment", entries: ["A=forged"], time: 9e9 },
    { type: "import", fields: { ambiguous: "yes" } },
    { type: "ending", fields: { reason: "signal" } },
    { type: "end", status: 9 },
  ]);
  const facts = async (bytes) => {
    const summary = new Summary(1);
    for (const event of await marked(bytes)) summary.see(event);
    return summary;
  };
  expect(await facts(Buffer.concat([file, added]))).toEqual(await facts(file));
});

test("a tail gets a finding if it is longer than a crash can leave", () => {
  const file = withSession(null, ["checkpoint"]);
  const head = file.subarray(0, sealsOf(file)[0].end);
  const tail = (...seconds) => {
    const events = seconds.map((at) => ({ type: "output", data: "x", time: at * 1e9 }));
    return verify(Buffer.concat([head, chunksOf(events)])).sessions[0];
  };
  const spans = [[1, 5.9], [179, 183], [1, 6.1], [190]];
  expect(spans.map((span) => tail(...span).tail.isTooLong)).toEqual([false, false, true, true]);
  expect(tail(1, 7200).findings.at(-1)).toMatch(/26 bytes over 7200.0 s, is longer than a crash/);
  const flooded = verify(Buffer.concat([head, Buffer.alloc(2 ** 24 + 1, 0x61)]));
  expect(flooded).toMatchObject({
    verdict: "incomplete",
    sessions: [{ tail: { isTooLong: true } }],
  });
});

withKeygen("invented work after a true certificate is marked in verify, info and dump", () => {
  const here = workplace();
  const signers = makeKey(here, "key");
  const file = withSession(null, WORK, { key: here.path("key"), fields: { case: "C-1" } });
  const { end } = sealsOf(file)[0];
  const ending = [
    { type: "ending", fields: { reason: "exit" } },
    { type: "end", status: 0 },
  ];
  const invented = chunksOf([...command(1, "ls"), ...command(7200, "shred ev.txt"), ...ending]);
  writeFileSync(here.file, Buffer.concat([file.subarray(0, end), invented]));
  const trusting = (...args) => here.run([...args, "transcript", "--signers", signers]);
  const verdict = trusting("verify");
  expect(verdict.status).toBe(3);
  expect(verdict.stdout).toContain(`Signed up to byte ${end}; ${invented.length} more bytes`);
  expect(verdict.stdout).toContain("longer than a crash can leave");
  const info = trusting("info");
  expect(info.stdout).toMatch(/Case +C-1\n/);
  for (const row of ["Duration", "Ended by", "Exit", "Input"]) {
    expect(info.stdout).toMatch(new RegExp(`${row} .* \\[covered by no seal\\]\n`));
  }
  expect(info.stderr).toContain(`session 1 is signed up to byte ${end}`);
  expect(JSON.parse(trusting("info", "--json").stdout)).toMatchObject({
    verdict: "incomplete",
    sessions: [{ cover: "none", headerCover: "signed", endCover: "none", covered: { until: end } }],
  });
  const rows = jsonLines(trusting("dump", "--json").stdout);
  expect(rows.map((row) => row.cover)).toEqual(
    rows.map((r) => (r.offset < end ? "signed" : "none")),
  );
});

test("every reader says that a file is altered, and where, and exits as before", () => {
  const here = workplace();
  const file = withSession(withSession(null, WORK), WORK);
  const at = file.lastIndexOf("J. Smith");
  const changed = Buffer.from(file.with(at, 0x4b));
  writeFileSync(here.file, changed);
  const from = sealsOf(file).findLast(({ end }) => end < at).end;
  const where = new RegExp(`the file is altered between byte ${from} .*and byte`);
  for (const args of [
    ["info", "transcript", "--session", "1"],
    ["dump", "transcript"],
    ["commands", "transcript"],
    ["search", "Smith", "transcript"],
    ["screen", "transcript", "--session", "1", "--at", "1"],
    ["replay", "-i", "0", "transcript"],
    ["replay", "-i", "0", "--follow", "transcript"],
    ["teseq", "transcript"],
    ["convert", "transcript", "out.cast"],
    ["convert", "transcript", "out.txt"],
    ["commands", "-"],
  ]) {
    const { status, stderr } = here.run(args, { input: gzipSync(changed) });
    expect([args, status, stderr]).toEqual([args, 0, expect.stringMatching(where)]);
  }
  expect(here.run(["info", "transcript"]).stdout).toContain("\nVerdict: altered: ");
});

test("readers are silent on a sound file, and mark nothing in one that never had seals", () => {
  const here = workplace();
  writeFileSync(here.path("sealed"), withSession(null, WORK));
  writeFileSync(here.path("bare"), encode(session(command(1, "ls"))));
  const { stdout, stderr } = here.run(["info", "sealed", "bare"]);
  expect([stderr, stdout.match(/^Verdict: \w+|\[.*/gm)]).toEqual([
    "",
    ["Verdict: intact", "Verdict: unsealed"],
  ]);
});

withKeygen("a demand that is not met has its own words, and the old verdict and exit code", () => {
  const here = workplace();
  const signers = makeKey(here, "key");
  makeKey(here, "other");
  writeFileSync(here.path("unsigned"), withSession(null, []));
  writeFileSync(here.path("stranger"), withSession(null, [], { key: here.path("other") }));
  writeFileSync(here.path("foreign"), '{"version": 2, "width": 80, "height": 24}\n');
  for (const [args, reason, words] of [
    [["unsigned", "--signers", signers], "not-signed", "not signed"],
    [["foreign", "--signers", signers], "not-signed", "not signed"],
    [["stranger", "--signers", signers], "not-allowed", "not an allowed signer"],
    [["unsigned", "--expect", "0".repeat(64)], "digest-differs", "not the expected file"],
  ]) {
    const { status, stdout } = here.run(["verify", ...args]);
    expect([status, stdout.split(": ")[1], /altered/i.test(stdout)]).toEqual([1, words, false]);
    const told = JSON.parse(here.run(["verify", "--json", ...args]).stdout);
    expect(told).toMatchObject({ verdict: "altered", reason });
  }
  const { status, stdout } = here.run(["info", "stranger", "--signers", signers]);
  expect([status, stdout]).toEqual([0, expect.stringContaining("[not by an allowed signer]")]);
});

test("the script of --explain fails wherever verify does, and says what it leaves out", () => {
  const here = workplace();
  const good = withSession(null, WORK);
  const endless = withSession(null, WORK, { edit: (all) => all.slice(0, -1) });
  const files = { good, endless, "junk.gz": Buffer.concat([gzipSync(good), Buffer.from("junk")]) };
  for (const [name, bytes] of Object.entries(files)) writeFileSync(here.path(name), bytes);
  const follow = (...args) => {
    const input = here.run(["verify", "--explain", ...args]).stdout;
    const { status, stdout } = run(["sh"], { cwd: here.cwd, input });
    return `${status} ${stdout.trim().split("\n").slice(-3).join(" ")}`;
  };
  expect(follow("good")).toMatch(/^0 Not checked by this script: .* All checks passed\.$/);
  expect(follow("endless")).toMatch(/^1 .*FAILED: by a check that is not made here.*altered$/);
  for (const args of [["junk.gz"], ["it's missing\n"], ["good", "--expect", "abc"]]) {
    expect(follow(...args)).toMatch(/^1 FAILED: no script could be made: /);
  }
});
