// <<file: selftest/answers.ts>> from appendices/selftest/index.lit.md. Generated: do not edit.
import { createHash } from "node:crypto";
import { VERSION_CHUNK } from "../format/chunks.js";
import { Encoder } from "../format/encoder.js";
import { type Happening, SECOND } from "../format/events.js";
import { Sealer } from "../seal/sealer.js";
import { demand, type Trial } from "./bench.js";

const DIALOGUE = [
  ">$ ", "<echo onx", ">echo onx", "<\x7f", ">\b \b", "<e", ">e", "<\r", ">\r\none\r\n$ ",
  "<cat ev", ">cat ev", "<\t", ">idence.txt ", "<\r", ">\r\nserial A-117\r\n$ ",
  "<rm x", ">rm x", "<\x03", ">^C\r\n$ ",
  "<su", ">su", "<\r", ">\r\nPassword: ", "<k7#Vq2xw\r", ">\r\n# ",
];
const DIGEST = "468a34861de7c8a08132f7f95616d252e9e93bebc277c91099a3b8c651c037ef";

// <<Making the known transcript>>
function knownTranscript(): Buffer {
  const events: Happening[] = [
    { type: "begin", start: { seconds: 1_700_000_000, nanoseconds: 0 }, zone: 0 },
    { type: "environment", entries: ["TERM=xterm"] },
    { type: "resize", columns: 80, rows: 24 },
    { type: "details", fields: { seal: "sha256", case: "known answer" } },
    ...DIALOGUE.map((step): Happening => (
      { type: step[0] === "<" ? "input" : "output", data: Buffer.from(step.slice(1)) })),
    { type: "end", status: 0 },
  ];
  const [encoder, sealer] = [new Encoder(), new Sealer()];
  const chunks = events.flatMap((event, at) =>
    encoder.encode(event, Math.max(0, at - 3) * SECOND));
  const body = sealer.cover(Buffer.concat([VERSION_CHUNK, ...chunks]));
  return Buffer.concat([body, sealer.chunk("seal", "clock=2023-11-14T22:13:47.000Z")]);
}

export const ANSWERS: readonly Trial[] = [
  // <<Trials with known answers>>
  {
    claim: "Seals: a known session has the known digest, and a cut one is incomplete",
    onlyReads: true,
    run(bench) {
      const bytes = knownTranscript();
      bench.write("known", bytes);
      bench.write("cut", bytes.subarray(0, 200));
      demand("the digest", createHash("sha256").update(bytes).digest("hex"), DIGEST);
      demand("the verdict", bench.verdict("known", "--expect", DIGEST), "intact");
      demand("the verdict when cut", bench.verdict("cut"), "incomplete");
    },
  },
  {
    claim: "Signatures: the signer's key is accepted, and no other",
    run(bench) {
      const script = "for key in ours other; do ssh-keygen -qt ed25519 -N '' -f $key && " +
        "echo \"examiner $(cat $key.pub)\" >$key.list || exit; done";
      if (bench.run(["sh", "-c", script]).status === 127) return "there is no ssh-keygen";
      bench.forscript(["-q", "--sign", "ours", "-c", "true"]);
      const by = (key: string): unknown => bench.verdict("transcript", "--signers", key);
      demand("the verdicts", [by("ours.list"), by("other.list")], ["intact", "altered"]);
    },
  },
  {
    claim: "Finder: the known session gives the known entries",
    onlyReads: true,
    run(bench) {
      bench.write("known", knownTranscript());
      const { stdout } = bench.forscript(["commands", "--json", "known"]);
      const lines = stdout.trim().split("\n");
      const entries = lines.map((line) => JSON.parse(line) as Record<string, string>);
      demand("the entries", entries.map((e) => `${e.status} ${e.kind} ${e.text?.trim()}`), [
        "submitted command echo one", "submitted command cat evidence.txt",
        "cancelled command rm x", "submitted command su", "submitted secret undefined",
      ]);
    },
  },
  {
    claim: "Report: it quotes the known session, masks its password, and is reproducible",
    onlyReads: true,
    run(bench) {
      bench.write("known", knownTranscript());
      for (const out of ["r.txt", "a.pdf", "b.pdf"]) {
        demand(`making ${out}`, bench.forscript(["report", "known", "-o", out]).stderr, "");
      }
      const wanted = [DIGEST, "cat evidence.txt", "serial A-117", "k7#Vq2xw"];
      const found = wanted.filter((text) => bench.read("r.txt").includes(text));
      demand("what it holds", found, wanted.slice(0, 3));
      demand("the two PDFs agree", bench.read("a.pdf") === bench.read("b.pdf"), true);
    },
  },
];
