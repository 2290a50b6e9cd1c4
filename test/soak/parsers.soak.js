import { spawn } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { generateIdentity, identityToRecipient } from "age-encryption";
import { expect } from "vitest";
import { encryptorFor } from "../../generated/encryption/encryptor.ts";
import { bsdFrame } from "../convert/support.js";
import { processField } from "../record/recording.js";
import { EXECUTABLE, forscript, ROOT, run, SAMPLES, scratch, testWith } from "../support/run.js";

const MINUTES = Number(process.env.SOAK_MINUTES ?? 10);
/** The most that one mutant may cost: processor seconds, and resident megabytes. */
const [MOST_SECONDS, MOST_MEGABYTES] = [15, 600];
// Commands that go on to the next file print an error and do not throw it.
const INTERNAL_ERROR =
  /Cannot read prop|is not a function|is not iterable|Invalid (array|string|time|typed|count)|out of range\. It|call stack/;

const readers = (file) =>
  [
    ...["info --json", "dump", "verify --explain", "replay -i 0", "screen --format svg"],
    ...["commands", "search e", "report -o - --format html", "report -o - --format text"],
    ...["forscript", "asciicast", "ttyrec", "script++", "text"].map(
      (to) => `convert --with-input --to ${to}`,
    ),
  ].map((line) => `${line} ${file}${line.startsWith("convert") ? " -" : ""}`);
const single = (file) => ({ files: [file], lines: readers(file) });
const screens = (file) => ({
  files: [file],
  lines: ["text", "html", "scr_dump", "xpg4"].map((format) => `screen --format ${format} ${file}`),
});
const COMPRESSORS = ["xz", "bzip2", "zstd"];
const PARSERS = {
  transcript: { files: ["t"], lines: [...readers("t"), "teseq t", "report -o - --format pdf t"] },
  "2010 transcript": single("original"),
  gzip: single("t.gz"),
  "script, classic": {
    files: ["classic", "classic.time"],
    lines: readers("-T classic.time classic"),
  },
  "script, advanced": { files: ["both", "both.time"], lines: readers("-T both.time both") },
  "script++": single("plus"),
  "asciicast v1": single("v1"),
  "asciicast v2": single("v2"),
  "asciicast v3": single("v3"),
  ttyrec: single("ttyrec"),
  sudo: {
    files: ["log", "timing", "ttyin", "ttyout"].map((f) => `sudo/${f}`),
    lines: readers("sudo"),
  },
  tlog: single("tlog"),
  "tlog in syslog": single("syslog"),
  "tlog in the journal": single("journal"),
  "script, BSD": single("bsd"),
  "script -r": single("bsd-r"),
  "script, late delays": {
    files: ["classic", "classic.time"],
    lines: readers("--late-delays --zone +01 -T classic.time classic"),
  },
  PuTTY: single("putty"),
  "xz, bzip2 and zstd": {
    files: COMPRESSORS,
    lines: COMPRESSORS.flatMap((file) => [`info ${file}`, `verify ${file}`, `commands ${file}`]),
  },
  envelope: {
    files: ["encrypted", "identity"],
    lines: [...readers("--identity identity encrypted"), "decrypt --identity identity encrypted -"],
  },
  "terminal output": {
    files: ["htop"],
    lines: [...readers("--input-format script htop"), "teseq --from raw htop"],
  },
  "teseq text": { files: ["teseq"], lines: ["reseq teseq -"] },
  "ncurses dump": screens("scr_dump"),
  "xpg4 dump": screens("xpg4"),
};

async function makeSeeds(cwd) {
  mkdirSync(join(cwd, "sudo"), { recursive: true });
  const put = (name, bytes) => writeFileSync(join(cwd, name), bytes);
  const sample = (path) => readFileSync(join(SAMPLES, path));
  put("t", readFileSync(join(ROOT, "test/fixtures/release-1.0.0.transcript")));
  put("t.gz", gzipSync(readFileSync(join(cwd, "t"))));
  put("original", sample("forscript/paper-example.transcript"));
  put("htop", sample("script/htop.script"));
  put("scr_dump", sample("ncurses6-wide.dump"));
  for (const name of PARSERS.sudo.files) put(name, sample(name.replace("/", "/test1/")));
  const stdout = [
    [0.1, "$ \x1b[1mé\r\n"],
    [1, "\x1b[2J"],
  ];
  put("v1", JSON.stringify({ version: 1, width: 80, height: 24, duration: 2, env: {}, stdout }));
  const message = (id) => ({
    ...{ ver: "2.3", host: "h", rec: "r", user: "u", term: "xterm", session: 1, id, pos: id * 50 },
    ...{ time: 1.7e9, timing: "=80x24>2+5<3+1>4]1/2", in_txt: "ls\r", in_bin: [] },
    ...{ out_txt: "$ ls\r\n\ufffd", out_bin: [255, 254] },
  });
  const messages = [1, 2, 3].flatMap((id) =>
    ["r", "s"].map((rec) => JSON.stringify({ ...message(id), rec })),
  );
  const logged = (wrap) => messages.map((text) => `${wrap(text)}\n`).join("");
  put("tlog", logged(String));
  put(
    "syslog",
    logged((text) => `Oct  9 08:53:20 h tlog[1]: ${text}`),
  );
  const entry = (text) => (text.includes('"s"') ? text : [...Buffer.from(text)]);
  put(
    "journal",
    logged((text) => JSON.stringify({ __CURSOR: "s", MESSAGE: entry(text) })),
  );
  const [date, drawn] = ["Thu Oct  9 08:53:20 2025", "$ \x1b[1;30r\x1b[30;100Hx\r\n"];
  const ending = `\nCommand exit status: 1\nScript done on ${date}\n`;
  put("bsd", `Script started on ${date}\nCommand: sh\n${drawn}${ending}`.repeat(2));
  const frames = [["s", ""], ["o", drawn], ["i", "id\r"], ["e", ""]]; // prettier-ignore
  put("bsd-r", Buffer.concat(frames.map(([kind, data], at) => bsdFrame(kind, 1.7e9 + at, data))));
  const bar = "=~".repeat(11);
  put("putty", `${bar}= PuTTY log 2024.03.04 10:00:00 ${bar}=\r\n${drawn}`.repeat(2));
  for (const program of COMPRESSORS) put(program, run([program, "-c", "t"], { cwd }).bytes);
  const identity = await generateIdentity();
  const { encrypt } = await encryptorFor([await identityToRecipient(identity)]);
  put("identity", identity);
  put("encrypted", encrypt(readFileSync(join(cwd, "t"))));
  const convert = (rest) => `convert --session 1 --with-input t ${rest}`;
  for (const line of [
    convert("classic --to script --timing-out classic.time"),
    convert("both --to script-advanced --timing-out both.time"),
    ...[
      "plus --to script++",
      "v2 --to asciicast-v2",
      "v3 --to asciicast",
      "ttyrec --to ttyrec",
    ].map(convert),
    "teseq t teseq",
    "screen scr_dump --format xpg4 -o xpg4",
  ]) {
    expect(forscript(line.split(" "), { cwd }).status, line).toBe(0);
  }
}

/** Runs a batch of mutants. Resolves to the last case that was started, and any fault. */
function runBatch(cwd, job) {
  const runner = join(ROOT, "test/soak/mutant-runner.js");
  const argv = ["--import", join(ROOT, "node_modules/tsx/dist/loader.mjs"), runner];
  const child = spawn(
    process.execPath,
    [...argv, JSON.stringify({ ...job, executable: EXECUTABLE })],
    {
      cwd,
      stdio: ["ignore", "ignore", "pipe"],
    },
  );
  const ticks = () => Number(processField(child.pid, 14)) + Number(processField(child.pid, 15));
  let [log, current, fault, watched, since, began] = ["", "start"];
  child.stderr.on("data", (data) => {
    log = (log + data).slice(-100_000);
    for (const line of `${data}`.split("\n")) {
      if (line.startsWith("case ")) current = line;
      else if (INTERNAL_ERROR.test(line)) fault ??= `${current}: ${line}`;
    }
  });
  const watchdog = setInterval(() => {
    if (watched !== current) [watched, since, began] = [current, ticks(), Date.now()];
    const stalled = ticks() - since > MOST_SECONDS * 100 || Date.now() - began > 300_000;
    const megabytes = (Number(processField(child.pid, 24)) * 4096) / 1e6;
    if (!stalled && megabytes < MOST_MEGABYTES) return;
    fault ??= `${current}: ${stalled ? "stalled" : `took ${megabytes} MB`}`;
    child.kill("SIGKILL");
  }, 200);
  child.on("exit", () => clearInterval(watchdog));
  return new Promise((resolve) => {
    child.on("close", (code) => {
      if (code !== 0) fault ??= `${current}: ${log.slice(log.lastIndexOf(current)).slice(0, 1500)}`;
      resolve({ last: parseInt(current.slice(5)) || job.first, fault });
    });
  });
}

testWith(SAMPLES, ...COMPRESSORS)(
  `${MINUTES} minutes of mutants crash or stall no parser`,
  async () => {
    const base = scratch();
    await makeSeeds(join(base, "seeds"));
    const deadline = Date.now() + MINUTES * 60_000;
    const faults = [];
    const only = new RegExp(process.env.SOAK_PARSERS ?? "");
    const exercise = async ([name, parser]) => {
      const cwd = join(base, name);
      mkdirSync(dirname(join(cwd, parser.files[0])), { recursive: true });
      let first = 0;
      while (Date.now() < deadline && faults.length < 40) {
        const { last, fault } = await runBatch(cwd, { ...parser, first, count: 200 });
        if (fault) {
          const kept = join(ROOT, "dist/soak", `${name.replace(/\W/g, "")}-${last}`);
          cpSync(cwd, kept, { recursive: true });
          faults.push(`${name}, ${fault} (the batch's last files are in ${kept})`);
        }
        first = last + 1;
      }
      return `${name}: ${first}`;
    };
    const counts = await Promise.all(
      Object.entries(PARSERS)
        .filter(([name]) => only.test(name))
        .map(exercise),
    );
    console.log(`mutants tried: ${counts.join("; ")}`);
    expect(faults).toEqual([]);
  },
);
