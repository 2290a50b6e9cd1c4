import { readFileSync } from "node:fs";
import { join } from "node:path";
import xterm from "@xterm/headless";
import fc from "fast-check";
import { expect, test } from "vitest";
import { presenterOf } from "../../generated/replay/presenters.ts";
import { forscript, SAMPLES, testWith } from "../support/run.js";
import "../support/seed.js";
import { encode, session } from "../support/transcripts.js";

function filtered(...pieces) {
  const presenter = presenterOf({ stream: "output", raw: false, breakLines: false }, false);
  const shown = pieces.map((piece) => presenter.present(Buffer.from(piece, "latin1"), false));
  return [shown.join(""), presenter.restore(false)];
}

/** A real emulator after `data`, and all that it did besides drawing. */
async function emulate(data, size = { cols: 80, rows: 24 }) {
  const terminal = new xterm.Terminal({ ...size, allowProposedApi: true, logLevel: "off" });
  const acts = [];
  terminal.onData((reply) => acts.push(reply));
  terminal.onTitleChange((title) => acts.push(title));
  terminal.parser.registerOscHandler(52, (text) => acts.push(text) > 0);
  await new Promise((done) => terminal.write(data, done));
  const { active } = terminal.buffer;
  const cells = [];
  for (let y = 0; y < terminal.rows; y++) {
    const line = active.getLine(active.baseY + y);
    for (let x = 0; x < terminal.cols; x++) {
      const cell = line.getCell(x);
      cells.push([cell.getChars(), cell.getFgColor(), cell.getBgColor(), cell.isInverse()].join());
    }
  }
  return { acts, cells, modes: { ...terminal.modes }, buffer: active.type };
}

const HARMFUL = [
  ...["\x05", "\x1bZ", "\x1b[6n", "\x1b[?6n", "\x1b[c", "\x1b[>c", "\x1b[=c", "\x1b[21t", "\x1b[x"],
  ...[
    "\x1b[>q",
    "\x1b[?u",
    "\x1b[>1u",
    "\x1b[?1$p",
    "\x1b[>4;2m",
    "\x1b[?4m",
    "\x1b[5i",
    "\x1b[3J",
  ],
  ...[
    "\x1b[03J",
    "\x1b[8;1;1t",
    "\x1b[?1000h",
    "\x1b[?1004h",
    "\x1b[?2004h",
    "\x1b[2h",
    "\x1b[12l",
  ],
  ...["\x1b[1;1;1;1;1T", "\x1b%@", "\x1b G", "\x1b=", "\x1b[?2l", "\x1b[?3h", "\x1b[1;1;1;1;1;1*y"],
  ...[
    "\x1b]0;t\x07",
    "\x1b]52;c;?\x1b\\",
    "\x1b]8;;http://x\x1b\\",
    "\x1bP$qm\x1b\\",
    "\x1bkt\x1b\\",
  ],
  ...[
    "\x1b_Gx\x07y\x1b\\",
    "\x1b^x\x1b\\",
    "\x1bXx\x1b\\",
    "\x1b]P0ffffff",
    "\x1b]R",
    "\x1b]2;x\x18",
  ],
  ...["\xc2\x9b6n", "\xc2\x9d2;t\xc2\x9c", "\xc2\x9a", "\x1b[6\0n", "\x1b\x7f[6n", "\xe2\x80\xae"],
  "\x1bPtmux;\x1b\x1b]52;c;eA==\x07\x1b\\",
  `\x1b[${"1;".repeat(500)}m`,
];

test("queries, control strings and input modes are dropped, whole or byte by byte", () => {
  for (const harm of HARMFUL) {
    expect([harm, ...filtered(`a${harm}b`)]).toEqual([harm, "ab", ""]);
    expect([harm, ...filtered(...`a${harm}b`)]).toEqual([harm, "ab", ""]);
  }
});

test("what draws is passed as it was, and needs no undoing if it undid itself", () => {
  const drawing =
    "\x1b[?1049h\x1b[2;9r\x1b[01;38:2::1:2:3mé漢\x1b[0m\t\b\r\n\x1b(0q\x1b(B\x0e\x0f" +
    "\x1b[2J\x1b[5;5H\x1b7\x1bM\x1b8\x1b[?25l\x1b[?12l\x1b[?25h\x1b[r\x1b[?1049l";
  expect(filtered(...Buffer.from(drawing).toString("latin1"))).toEqual([drawing, ""]);
});

test("the paper's example, large counts, and bytes that are not UTF-8", () => {
  expect(filtered("\x1b[1mA\x1b]52;c;ZXZpbA==\x07\x1b[?1049;1000h\x1b[6nB")).toEqual([
    "\x1b[1mA\x1b[?1049hB",
    "\x1b[?1049l\x1b[m",
  ]);
  expect(filtered("a\x1b[200000000b\x9b6n")[0]).toBe("a\x1b[9999b\ufffd6n");
});

test("no mixture makes a real emulator act, and it is left as good as new", async () => {
  const states = ["[?1049h", "[?1049l", "[?47h", "[?6h", "[?7l", "[4h", "[3;9r", "[31;7m", "[m"];
  const piece = fc.oneof(
    fc.constantFrom(...HARMFUL),
    fc.constantFrom(...states, "(0", "(B", ")0", "7", "8", "c", "[3g", "H").map((s) => `\x1b${s}`),
    fc.constantFrom(..."\x1b\x1b[]P6n;?c\x0e\x0f\xc2\x9b\r\n"),
  );
  const probe = `\x1b[H\x1b[2Jq\tq${"\r\nline".repeat(20)}${"w".repeat(100)}`;
  const fresh = await emulate(probe);
  const property = fc.asyncProperty(
    fc.array(piece, { maxLength: 40, size: "max" }),
    async (all) => {
      const whole = filtered(all.join("")).join("");
      expect(filtered(...all.join("")).join("")).toBe(whole);
      expect(JSON.stringify(await emulate(whole + probe))).toBe(JSON.stringify(fresh));
    },
  );
  await fc.assert(property, { numRuns: 200 });
});

testWith(SAMPLES)("recorded htop draws the same screen with and without the filter", async () => {
  const lines = readFileSync(join(SAMPLES, "asciicast/htop-v2.cast"), "utf8").trim().split("\n");
  const [{ width, height }, ...events] = lines.map((line) => JSON.parse(line));
  const raw = Buffer.from(
    events
      .slice(0, 40)
      .map((event) => event[2])
      .join(""),
  );
  const size = { cols: width, rows: height };
  const [safe, plain] = [await emulate(filtered(raw)[0], size), await emulate(raw, size)];
  expect(plain.buffer).toBe("alternate");
  expect(safe.cells).toEqual(plain.cells);
});

test("output is read in the session's character set, and a session starts clean", () => {
  const output = (text) => [{ type: "output", data: Buffer.from(text, "latin1") }];
  const input = encode([
    ...session(output("caf\xe9\x1b[31m\x1b]0;never ended"), { locale: "de_DE.ISO-8859-1" }),
    ...session(output("caf\xc3\xa9")),
  ]);
  expect(forscript(["replay", "-"], { input }).stdout).toBe("café\x1b[31m\x1b[mcafé");
});
