import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { forscript, jsonLines, run, SAMPLES, scratch, testWith } from "../support/run.js";
import { encode, session } from "../support/transcripts.js";
import { find as findIn } from "./load.js";
import { brief, entriesOf, fileOf, input, output } from "./support.js";

/** A line that is typed at a prompt and echoed. */
const typed = (text) => [output("$ "), input(`${text}\r`), output(`${text}\r\n`)];

const find = (events) => findIn(session(events));

testWith(SAMPLES)("the paper's example gives exactly echo -n", () => {
  const file = join(SAMPLES, "forscript/paper-example.transcript");
  const { stdout, stderr, status } = forscript(["commands", "--json", file]);
  expect(jsonLines(stdout)).toMatchObject([
    { text: "echo -n", kind: "command", time: "2010-02-22T18:46:19.709Z", offset: 974 },
  ]);
  expect(stderr).toContain("could have been forged");
  expect(status).toBe(0);
});

testWith(SAMPLES)("an import without input says that commands cannot be established", () => {
  const { stdout, stderr } = forscript(["commands", join(SAMPLES, "asciicast/htop-v2.cast")]);
  expect(stderr).toContain("commands cannot be established");
  expect(stdout).toBe("");
});

testWith(SAMPLES)("the passwords in sudo's logs are secret", () => {
  for (const name of ["sudo/test1", "sudo/test2"]) {
    const entries = entriesOf(join(SAMPLES, name), "--show-secrets");
    const secrets = entries.filter((entry) => entry.kind === "secret");
    expect(secrets.length).toBeGreaterThan(0);
    const { stdout } = forscript(["commands", join(SAMPLES, name)]);
    for (const { text } of secrets) expect(stdout).not.toContain(text);
  }
});

test("the terminal's replies are no keys, and a key may come in pieces", () => {
  const replies = "\x1b[12;1R\x1b[?62;4c\x1b]11;rgb:00/00/00\x1b\\\x1bP>|xterm\x1b\\\x1b[I";
  const keys = [...Buffer.from(`${replies}echo é!\x1b[D${replies}x\r`)];
  const events = [output("$ "), ...keys.map((byte) => input([byte])), output("echo éx!\r\n")];
  expect(brief(find(events))).toEqual(["echo éx!"]);
  expect(find([output("$ "), input(replies), input("\r"), output("\r\n$ ")])).toEqual([]);
});

test("no output yields an entry, and no input yields more than it has submitting keys", () => {
  const piece = fc.constantFrom(
    ...[
      "$ ",
      "> ",
      "ls",
      " x",
      "'",
      "\r",
      "\n",
      "\r\n",
      "\t",
      "\x03",
      "\x04",
      "\x7f",
      "\x12",
      "日",
    ],
    ...["\x1b[A", "\x1b[?2004h", "\x1b[?2004l", "\x1b[?1049h", "\x1b[2J", "\x1b[200~", "\x1b"],
    ...["tmux", "Password: ", "\r⏎ \r", "│", "x".repeat(79)],
  );
  const text = fc.array(piece, { maxLength: 12 }).map((pieces) => pieces.join(""));
  const resize = fc.record({ type: fc.constant("resize"), columns: fc.nat(99), rows: fc.nat(9) });
  const event = fc.oneof(text.map(input), text.map(output), text.map(output), resize);
  fc.assert(
    fc.property(fc.array(event, { maxLength: 40, size: "max" }), (events) => {
      expect(find(events.filter(({ type }) => type !== "input"))).toEqual([]);
      const keys = events.flatMap(({ type, data }) => (type === "input" ? [...data] : []));
      const entries = find(events);
      expect(entries.length).toBeLessThanOrEqual(
        keys.filter((key) => /[\r\n\x03]/.test(key)).length,
      );
      const offsets = entries.map((entry) => entry.offset);
      expect(offsets).toEqual(offsets.toSorted((a, b) => a - b));
    }),
    { numRuns: 300 },
  );
});

test("entries do not depend on where the output is cut", () => {
  const shown = Buffer.from("\x1b[?2004h$ cat nöte.txt \r\n\x1b[?2004l\rout\r\n\x1b[?2004h$ ");
  for (let cut = 0; cut <= shown.length; cut++) {
    const parts = [shown.subarray(0, cut), shown.subarray(cut)];
    expect(brief(find([input("cat n\t\r"), ...parts.map(output)]))).toEqual(["cat nöte.txt"]);
  }
});

test("a line that the screen does not show is not certain", () => {
  const [entry] = find([output("ex@lab$ "), input("cat n\t\r")]);
  expect(entry).toMatchObject({ kind: "command", basis: "keys", certain: false });
  expect(entry.doubt).toMatch(/editing keys/);
});

test("more lines than the queue holds are all listed", () => {
  const lines = Array.from({ length: 25_000 }, (_, n) => `line ${n}\r`).join("");
  expect(entriesOf(fileOf(session([input(lines)])))).toHaveLength(25_000);
});

test("credentials that a command spells out are masked, as in a search", () => {
  const lines = [
    ["export API_TOKEN=abcd1234efgh", "export API_TOKEN=[masked]"],
    ["echo abcd1234efgh", "echo [masked]"],
    ["DB_PASSWORD='two long words' run", "DB_PASSWORD='[masked]' run"],
    ["curl https://me:opensesame@host/", "curl https://me:[masked]@host/"],
    ["KEY=name IMAGE=evidence.img API_TOKEN=$(cat token.txt) run"],
  ];
  const file = fileOf(session(lines.flatMap(([line]) => typed(line))));
  const masked = lines.map((line) => line.at(-1));
  expect(brief(entriesOf(file))).toEqual(masked);
  const hits = jsonLines(forscript(["search", "--json", "--in", "commands", ".", file]).stdout);
  expect(hits.map((hit) => hit.text)).toEqual(masked);
  expect(brief(entriesOf(file, "--show-secrets"))).toEqual(lines.map(([line]) => line));
});

test("a password is masked even if the session in which it was typed is not listed", () => {
  const asking = (password) => session([output("Password: "), input(`${password}\r`)]);
  const file = fileOf([
    ...asking("earlier7"),
    ...session(typed("x earlier7 later7")),
    ...asking("later7"),
  ]);
  expect(brief(entriesOf(file, "--session", "2"))).toEqual(["x [masked] [masked]"]);
  writeFileSync(file, readFileSync(file).subarray(0, -3));
  expect(forscript(["commands", "--session", "2", file])).toMatchObject({ status: 0, stderr: "" });
});

testWith("python3")("CSV reads back, and no cell is a formula", () => {
  const texts = ["=cmd|'/c calc'!A1", "+1", "@SUM(A1)", " -2", 'echo "a, b"', "echo \u202e"];
  const { stdout } = forscript([
    "commands",
    "--format",
    "csv",
    fileOf(session(texts.flatMap(typed))),
  ]);
  const reader = "import csv, json, sys; print(json.dumps(list(csv.DictReader(sys.stdin))))";
  const rows = JSON.parse(run(["python3", "-c", reader], { input: stdout }).stdout);
  expect(rows.map((row) => row.text)).toEqual([
    ...texts.slice(0, 4).map((text) => `'${text}`),
    ...['echo "a, b"', "echo <U+202E>"],
  ]);
  expect(rows[0]).toMatchObject({ kind: "command", time: "2023-11-14T22:13:20.000Z" });
});

testWith("python3")("no cell is a formula where ; separates, and the guard can be undone", () => {
  const texts = ["echo a;=1+1", 'b;"@x"', "c; -1;'d';\uff1d2", "echo 'e\n+f'", "g;h"];
  const paste = (text) => [
    output("\x1b[?2004h$ "),
    input(`\x1b[200~${text}\x1b[201~\r`),
    output(`${text.replace("\n", "\r\n")}\r\n\x1b[?2004l`),
  ];
  const file = fileOf(session(texts.flatMap(paste)));
  const { stdout } = forscript(["commands", "--format", "csv", file]);
  const rowsBy = (separator) => {
    const reader = `list(csv.reader(sys.stdin, delimiter="${separator}"))`;
    const script = `import csv, json, sys; print(json.dumps(${reader}))`;
    return JSON.parse(run(["python3", "-c", script], { input: stdout }).stdout);
  };
  expect(rowsBy(";").flat().length).toBeGreaterThan(10);
  for (const cell of rowsBy(";").flat()) expect(cell).not.toMatch(/^[\s"]*[=+\-@\uff1d]/);
  const [head, ...rows] = rowsBy(",");
  expect(head.slice(0, 14).join()).toBe(
    "file,session,time,elapsed,offset,kind,status,basis,certain,doubt,program,cwd,exitStatus,text",
  );
  expect(rows.map((row) => row[13].replace(/(^|[;\n])'/g, "$1"))).toEqual(texts);
});

test("Timesketch events have a message, a date and its meaning", () => {
  const events = [...typed("ls"), output("Password: "), input("hunter2\r"), output("\r\n")];
  const { stdout } = forscript(["commands", "--format", "timesketch", fileOf(session(events))]);
  expect(jsonLines(stdout)).toMatchObject([
    { message: "ls", datetime: "2023-11-14T22:13:20.000Z", timestamp_desc: "Command submitted" },
    { message: "[masked]", timestamp_desc: "Secret submitted" },
  ]);
  expect(stdout).not.toContain("hunter2");
});

test("the list for people prints no control character", () => {
  const events = [output("$ "), input("echo \x16\x1b]0;x\r"), output("echo ^[]0;x\r\n")];
  expect(forscript(["commands", fileOf(session(events))]).stdout).toContain("  | echo \\x1b]0;x\n");
});

test("sessions, several files, a cut file and a missing one", () => {
  const file = fileOf([...session(typed("first")), ...session(typed("second"))]);
  expect(entriesOf(file).map((entry) => entry.session)).toEqual([1, 2]);
  expect(brief(entriesOf(file, "--session", "2"))).toEqual(["second"]);
  const cut = join(scratch(), "cut");
  writeFileSync(cut, readFileSync(file).subarray(0, -3));
  const early = forscript(["commands", "--json", cut]);
  expect([early.status, ...brief(jsonLines(early.stdout))]).toEqual([3, "first", "second"]);
  const { status, stdout, stderr } = forscript(["commands", "--json", `${cut}-not`, file]);
  expect([status, jsonLines(stdout).length]).toEqual([1, 2]);
  expect(stderr).toContain("cut-not: no such file");
});

test("a folder is one list in order of time, with windows, and its files share secrets", () => {
  const folder = scratch();
  const at = (seconds, line) => typed(line).map((event) => ({ ...event, time: seconds * 1e9 }));
  const write = (name, ...sessions) =>
    writeFileSync(join(folder, name), encode(sessions.flatMap((steps) => session(steps.flat()))));
  write("a", [at(1, "mount"), at(4, "echo tangerine-42")], [at(3, "again")]);
  write("b", [at(2, "md5sum"), at(4, "export A_TOKEN=tangerine-42")]);
  writeFileSync(
    join(folder, "0.cast"),
    '{"version":2,"width":80,"height":24}\n[0,"o","$ "]\n[0,"i","old\\r"]\n[0,"o","old\\r\\n"]\n',
  );
  writeFileSync(join(folder, "forscript-case.json"), "{}\n");
  writeFileSync(join(folder, "notes"), Buffer.alloc(100, 0xfe));
  const { stdout, stderr, status } = forscript(["commands", "--json", folder]);
  expect(jsonLines(stdout).map(({ window, text }) => `${window} ${text}`)).toEqual([
    "a mount",
    "b md5sum",
    "a#2 again",
    "a echo [masked]",
    "b export A_TOKEN=[masked]",
    "0.cast old",
  ]);
  expect([status, stderr]).toEqual([0, expect.stringMatching(/^.*notes: .*passed over\n$/)]);
  expect(entriesOf(join(folder, "a")).map(({ text, window }) => window ?? text)).toEqual([
    ...["mount", "echo tangerine-42", "again"],
  ]);
  expect(forscript(["commands", scratch()])).toMatchObject({ status: 1, stdout: "" });
});

test("--all lists keys too, in every layout, and the input adds up", () => {
  const events = [
    ...typed("less x"),
    output("\x1b[?1049h\x1b[?1hpage"),
    input("  q"),
    output("\x1b[?1l\x1b[?1049l"),
    ...typed("ls"),
  ];
  const file = fileOf(session(events));
  expect(brief(entriesOf(file))).toEqual(["less x", "ls"]);
  const all = entriesOf(file, "--all");
  expect(all.map(({ kind }) => kind)).toEqual(["command", "keys", "command"]);
  const { inputBytes } = JSON.parse(forscript(["info", "--json", file]).stdout).sessions[0];
  expect(all.reduce((sum, entry) => sum + entry.inputBytes, 0)).toBe(inputBytes);
  for (const format of ["text", "csv", "timesketch"]) {
    const { stdout } = forscript(["commands", "--all", "--format", format, file]);
    for (const value of [all[1].reason, all[0].rule, all[0].prompt.trim()]) {
      expect(stdout, format).toContain(value);
    }
  }
});
