import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { generateIdentity, identityToRecipient } from "age-encryption";
import { describe, expect, test } from "vitest";
import { folderWith, loadBytes, sha256 } from "../convert/support.js";
import { workplace } from "../record/recording.js";
import { FORSCRIPT, ROOT, run, testWith, until } from "../support/run.js";

const KEYS = await Promise.all([1, 2, 3].map(() => generateIdentity()));
const [LAB, COURT] = await Promise.all(KEYS.map(identityToRecipient));
const SECRET = "correct-horse";
const SESSION = ["-E", "never", "-c", "read x; echo $x | tr a-z A-Z"];

function lab() {
  return folderWith({
    "lab.key": `# public key: ${LAB}\n${KEYS[0]}\n`,
    "court.key": Buffer.from(`\ufeff${KEYS[1]}\r\n`, "utf16le"),
    "other.key": KEYS[2],
    recipients: `# The court\n\n${COURT}\n`,
  });
}

let recorded;
/** A folder with the keys, and an encrypted session as `t`. */
function withRecording() {
  const here = lab();
  if (!recorded) {
    const args = ["--encrypt-to", LAB, "--encrypt-to", "recipients", ...SESSION, "first"];
    const { status, stderr } = here.run(args, { input: `${SECRET}\n` });
    expect(status, stderr).toBe(0);
    const digest = (what) => new RegExp(`SHA-256 of the ${what}: (\\w+)`).exec(stderr)[1];
    const bytes = readFileSync(here.path("first"));
    recorded = { bytes, inner: digest("transcript"), outer: digest("encrypted file") };
  }
  here.put("t", recorded.bytes);
  return { ...here, ...recorded };
}

describe("recording", () => {
  testWith("strace")("writes no plaintext to any file, and writes before it forwards", () => {
    const here = lab();
    const trace = ["strace", "-f", "-o", "trace", "-y", "-s", "99999", "-e", "trace=/write"];
    const args = ["-q", "--encrypt-to", LAB, ...SESSION];
    run([...trace, ...FORSCRIPT, ...args], { cwd: here.cwd, input: `${SECRET}\n` });
    const lines = readFileSync(here.path("trace"), "latin1").split("\n");
    const toFiles = lines.filter((line) => /write\w*\(\d+<\/(?!dev\/)/.test(line));
    expect(toFiles.length).toBeGreaterThan(3);
    expect(toFiles.filter((line) => /horse|TERM=/i.test(line))).toEqual([]);
    const shown = lines.findLastIndex((line) => line.includes(SECRET.toUpperCase()));
    const printed = lines.findIndex((line) => line.includes(SECRET.toUpperCase()));
    expect(lines.slice(printed, shown).some((line) => toFiles.includes(line))).toBe(true);
  });

  test.for([1, 100_000])("after SIGKILL at %i bytes, all that was shown decrypts", async (size) => {
    const [here, keys] = [workplace(), lab()];
    const terminal = here.start(["--encrypt-to", LAB, "-c", "seq 1 100000000"]);
    await until(() => terminal.bytes.length >= size);
    terminal.kill("SIGKILL");
    await terminal.exited();
    const decrypted = here.run(["decrypt", "transcript", "t", "--identity", keys.path("lab.key")]);
    expect(decrypted.status).toBe(3);
    const output = here.run(["replay", "--raw", "-i", "0", "t"]).bytes;
    expect(output.subarray(0, terminal.bytes.length).equals(terminal.bytes)).toBe(true);
  });

  test.each([
    [[LAB, "-a"], /cannot be used with -a/],
    [[LAB, "-O", "log"], /--log-out, which writes in clear/],
    [[LAB, "--key-log", "log"], /--key-log, which writes in clear/],
    [[LAB.slice(0, -1)], /is mistyped/],
    [["ssh-ed25519 AAAAC3Nza"], /an SSH key cannot be used/],
    [["lab.key"], /lab.key: line 2: this is a private key/],
    [[KEYS[0]], /this is a private key/],
    [["/dev/null"], /holds no key/],
  ])("refusal %#, before anything is started or written", (args, words) => {
    const here = lab();
    const { status, stderr } = here.run(["-c", "touch ran", "--encrypt-to", ...args]);
    expect([status, stderr]).toEqual([1, expect.stringMatching(words)]);
    expect(stderr).not.toContain(KEYS[0]);
    expect(readdirSync(here.cwd).filter((name) => !/key$|recipients/.test(name))).toEqual([]);
  });

  test("nothing is appended to an encrypted file in clear", () => {
    const here = withRecording();
    for (const args of [["t"], ["-O", "t", "new"]]) {
      expect(here.run(["-a", "-c", "true", ...args]).stderr).toMatch(/t: .*cannot be appended to/);
    }
    expect(readFileSync(here.path("t"))).toEqual(here.bytes);
  });
});

describe("reading", () => {
  test("decrypt gives each recipient the sealed transcript whose digest was printed", () => {
    const here = withRecording();
    for (const key of ["lab.key", "court.key"]) {
      const result = here.run(["decrypt", "t", "-", "--identity", "other.key", "--identity", key]);
      expect([result.status, sha256(result.bytes)]).toEqual([0, here.inner]);
      here.put("plain", result.bytes);
    }
    expect(here.run(["verify", "plain"]).status).toBe(0);
    expect(here.run(["decrypt", "plain", "-"]).stderr).toMatch(/plain: is not encrypted/);
  });

  testWith("age", "openssl")("the manual's recipe needs only age and openssl", () => {
    const here = withRecording();
    const manual = readFileSync(join(ROOT, "docs/encryption.md"), "utf8");
    const [, recipe] = /## Opening it without forscript[^]*?```sh\n([^]*?)```/.exec(manual);
    here.put("disk1.encrypted", here.bytes);
    expect(run(["sh", "-ec", recipe], { cwd: here.cwd })).toMatchObject({ status: 0, stderr: "" });
    expect(sha256(readFileSync(here.path("disk1.transcript")))).toBe(here.inner);
  });

  test.each([
    ["info --json t", '"inputBytes"'],
    ["dump t", "CORRECT-HORSE"],
    ["replay -i 0 t", "CORRECT-HORSE"],
    ["teseq t", "CORRECT-HORSE"],
    ["screen t", "CORRECT-HORSE"],
    ["commands t", "tr a-z"],
    ["search A-Z t", "tr a-z"],
    ["report --format text -o - t", "intact"],
    ["convert --to asciicast t -", "CORRECT-HORSE"],
    ["verify t", "intact"],
  ])("%s takes --identity", (line, words) => {
    const result = withRecording().run([...line.split(" "), "--identity", "lab.key"]);
    expect([result.status, result.stdout], result.stderr).toEqual([
      0,
      expect.stringContaining(words),
    ]);
  });

  test("the library reads it from a pipe, and compressed", async () => {
    const here = withRecording();
    for (const bytes of [here.bytes, gzipSync(here.bytes)]) {
      const found = await loadBytes(bytes, { identity: here.path("lab.key") }, [1, 50]);
      expect([found.format, `${found.input}`.split("\n")[0]]).toEqual(["forscript", SECRET]);
    }
  });

  testWith("bash")("one identity from a pipe opens several files", () => {
    const line = '"$@" verify t t --identity <(cat lab.key)';
    expect(run(["bash", "-c", line, "-", ...FORSCRIPT], withRecording()).status).toBe(0);
  });

  test("no key, a wrong key and a damaged header each have their own words", async () => {
    const here = withRecording();
    const open = (bytes, key) => expect(loadBytes(bytes, { identity: key && here.path(key) }));
    await open(here.bytes).rejects.toThrow(/is encrypted; --identity/);
    await open(here.bytes, "other.key").rejects.toThrow(/encrypted to another key/);
    await open(here.bytes, "recipients").rejects.toThrow(/line 3: this is a public key/);
    await open(here.bytes.subarray(0, 99), "lab.key").rejects.toThrow(/header is cut off/);
    const size = /^(.*\n){3}/.exec(here.bytes.toString("latin1"))[0].length;
    for (let at = 0; at < size; at++) {
      const spoilt = Buffer.from(here.bytes).fill(here.bytes[at] ^ 1, at, at + 1);
      await open(spoilt, "lab.key").rejects.toThrow(/header is (cut off or )?damaged/);
    }
  });

  test("a changed byte is found: with a key by the seals, and without one by --expect", () => {
    const here = withRecording();
    const verify = (...args) => here.run(["verify", "t", ...args]).status;
    expect(sha256(here.bytes)).toBe(here.outer);
    expect([verify(), verify("--expect", here.outer)]).toEqual([2, 0]);
    for (const digest of [here.inner, here.outer]) {
      expect(verify("--expect", digest, "--identity", "lab.key")).toBe(0);
    }
    const at = here.bytes.length - 600;
    here.put("t", Buffer.from(here.bytes).fill(here.bytes[at] ^ 1, at, at + 1));
    expect([verify("--expect", here.outer), verify("--identity", "lab.key")]).toEqual([1, 1]);
    const { status, bytes, stderr } = here.run(["decrypt", "t", "-", "--identity", "lab.key"]);
    expect([status, stderr]).toEqual([1, expect.stringMatching(/is altered/)]);
    expect(bytes.length).toBeGreaterThan(600);
  });
});
