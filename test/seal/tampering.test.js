import { createHash } from "node:crypto";
import { expect, test } from "vitest";
import { certify } from "../../generated/seal/certify.ts";
import { parseSeal } from "../../generated/seal/parse.ts";
import { resume } from "../../generated/seal/resume.ts";
import { Sealer } from "../../generated/seal/sealer.ts";
import { workplace } from "../record/recording.js";
import { readAsIn2010 } from "../support/paper-reader.js";
import { testWith } from "../support/run.js";
import { encode, session } from "../support/transcripts.js";
import { forge, makeKey, piecesOf, sha256, twoSessions, verify } from "./files.js";

function* changes(file, other) {
  for (let at = 0; at < file.length; at++) {
    const [before, after] = [file.subarray(0, at), file.subarray(at + 1)];
    const special = [0x0e, 0x0f, 0x10][at % 3];
    for (const byte of new Set([
      file[at] ^ 1,
      ...(at < file.length - 9 ? [special] : [0, 14, 15, 16]),
    ])) {
      // DLE before the last two bytes is exactly how a crash's stump is closed.
      const likeStump = byte === 0x10 && at === file.length - 3;
      if (byte === file[at]) continue;
      yield [`byte ${at} to ${byte}`, [before, Buffer.of(byte), after], !likeStump];
    }
    yield [`delete ${at}`, [before, after]];
    yield [`insert at ${at}`, [before, Buffer.of(at % 2 ? special : 10), file.subarray(at)]];
  }
  for (const tail of ["\n", "\0", "\x0e", "\x0f", "\x0els\x0f"]) {
    yield [`append ${tail}`, [file, Buffer.from(tail)]];
  }
  const pieces = piecesOf(file).map((piece) => piece.raw);
  const foreign = piecesOf(other).filter(parseSeal);
  for (const [at, piece] of pieces.entries()) {
    yield [`drop chunk ${at}`, pieces.toSpliced(at, 1)];
    yield [`repeat chunk ${at}`, pieces.toSpliced(at, 0, piece)];
    if (at > 0) yield [`swap chunk ${at}`, pieces.toSpliced(at - 1, 2, piece, pieces[at - 1])];
    for (const { raw } of foreign) {
      yield [`foreign seal for chunk ${at}`, pieces.with(at, raw)];
      yield [`foreign seal after chunk ${at}`, pieces.toSpliced(at + 1, 0, raw)];
    }
  }
  const halves = (bytes) => {
    const { offset } = verify(bytes).sessions[1].start;
    return [bytes.subarray(0, 5), bytes.subarray(5, offset), bytes.subarray(offset)];
  };
  const [[version, one, two], [, otherOne, otherTwo]] = [halves(file), halves(other)];
  const orders = [
    [two],
    [two, one],
    [one, one],
    [otherOne, two],
    [one, otherTwo],
    [one, two, otherOne],
  ];
  for (const [at, order] of orders.entries()) yield [`sessions ${at}`, [version, ...order], true];
}

for (const signed of [false, true]) {
  const check = signed ? testWith("ssh-keygen") : test;
  const record = () => {
    const here = workplace();
    const demands = signed ? { signers: makeKey(here, "key") } : {};
    const options = signed ? ["--sign", "key"] : [];
    return [twoSessions(here, "a", ...options), twoSessions(here, "b", ...options), demands];
  };
  const name = signed ? "signed" : "unsigned";

  check(`no change to a ${name} file verifies as intact`, () => {
    const [file, other] = record();
    expect(verify(file)).toMatchObject({ verdict: "intact", verifiedBytes: file.length });
    expect(`${readAsIn2010(file).input}`).toBe("key\nkey\n");
    const wrong = [];
    for (const [change, parts, mustBeAltered] of changes(file, other)) {
      const { verdict } = verify(Buffer.concat(parts));
      if (verdict === "intact" || (mustBeAltered && verdict !== "altered")) {
        wrong.push(`${change} of ${file.length}: ${verdict}`);
      }
    }
    expect(wrong).toEqual([]);
  });

  check(`a ${name} file cut anywhere is incomplete, or at a session's end fails --expect`, () => {
    const [file, , demands] = record();
    const boundary = verify(file).sessions[1].start.offset;
    const wrong = [];
    for (let size = 0; size < file.length; size++) {
      const { verdict } = verify(file.subarray(0, size), demands);
      if (verdict !== (size === boundary ? "intact" : "incomplete")) wrong.push([size, verdict]);
    }
    expect(wrong).toEqual([]);
    expect(verify(file.subarray(0, boundary), { expect: sha256(file) }).verdict).toBe("altered");
  });

  check(`a ${name} file cut anywhere can be appended to, and stays incomplete`, () => {
    const [file] = record();
    const boundary = verify(file).sessions[1].start.offset;
    const next = encode(session([], { fields: { seal: "sha256" } })).subarray(5);
    const wrong = [];
    for (let size = 6; size < file.length; size++) {
      const [sealer, opening] = resume([file.subarray(0, size)]);
      const added = [sealer.cover(opening), sealer.cover(next), sealer.chunk("seal", "clock=")];
      const whole = Buffer.concat([file.subarray(0, size), ...added]);
      const { verdict, verifiedBytes } = verify(whole);
      const right = verdict === (size === boundary ? "intact" : "incomplete");
      if (!right || verifiedBytes !== whole.length) wrong.push([size, verdict]);
      readAsIn2010(whole);
    }
    expect(wrong).toEqual([]);
  });
}

testWith("ssh-keygen")("a forger who recomputes the digests fails under --signers", () => {
  const here = workplace();
  const signers = makeKey(here, "key");
  const file = twoSessions(here, "a", "--sign", "key");
  const kept = forge(file, (seal) => seal.signature);
  expect(verify(kept).verdict).toBe("altered");
  const stripped = forge(file, () => undefined);
  expect([verify(stripped).verdict, verify(stripped, { signers }).verdict]).toEqual([
    "intact",
    "altered",
  ]);

  makeKey(here, "forger");
  const sealer = new Sealer(createHash("sha256"));
  const resigned = Buffer.concat(
    piecesOf(file).map((piece) => {
      const seal = parseSeal(piece);
      if (seal?.kind === "certificate") return certify(sealer, here.path("forger"));
      if (seal) return sealer.chunk(seal.kind, "clock=");
      return sealer.cover(
        Buffer.from(piece.raw.toString("latin1").replace("first", "F"), "latin1"),
      );
    }),
  );
  expect(verify(resigned).sessions[0]).toMatchObject({
    verdict: "intact",
    signer: { trust: "not checked" },
  });
  expect(verify(resigned, { signers }).sessions[0]).toMatchObject({
    verdict: "altered",
    signer: { trust: "not allowed" },
  });
});

testWith("ssh-keygen")("a true certificate does not vouch for a forged rest", () => {
  const here = workplace();
  const signers = makeKey(here, "key");
  const file = twoSessions(here, "a", "--sign", "key");
  const head = file.subarray(0, verify(file).sessions[0].seals[0].end);
  const sealer = new Sealer(createHash("sha256"));
  const rest = encode([
    { type: "output", data: Buffer.from("lie") },
    { type: "end", status: 0 },
  ]);
  const parts = [
    sealer.cover(head),
    sealer.cover(rest.subarray(5)),
    sealer.chunk("seal", "clock="),
  ];
  expect(verify(Buffer.concat(parts), { signers })).toMatchObject({
    verdict: "altered",
    verifiedBytes: head.length,
  });
});
