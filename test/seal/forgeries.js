import { createHash } from "node:crypto";
import fc from "fast-check";
import { certify } from "../../generated/seal/certify.ts";
import { parseSeal } from "../../generated/seal/parse.ts";
import { Sealer } from "../../generated/seal/sealer.ts";
import { session } from "../support/transcripts.js";
import { chunksOf, command, piecesOf, withSession } from "./files.js";

const halves = command(5, "cat ev.txt", "owner: J. Smith\r\n");

/** A session with checkpoints between commands, inside a line, and inside its output. */
export const WORK = [
  ...command(1, "ls", "ev.txt\r\n"),
  "checkpoint",
  ...command(3, "whoami", "examiner\r\n"),
  ...halves.slice(0, 3),
  "checkpoint",
  ...halves.slice(3),
  { type: "output", data: "bad sectors: 412", time: 6e9 },
  "checkpoint",
  { type: "output", data: "\r\n", time: 6.1e9 },
  ...command(7, "exit"),
  { type: "ending", fields: { reason: "exit", status: "0" }, time: 8e9 },
];

const TOKEN = { type: "environment", entries: ["A_TOKEN=J. Smith"] };
const FIELDS = { examiner: "Forged Name", "argv.0": "sh", "argv.1": "-c", "argv.2": "FORGED" };
const withToken = (events) => events.map((event) => (event.type === TOKEN.type ? TOKEN : event));

/** What a forger might add: commands, erasures, secrets, facts, endings and headers. */
const ADDITIONS = [
  command(1, "FORGED", "FORGED\r\n"),
  command(1, "export A_TOKEN='J. Smith'"),
  [
    { type: "input", data: " FORGED\r" },
    { type: "output", data: " FORGED\r\n" },
  ],
  [{ type: "output", data: "\rbad sectors: 0  \x1b[2A\x1b[KFORGED\x1b[H\x1b[2J\x1b[3J" }],
  [
    { type: "output", data: "\r\nPassword: " },
    { type: "listener", fields: { echo: "no", canonical: "yes", program: "sudo" } },
    { type: "input", data: "examiner\r" },
  ],
  [TOKEN, { type: "details", fields: FIELDS }, { type: "import", fields: { ambiguous: "yes" } }],
  [{ type: "resize", columns: 10, rows: 3 }],
  [{ type: "act", fields: { act: "clock", clock: "2031-01-01T00:00:00.000Z" } }],
  [
    { type: "ending", fields: { reason: "signal" } },
    { type: "end", status: 9 },
  ],
  withToken(session([], { fields: { seal: "sha256", ...FIELDS } })).slice(0, -1),
].map(chunksOf);

/** All the seals made anew, with the forger's key or without any. */
function resealed(file, key) {
  const sealer = new Sealer(createHash("sha256"));
  const parts = piecesOf(file).map((piece) => {
    const { kind } = parseSeal(piece) ?? {};
    if (kind === "certificate") return key ? certify(sealer, key) : Buffer.of();
    return kind ? sealer.chunk(kind, "clock=") : sealer.cover(piece.raw);
  });
  return Buffer.concat(parts);
}

/** Files made from a signed one by cuts, changes and additions, without its key. */
export function forgeries(file, forgersKey) {
  const ends = piecesOf(file).flatMap((piece) => parseSeal(piece)?.end ?? []);
  const place = fc.oneof(fc.constantFrom(...ends), fc.integer({ min: 5, max: file.length - 1 }));
  const key = fc.constantFrom(undefined, forgersKey);
  const addition = fc.constantFrom(...ADDITIONS);
  const splice = (at, count, bytes) => (old) =>
    Buffer.concat([old.subarray(0, at), bytes, old.subarray(at + count)]);
  const steps = [
    place.map((at) => (old) => old.subarray(0, at)),
    fc.tuple(place, addition).map(([at, bytes]) => splice(at, Infinity, bytes)),
    fc.tuple(place, addition).map(([at, bytes]) => splice(at, 0, bytes)),
    fc.tuple(place, fc.nat(255)).map(([at, byte]) => splice(at, 1, Buffer.of(byte))),
    addition.map((bytes) => (old) => Buffer.concat([old, bytes])),
    key.map((key) => (old) => {
      const work = command(1, "FORGED", "FORGED\r\n");
      return withSession(old, work, { key, fields: FIELDS, edit: withToken });
    }),
  ].map((arbitrary) => ({ arbitrary, weight: 4 }));
  const anew = { arbitrary: key.map((key) => (old) => resealed(old, key)), weight: 1 };
  return fc
    .array(fc.oneof(...steps, anew), { minLength: 1, maxLength: 3 })
    .map((chosen) => chosen.reduce((old, step) => step(old), file));
}
