import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect } from "vitest";
import { workplace } from "../record/recording.js";
import { jsonLines, ROOT, testWith } from "../support/run.js";
import { makeKey, withSession } from "./files.js";
import { forgeries, WORK } from "./forgeries.js";

// Take a signed file, and cut, change or append anything without the key. What a reader then shows
// as signed is what it showed before, or is marked as undecided.

const RUNS = Number(process.env.FORGERIES ?? 25);
const pick = (row, names) => Object.fromEntries(names.split(" ").map((name) => [name, row[name]]));

/** For each reader: its words, and the claims in a row that it calls signed. */
const READERS = {
  commands: [
    ["commands", "--json"],
    (row) => (row.cover === "signed" && row.certain ? [{ ...row, file: undefined }] : []),
  ],
  search: [
    ["search", "--json", "-E", "."],
    (row) => (row.cover === "signed" && !row.undecided ? [{ ...row, file: undefined }] : []),
  ],
  info: [
    ["info", "--json"],
    ({ sessions }) =>
      sessions.flatMap((facts) => {
        const header = pick(
          facts,
          "session start zone columns details imported environment ambiguous",
        );
        const end = pick(facts, "session duration complete exitStatus ending");
        return [
          ...(facts.headerCover === "signed" ? [header] : []),
          ...(facts.endCover === "signed" ? [end] : []),
          ...(facts.cover === "signed" ? [facts] : []),
        ];
      }),
  ],
};

function holdsFor(here, file, signers) {
  makeKey(here, "forger");
  writeFileSync(here.path("original"), file);
  const names = fc.sample(forgeries(file, here.path("forger")), RUNS).map((forged, at) => {
    writeFileSync(here.path(`forged-${at}`), forged);
    return `forged-${at}`;
  });
  for (const [reader, [words, claimsIn]] of Object.entries(READERS)) {
    const rows = jsonLines(here.run([...words, "--signers", signers, "original", ...names]).stdout);
    const claimsOf = (name) =>
      rows
        .filter((row) => row.file === name)
        .flatMap(claimsIn)
        .map((claim) => JSON.stringify(claim));
    const before = claimsOf("original");
    const after = names.map(claimsOf);
    const novel = [...new Set(after.flat())].filter((claim) => !before.includes(claim));
    expect.soft([reader, novel]).toEqual([reader, []]);
    // The property would hold for a reader that called nothing signed, too.
    expect(new Set(after.map((claims) => claims.length)).size).toBeGreaterThan(2);
  }
}

testWith("ssh-keygen")("no forgery of a real recording changes what is shown as signed", () => {
  const example = (name) => join(ROOT, "examples", name);
  holdsFor(
    workplace(),
    readFileSync(example("memory-stick.transcript")),
    example("allowed_signers"),
  );
});

testWith("ssh-keygen")("nor does one of two sessions, with checkpoints in awkward places", () => {
  const here = workplace();
  const [signers, key] = [makeKey(here, "key"), here.path("key")];
  holdsFor(here, withSession(withSession(null, WORK, { key }), WORK, { key }), signers);
});
