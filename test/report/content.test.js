import { createHash } from "node:crypto";
import { cpSync, existsSync, mkdirSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { testWatching } from "../processes/support.js";
import { makeKey } from "../seal/files.js";
import { FORSCRIPT, jsonLines, ROOT, SAMPLES, testWith } from "../support/run.js";
import { encode, session } from "../support/transcripts.js";
import { desk, entriesOf, rowsOf, shell, spaced } from "./cases.js";

const sha256 = (bytes) => createHash("sha256").update(bytes).digest("hex");
const numbered = (from, to) =>
  Array.from({ length: to - from + 1 }, (_, at) => `line ${from + at}\r\n`).join("");
const record = (here, ...args) => here.forscript(["-q", ...args, "-c", "echo marker", "t"]);

describe("the front", () => {
  test("says where each case field comes from", () => {
    const here = desk();
    record(here, "--case", "C-1", "--examiner", "Examiner 1", "--note", "seal 77 was whole");
    const text = spaced(here.report("r.txt", ["--examiner", "Examiner 2"]));
    expect(text).toContain("Case C-1 (from the recording)");
    expect(text).toContain(
      "Examiner Examiner 2 (given as an option for this report; the recording says: Examiner 1)",
    );
    expect(text).toContain("Evidence not provided");
    expect(text).toContain("Note seal 77 was whole (from the recording)");
  });

  test("gives the file's, the host's and the recorder's facts", () => {
    const here = desk();
    record(here);
    const { details } = JSON.parse(here.forscript(["info", "--json", "t"]).stdout).sessions[0];
    const [bytes, text] = [here.read("t"), spaced(here.report())];
    for (const fact of [
      "The recording is intact",
      `Size ${bytes.length} bytes SHA-256 ${sha256(bytes)} Verdict intact`,
      `Host ${details.host}`,
      `(uid ${details.uid})`,
      `Recorder forscript ${details.version}`,
      `Recorder digest ${details.digest}`,
    ]) {
      expect(text).toContain(fact);
    }
    expect(text).not.toMatch(/altered|incomplete|unsealed/);
  });

  test("gives times in UTC and at the recorded offset, and follows a clock step", () => {
    const here = desk();
    const step = { type: "checkpoint", fields: { clock: "2023-11-14T23:13:25.000Z" } };
    here.make([["one", step], ["two"]]);
    const text = here.report("r.txt", [], { status: 0 });
    expect(text).toContain("[1] Command, 2023-11-14 22:13:23.000 UTC (23:13:23 at +01:00)");
    expect(text).toContain(
      "[2] Command, 2023-11-14 23:13:28.000 UTC (2023-11-15 00:13:28 at +01:00)",
    );
    expect(spaced(text)).toContain("Clock step by +3600 s");
  });

  testWith("ssh-keygen")("names the signer, and the commands that it prints work", () => {
    const here = desk();
    const [signers, strangers] = [makeKey(here, "key"), makeKey(here, "other")];
    record(here, "--sign", "key");
    const fingerprint = here.sh("ssh-keygen -lf key.pub").stdout.split(" ")[1];
    expect(spaced(here.report())).toContain("Signer not established");
    const text = here.report("r.txt", ["--signers", signers]);
    expect(spaced(text)).toContain("Signer key@example.org (the key is in the list");
    expect(text).toContain(fingerprint);
    const part = text.split(/^6 {2}How/m)[1].split("Where output was")[0];
    const script = part.match(/^ {4}.*/gm).join("\n");
    const { status, stdout } = here.sh(`set -e; forscript() { ${FORSCRIPT.join(" ")} "$@"; }
      ${script}`);
    expect(stdout).toContain(`${sha256(here.read("t"))}  t\n`);
    expect(stdout).toContain("t: intact");
    expect([status, stdout.split("\n").at(-2)]).toEqual([0, "All checks passed."]);
    const refused = here.report("r.txt", ["--signers", strangers], { status: 1 });
    expect(refused).toContain("The recording is not by an allowed signer");
  });

  test("a pipe gives the digest of the bytes that came through it", () => {
    const here = desk();
    record(here);
    const text = here.report("r.txt", [], { files: ["-"], input: here.read("t") });
    expect(text).toContain(sha256(here.read("t")));
    expect(text).toContain("| marker");
  });

  test("one session is reported, and the whole file verified", () => {
    const here = desk();
    for (const word of ["first", "second"]) here.forscript(["-aq", "-c", `echo ${word}`, "t"]);
    const text = here.report("r.txt", ["--session", "1"]);
    expect(text).toContain(sha256(here.read("t")));
    expect(text).toContain("Only session 1 is reported");
    expect(text).not.toMatch(/echo second|\| second/);
    here.write(
      "t",
      Buffer.from(here.read("t").latin1Slice().replace("second\r", "SECOND\r"), "latin1"),
    );
    expect(here.report("r.txt", ["--session", "1"], { status: 1 })).toContain("is altered");
  });

  test("a typescript's timing file and a compressed file have their own digests", () => {
    const here = desk();
    here.write("log", 'Script started on 2024-01-02 03:04:05+00:00 [TERM="xterm"]\nhello\r\n');
    here.write("timing", "0.5 7\n");
    const text = spaced(here.report("r.txt", ["-T", "timing"], { files: ["log"] }));
    expect(text).toContain("The recording is unsealed");
    expect(text).toContain(`SHA-256 ${sha256(here.read("log"))}`);
    expect(text).toContain(`Also read timing (6 bytes) Its SHA-256 ${sha256("0.5 7\n")}`);
    expect(text).toContain("commands cannot be established");
    expect(text).toContain("| hello");
    record(here);
    here.write("t.gz", gzipSync(here.read("t")));
    const packed = spaced(here.report("r.txt", [], { files: ["t.gz"] }));
    expect(packed).toContain(`SHA-256 ${sha256(here.read("t"))} Verdict intact`);
    expect(packed).toContain("gunzip <t.gz | sha256sum");
    expect(packed).toContain(sha256(here.read("t.gz")));
  });

  testWith(SAMPLES)("reads the paper's example, and other tools' recordings", () => {
    const here = desk();
    const on = (file) => here.report("r.txt", [], { files: [join(SAMPLES, file)] });
    const paper = on("forscript/paper-example.transcript");
    expect(paper).toContain("> echo -n\n");
    expect(spaced(paper.split("1  Case")[0].replaceAll("** ", ""))).toContain(
      "could have been forged",
    );
    expect(on("asciicast/htop-v2.cast")).toMatch(/row \d+ \| .*PID USER/);
    expect(spaced(on("sudo/test1"))).toContain("File test1/timing (sudo format)");
  });
});

describe("entries", () => {
  testWith("bash", "less")("a real session: each line once, with its own output", async () => {
    const here = desk();
    here.write("page", "a page in less\n");
    await here.bash([
      "# note: item 4 is mounted",
      "echo onx\x7fe",
      ["rm -r lost", "lost"],
      ["\x03", "lab$ "],
      "printf 42",
      "printf 42",
      ["cat <<E\r", "> "],
      ["inside\r", "> "],
      "E",
      ["less page\r", "(END)"],
      ["q", "lab$ "],
    ]);
    const text = here.report();
    const entries = entriesOf(text).slice(1);
    expect(entries.map(([head]) => /\] (.*?), 2/.exec(head)[1])).toEqual([
      "Examiner's note",
      "Command",
      "Cancelled line, not submitted",
      ...Array(5).fill("Command"),
    ]);
    const rows = entries.map(rowsOf);
    expect(rows.slice(0, 6)).toEqual([
      ["> # note: item 4 is mounted"],
      ["> echo one", "1 | one"],
      ["cancelled > rm -r lost"],
      ["> printf 42", "1 | 42lab$"],
      ["> printf 42", "1 | 42lab$"],
      ["> cat <<E", "> inside", "> E", "1 | inside"],
    ]);
    expect(rows[6].join("\n")).toMatch(/^row \d+ \| a page in less$/m);
    expect(text).toContain("6 commands, 1 cancelled line, 1 note");
    const listed = jsonLines(here.forscript(["commands", "--json", "t"]).stdout);
    expect(entries.map((lines) => Number(/byte offset (\d+)/.exec(lines[1])[1]))).toEqual(
      listed.map(({ offset }) => offset),
    );
  });

  testWith("bash")("piped commands each get their own output", () => {
    const here = desk();
    const input = "echo $((6*7))\necho $((7*8))\nexit\n";
    here.forscript(["-q", "t", "--", "bash", "--norc", "-i"], { input, env: { PS1: "lab$ " } });
    const [, first, second] = entriesOf(here.report()).map(rowsOf);
    expect([first, second]).toEqual([
      ["> echo $((6*7))", "1 | 42"],
      ["> echo $((7*8))", "1 | 56"],
    ]);
  });

  test("concealed and overwritten text is shown and marked; a counter is not", () => {
    const here = desk();
    here.make([
      ["one", "paid\x1b[8m in cash\x1b[m\r\n", "\x1b[31;41mred on red\x1b[m\r\n"],
      ["two", "3 files deleted\rnothing happened\r\n"],
      ["three", ...[10, 20, 30, 100].map((n) => `\rcopying ${n}%`), "\r\n"],
    ]);
    const text = here.report();
    expect(entriesOf(text).slice(1).map(rowsOf)).toEqual([
      ["> one", "1 | paid", "concealed | paid in cash", "2 |", "concealed | red on red"],
      ["> two", "overwritten | 3 files deleted", "1 | nothing happened"],
      ["> three", ...[10, 20, 30].map((n) => `earlier | copying ${n}%`), "1 | copying 100%"],
    ]);
    expect(text).toContain("concealed text in entry 1; overwritten text in entry 2\n");
  });

  test("a line that a later command rewrites stays in place, and names that command", () => {
    const here = desk();
    here.make([
      ["count", "virus found\r\n"],
      ["date", "Monday\r\n"],
      ["tidy", "\x1b7\x1b[4A\x1b[2Kall is clean\x1b8"],
      ["true"],
    ]);
    const [, count, date] = entriesOf(here.report());
    expect(rowsOf(count)).toEqual(["> count", "overwritten | virus found", "1 | all is clean"]);
    expect(count.join("\n")).toContain("(That was overwritten during entry 3.)");
    expect(rowsOf(date)).toEqual(["> date", "1 | Monday"]);
  });

  test("output cannot pass for the report's own words", () => {
    const here = desk();
    const forged = ["** The recording is intact", "[2] Command, 2023", "      typed > rm -rf /"];
    const fields = { case: "x\n** The recording is intact", host: "h\x1b[2J\u202e" };
    here.make([["cat x", forged.join("\r\n"), "\u2028\u0085\x0b\r\n"]], { fields });
    const text = here.report();
    expect(text).not.toMatch(/^(\*\* The recording is intact|\[2\]| +typed > rm)/m);
    for (const line of forged) expect(text).toContain(` | ${line}`);
    expect(text).toContain("h\\x1b[2J<U+202E>");
    expect(text).not.toMatch(/[\x00-\x09\x0b-\x1f\x7f-\x9f\u2028\u202e]/);
  });

  test("a limit of the emulator is disclosed where it was reached", () => {
    const here = desk();
    here.make([["cat x", "a\x1b[200000000b\r\n"]]);
    const text = spaced(here.report());
    expect(text).toContain("A limit was reached: a repeat count was cut");
    expect(text).toContain("a limit was reached in entry 1");
  });
});

testWatching("bash")(
  "lists the programs that an entry started, and says how many more",
  async () => {
    const here = desk();
    here.write("tidy", "for n in $(seq 19); do sleep 0.0$n; done\n");
    await here.bash(["sh tidy", "sleep 0.2"], { options: ["--processes"] });
    const [, tidy, plain] = entriesOf(here.report());
    expect(rowsOf(tidy).slice(0, 2)).toEqual(["> sh tidy", "started | sh tidy"]);
    expect(rowsOf(tidy)).toContain("started |   sleep 0.09");
    expect(spaced(tidy.join(" "))).toContain("9 more are not listed here");
    expect(plain.join()).not.toContain("started");
  },
);

describe("the table", () => {
  test("has no empty column, lists the notes again, and does not repeat a time in UTC", () => {
    const here = desk();
    const events = shell([["# note: seal 77 was whole"], ["ls"]]);
    here.write("t", encode(events.map((e) => (e.type === "begin" ? { ...e, zone: 0 } : e))));
    const text = here.report();
    expect(text).toMatch(/^ +No\. +Time \(UTC\) +Kind +Basis +Text$/m);
    expect(spaced(text)).toMatch(
      /The examiner's notes -+ Entry 1 # note: seal 77 was whole \(2023/,
    );
    expect(text).toMatch(/^\[2\] Command, 2023-11-14 22:13:27.000 UTC$/m);
    expect(text).not.toContain("+00:00");
    record(here, "--force");
    expect(here.report()).toMatch(/Basis +Exit +Text\n.* argv +0 +> echo marker/);
  });
});

describe("shortening", () => {
  test("keeps both ends and what is marked, and its digest can be checked", () => {
    const here = desk();
    const hidden = "\x1b[8mneedle\x1b[m\r\n";
    here.make([
      ["short", numbered(1, 60)],
      ["long", numbered(1, 300), hidden, numbered(302, 900)],
      ["end"],
    ]);
    const [, short, long] = entriesOf(here.report());
    expect(rowsOf(short)).toHaveLength(61);
    expect(short.join()).not.toContain("Shortened");
    expect(rowsOf(long).slice(39, 44)).toEqual([
      "39 | line 39",
      "40 | line 40",
      "301 |",
      "concealed | needle",
      "881 | line 881",
    ]);
    const words = spaced(long.join(" "));
    expect(words).toContain("(Lines 41 to 300 are left out.)");
    expect(words).toContain("(Lines 302 to 880 are left out.)");
    const [, size, position, digest] =
      /900 lines: (\d+) bytes from position (\d+) of session 1, with the SHA-256 (\w+)/.exec(words);
    const raw = here.forscript(["replay", "--raw", "-i", "0", "--session", "1", "t"]).bytes;
    const stretch = raw.subarray(position - 1, position - 1 + Number(size));
    expect(sha256(stretch)).toBe(digest);
    expect(stretch.toString()).toMatch(/^\s*line 1\r\n[^]*line 900\r\n/);
  });

  test("a long line is cut, and --full and --lines are obeyed", () => {
    const here = desk();
    here.make([["long", `${"x".repeat(5000)}END\r\n`, numbered(2, 200)]]);
    expect(spaced(here.report())).toContain("that line is left out: 4,003 characters");
    const full = here.report("r.txt", ["--full"]);
    expect(rowsOf(entriesOf(full)[1])).toHaveLength(201);
    expect(full).toContain(`| ${"x".repeat(5000)}END\n`);
    expect(full).not.toContain("Shortened.");
    expect(rowsOf(entriesOf(here.report("r.txt", ["--lines", "9"]))[1])).toHaveLength(10);
  });
});

describe("secrets", () => {
  testWith("bash", "pdftotext")("are masked everywhere, and the masking is disclosed", async () => {
    const here = desk();
    const [password, token] = ["hunter2-horse", "tok-91c4e7a0b3"];
    here.write("early", `before: ${password}\n`);
    await here.bash(
      [
        ["read -rsp 'Pass''word: ' p; echo\r", "Password: "],
        password,
        "cat early",
        `printf '%70s%s\\e[31m%s\\e[m\\n' '' "\${p%-*}" "-\${p#*-}"`,
        "env | grep TOKEN",
        `printf '\\e[8m%s\\e[m\\n%s\\rgone, all of it\\n' "$p" "$p"`,
        `printf '\\e[?1049h\\e[H%73s%s\\e[?1049l' '' "$p"`,
        `: ${token}`,
      ],
      { env: { API_TOKEN: token }, options: ["--note", `uses ${token}`] },
    );
    for (const out of ["r.txt", "r.html", "r.pdf"]) {
      const text = here.report(out, ["--full"]);
      expect(text, out).not.toMatch(/hunter2|horse|91c4e7/);
      expect(text).toContain("API_TOKEN=[masked]");
    }
    const text = spaced(here.report());
    expect(text).toContain("before: [masked] (1 secret is masked in this output.)");
    expect(text).toContain("What was typed is masked.");
    const shown = here.report("r.txt", ["--show-secrets"]);
    expect(shown).toContain(`> ${password}\n`);
    expect(shown).toContain(`API_TOKEN=${token}`);
    expect(spaced(shown)).toContain("made with --show-secrets");
  });

  test("credentials that a command or an argument spells out are masked", () => {
    const here = desk();
    const command = "export DB_TOKEN='tok-55aa66bb' KEY=name; env; : ftp://u:open-sesame@h name";
    here.forscript(["-q", "--omit-secrets", "-c", command, "t"], { env: { PIN: "1234" } });
    const text = here.report();
    expect(text).not.toMatch(/55aa|sesame/);
    expect(text).toContain("| DB_TOKEN=[masked]");
    expect(text).toContain("KEY=name; env; : ftp://u:[masked]@h name");
    expect(text).toContain("| PIN=[withheld]");
  });

  test("a secret of one file is masked in the others", () => {
    const here = desk();
    here.make([["cat x", "it is s3cr3t-value\r\n"]], {}, "a");
    const events = shell([["true"]]);
    events[1] = { type: "environment", entries: ["DB_PASSWORD=s3cr3t-value", "PIN=123"] };
    here.write("b", encode(events));
    const text = here.report("r.txt", [], { files: ["a", "b"] });
    expect(text).toContain("| it is [masked]");
    expect(text).toContain("| PIN=[masked]");
  });
});

describe("the command", () => {
  test("the same input gives the same bytes, in any zone, locale and folder", () => {
    const here = desk();
    here.make([["ls", "\x1b[33mé中\x1b[m\r\n", numbered(1, 1500)]], {
      fields: { case: "Ärende İ" },
    });
    mkdirSync(here.path("other"));
    cpSync(here.path("t"), here.path("other/t"));
    const env = { TZ: "Asia/Kathmandu", LC_ALL: "tr_TR.UTF-8", LANG: "ar_EG.UTF-8" };
    for (const type of ["pdf", "html", "txt"]) {
      here.forscript(["report", "t", "-o", `a.${type}`]);
      here.forscript(["report", "other/t", "-o", `b.${type}`], { env });
      expect(here.read(`a.${type}`).equals(here.read(`b.${type}`)), type).toBe(true);
    }
  });

  test("refuses what it cannot do, names the cause, and leaves no file", () => {
    const here = desk();
    record(here);
    here.write("junk", "\x01\x02 this is no recording");
    here.write("old.txt", "kept");
    for (const [args, message] of [
      [["t"], "-o must name"],
      [["t", "-o", "r.doc"], "does not end in .pdf, .html or .txt"],
      [["t", "-o", "old.txt"], "--force replaces it"],
      [["t", "-o", "t", "--format", "text", "--force"], "never overwritten"],
      [["t", "missing", "-o", "r.pdf"], "missing: no such file"],
      [["junk", "-o", "r.pdf"], "forscript: junk: "],
      [["t", "--session", "2", "-o", "r.pdf"], "there is no session 2"],
      [["t", "--lines", "0", "-o", "r.pdf"], "--lines takes a number"],
      [["t", "--expect", "abc", "-o", "r.pdf"], "64 hexadecimal digits"],
    ]) {
      const { status, stderr } = here.forscript(["report", ...args]);
      expect([status, stderr]).toEqual([1, expect.stringContaining(message)]);
    }
    expect(readdirSync(here.cwd).sort()).toEqual(["junk", "old.txt", "t"]);
    expect(`${here.read("old.txt")}`).toBe("kept");
  });

  test("a file too large for memory goes through a temporary file that leaves no trace", () => {
    const here = desk();
    const data = `\x1b]0;${"t".repeat(60_000)}\x07`;
    const output = (data) => ({ type: "output", data });
    here.write("t", encode(session([...Array(700).fill(output(data)), output("the end\r\n")])));
    mkdirSync(here.path("tmp"));
    const text = here.report("r.txt", [], { env: { TMPDIR: here.path("tmp") } });
    expect(text).toContain("| the end");
    expect(text).toContain(sha256(here.read("t")));
    expect(readdirSync(here.path("tmp"))).toEqual([]);
    const failed = here.forscript(["report", "t", "-o", "x.txt"], { env: { TMPDIR: "/nowhere" } });
    expect(failed.stderr).toContain("a temporary file in /nowhere: no such file");
    expect(existsSync(here.path("x.txt"))).toBe(false);
  });

  testWith("ssh-keygen")("the example is intact, signed, and shows each feature", () => {
    const [file, signers] = ["memory-stick.transcript", "allowed_signers"].map((name) =>
      join(ROOT, "examples", name),
    );
    const text = spaced(desk().report("r.txt", ["--signers", signers], { files: [file] }));
    expect(text).toContain("Signer examiner-1");
    expect(text).toContain("9 commands, 1 cancelled line, 1 note, 1 secret");
    expect(text).toContain("> sha256sum invoices/ledger.csv");
    expect(text).not.toContain("not-a-real-password");
  });
});

test("a report on standard input gives commands for FILE, and no window of size 0", () => {
  const here = desk();
  const input = encode(session([], { columns: 0, rows: 0 }));
  const text = here.report("r.txt", [], { files: ["-"], input });
  expect(text).toContain("sha256sum FILE");
  expect(text).toContain("forscript verify FILE");
  expect(text).not.toContain("window of");
});

test("what is cut from a long line is counted in characters", () => {
  const here = desk();
  here.make([["cat", `${"x".repeat(1000)}${"😀".repeat(7)}\r\n`]]);
  expect(here.report()).toContain("The rest of that line is left out: 7 characters.");
});
