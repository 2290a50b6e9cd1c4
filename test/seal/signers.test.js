import { createHash, generateKeyPairSync, sign } from "node:crypto";
import { mkdirSync, writeFileSync } from "node:fs";
import fc from "fast-check";
import { expect, onTestFinished } from "vitest";
import { signWithKey } from "../../generated/seal/keygen.ts";
import { identify } from "../../generated/seal/signer.ts";
import { armoured, blobOf, signedBytes } from "../../generated/seal/sshsig.ts";
import { workplace } from "../record/recording.js";
import { run, testWith, which } from "../support/run.js";
import { makeKey, sha256, withSession } from "./files.js";

const withKeygen = testWith("ssh-keygen");
const DIGEST = sha256("a header");
/** 2026-07-01 12:00:00 UTC: summer time in Berlin. */
const START = 1_782_907_200;

const keygen = (here, args, options) => run(["ssh-keygen", ...args], { cwd: here.cwd, ...options });
const publicKey = (here, name) => `${here.read(`${name}.pub`)}`.split(" ", 2).join(" ").trim();

function verified(here, args, options) {
  const { status, stdout } = here.run(["verify", "--json", ...args], options);
  return { status, ...JSON.parse(stdout) };
}

/** A PATH on which ssh-keygen is this script. */
function pathWith(here, name, script) {
  mkdirSync(here.path(name));
  writeFileSync(here.path(`${name}/ssh-keygen`), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  return `${here.path(name)}:${process.env.PATH}`;
}

/** Has the key "ca" certify a key, and gives the file to sign with. */
function certified(here, name, ...options) {
  makeKey(here, name);
  keygen(here, ["-q", "-s", "ca", "-I", name, ...options, `${name}.pub`]);
  return here.path(`${name}-cert.pub`);
}

withKeygen("generated lists of signers mean to us what they mean to ssh-keygen", () => {
  const here = workplace();
  const [zone, TZ] = [process.env.TZ, "Europe/Berlin"];
  process.env.TZ = TZ;
  onTestFinished(() => void (zone ? (process.env.TZ = zone) : delete process.env.TZ));
  for (const name of ["ca", "other", "plain"]) makeKey(here, name);
  makeKey(here, "rsa", { type: "rsa" });
  const signing = {
    plain: here.path("plain"),
    rsa: here.path("rsa"),
    two: certified(here, "two", "-n", "root@x,ann@x"),
    ended: certified(here, "ended", "-n", "ann@x", "-V", "20260101Z:20260701120000Z"),
    begun: certified(here, "begun", "-n", "ann@x", "-V", "20260701120000Z:20270101Z"),
    host: certified(here, "host", "-h", "-n", "ann@x"),
    nameless: certified(here, "nameless"),
  };
  const signatures = {};
  for (const [name, file] of Object.entries(signing)) {
    writeFileSync(here.path(`${name}.sig`), (signatures[name] = signWithKey(file, DIGEST)));
  }

  const list = (...items) =>
    fc.array(fc.constantFrom(...items), { minLength: 1, maxLength: 3 }).map((l) => l.join(","));
  const names = list("ann@x", "*@x", "*", "?nn@x", "a.n@x", "bob@y", "!root@x", "!*@x", "!?@x");
  const times = ["115959Z", "120000Z", "120001Z", "1200UTC", "Z", "", "1259", "1300", "1301"];
  const date = (name) => fc.constantFrom(...times).map((time) => `${name}="20260701${time}"`);
  const spaces = list("forscript-certificate", "forscript-*", "*", "git", "!forscript-c*", "!git");
  const rarely = (option) => fc.option(option, { freq: 2, nil: undefined });
  const line = (own, isCertificate) =>
    fc
      .tuple(
        fc.oneof(
          names,
          names.map((text) => `"${text}"`),
        ),
        fc.constantFrom(...Array(5).fill(isCertificate), !isCertificate),
        rarely(spaces.map((text) => `NameSpaces="${text}"`)),
        rarely(date("valid-after")),
        rarely(date("valid-before")),
        fc.constantFrom(own, own, own, publicKey(here, "other")),
        fc.constantFrom("ssh-rsa", "rsa-sha2-256", "rsa-sha2-512"),
      )
      .map(([who, isAuthority, a, b, c, key, rsa]) => {
        const options = [isAuthority && "cert-authority", a, b, c].filter(Boolean).join(",");
        return `${who}\t${options} ${key.replace("ssh-rsa", rsa)} a comment\n`;
      });
  const cases = fc
    .constantFrom("plain", "plain", "rsa", "two", ...Object.keys(signing))
    .chain((name) => {
      const isCertificate = signing[name].endsWith("-cert.pub");
      const one = line(publicKey(here, isCertificate ? "ca" : name), isCertificate);
      return fc.tuple(fc.constant(name), fc.array(one, { minLength: 1, maxLength: 3 }));
    });

  const counts = { all: 0, allowed: 0 };
  const property = fc.property(cases, ([name, lines]) => {
    const signers = here.path(`signers-${counts.all++}`);
    writeFileSync(signers, `# a list\n\n${lines.join("")}`);
    const accepts = (principal) => {
      const args = ["-Y", "verify", "-f", signers, "-I", principal, "-s", `${name}.sig`];
      const rest = ["-n", "forscript-certificate", "-O", "verify-time=20260701120000Z"];
      return keygen(here, [...args, ...rest], { input: DIGEST, env: { TZ } }).status === 0;
    };
    const { principal } = identify(DIGEST, signatures[name], START, { signers }).signer;
    if (principal === null) {
      expect(["ann@x", "root@x", "bob@y", "a.n@x", "zed"].filter(accepts)).toEqual([]);
    } else {
      expect(accepts(principal)).toBe(true);
      counts.allowed++;
    }
  });
  fc.assert(property, { numRuns: Number(process.env.SIGNERS_RUNS ?? 60) });
  expect(counts.allowed / counts.all).toBeGreaterThan(0.1);
  expect(counts.allowed / counts.all).toBeLessThan(0.9);
});

withKeygen("each plain type of key is checked as ssh-keygen does, and no byte is free", () => {
  const here = workplace();
  for (const kind of ["ed25519 256", "rsa 1024", "ecdsa 256", "ecdsa 384", "ecdsa 521"]) {
    const [type, bits] = kind.split(" ");
    keygen(here, ["-q", "-t", type, "-b", bits, "-N", "", "-f", kind]);
    const [, fingerprint, keyType] = / (\S+) .*\((\w+)\)/.exec(keygen(here, ["-lf", kind]).stdout);
    // The numbers of a signature come in several lengths, so one would be too few.
    const texts = Array.from({ length: 6 }, () => signWithKey(here.path(kind), DIGEST));
    for (const text of texts) {
      expect(identify(DIGEST, text, START, {}).signer).toMatchObject({ fingerprint, keyType });
    }
    expect(identify(sha256("another"), texts[0], START, {})).toEqual({ signer: null });
    const blob = blobOf(texts[0]);
    const changed = [...blob].map((byte, at) => Buffer.from(blob.with(at, byte ^ 1)));
    changed.push(Buffer.concat([blob, Buffer.alloc(4)]), blob.subarray(0, -1));
    expect(changed.filter((one) => identify(DIGEST, armoured(one), START, {}).signer)).toEqual([]);
  }
});

withKeygen("a security key's signature goes to ssh-keygen", () => {
  const here = workplace();
  const wire = (...items) =>
    Buffer.concat(items.flatMap((item) => [Buffer.of(0, 0, 0, item.length), Buffer.from(item)]));
  const hash = (bytes) => createHash("sha256").update(bytes).digest();
  const { publicKey, privateKey } = generateKeyPairSync("ed25519");
  const type = "sk-ssh-ed25519@openssh.com";
  const key = wire(type, Buffer.from(publicKey.export({ format: "jwk" }).x, "base64url"), "ssh:");
  const state = Buffer.of(1, 0, 0, 0, 7);
  const signed = [hash("ssh:"), state, hash(signedBytes("certificate", DIGEST))];
  const inner = Buffer.concat([wire(type, sign(null, Buffer.concat(signed), privateKey)), state]);
  const items = wire(key, "forscript-certificate", "", "sha512", inner);
  const text = armoured(Buffer.concat([Buffer.from("SSHSIG\0\0\0\x01"), items]));
  const signers = here.path("signers");
  writeFileSync(signers, `ann@x ${type} ${key.toString("base64")}\n`);
  expect(identify(DIGEST, text, START, { signers })).toEqual({
    signer: expect.objectContaining({ keyType: "ED25519-SK", principal: "ann@x" }),
  });
  expect(identify(sha256("another"), text, START, { signers })).toEqual({ signer: null });
});

withKeygen("a certificate that its authority did not sign names nobody", () => {
  const here = workplace();
  makeKey(here, "ca");
  const blob = blobOf(signWithKey(certified(here, "key", "-n", "bob@x"), DIGEST));
  blob.write("ann@x", blob.indexOf("bob@x"));
  const signers = here.path("signers");
  writeFileSync(signers, `ann@x cert-authority ${publicKey(here, "ca")}\n`);
  expect(identify(DIGEST, armoured(blob), START, { signers }).signer).toBe(null);
});

withKeygen("negations, rsa-sha2-512 and a certificate's second name work in verify", () => {
  const here = workplace();
  makeKey(here, "ca");
  makeKey(here, "rsa", { type: "rsa" });
  writeFileSync(here.path("a"), withSession(null, [], { key: here.path("rsa") }));
  const key = certified(here, "key", "-n", "root@x,ann@x");
  writeFileSync(here.path("b"), withSession(null, [], { key }));
  const rsa = publicKey(here, "rsa").replace("ssh-rsa", "rsa-sha2-512");
  const lines = `!root@x,*@x ${rsa}\n!root@x,*@x cert-authority ${publicKey(here, "ca")}\n`;
  writeFileSync(here.path("signers"), lines);
  const { status, stdout } = here.run(["verify", "a", "b", "--signers", "signers"]);
  expect([status, stdout.match(/(?<=Signed by )[^,]*/g)]).toEqual([0, ["*@x", "ann@x"]]);
});

withKeygen("a missing or old ssh-keygen is never a verdict", () => {
  const here = workplace();
  makeKey(here, "ca");
  writeFileSync(here.path("plain"), withSession(null, [], { key: here.path("ca") }));
  const key = certified(here, "key", "-n", "ann@x");
  const file = withSession(null, [{ type: "output", data: "word" }], { key });
  writeFileSync(here.path("certified"), file);
  writeFileSync(here.path("changed"), file.with(file.indexOf("word"), 0x57));
  const ca = publicKey(here, "ca");
  writeFileSync(here.path("signers"), `ca@x ${ca}\nann@x cert-authority ${ca}\n`);
  const check = (name, PATH) => verified(here, [name, "--signers", "signers"], { env: { PATH } });

  const withoutY = pathWith(here, "7.9", 'echo "unknown option -- Y" >&2; exit 1');
  for (const PATH of ["/nowhere", withoutY]) {
    expect(check("plain", PATH)).toMatchObject({ status: 0, verdict: "intact", reason: null });
    expect(check("certified", PATH)).toMatchObject({
      status: 2,
      verdict: "intact",
      reason: "not-checked",
      sessions: [{ signer: null, cover: "sealed" }],
    });
    expect(check("changed", PATH)).toMatchObject({ status: 1, reason: "changed" });
  }
  const { stdout } = here.run(["verify", "certified"], { env: { PATH: withoutY } });
  expect(stdout).toMatch(/^certified: could not be checked: .* it is intact\n/);

  const refusal = "for word; do case $word in verify-time=*Z) exit 255;; esac; done";
  const PATH = pathWith(here, "8.9", `${refusal}\nexec ${which("ssh-keygen")} "$@"`);
  expect(check("certified", PATH).status).toBe(0);
  const dated = `ca@x valid-after="202311141713",valid-before="202311141714" ${ca}\n`;
  writeFileSync(here.path("dated"), dated);
  const args = ["verify", "--explain", "plain", "--signers", "dated"];
  const input = here.run(args, { env: { TZ: "America/New_York" } }).stdout;
  expect(run(["sh"], { cwd: here.cwd, input, env: { PATH, TZ: "Asia/Tokyo" } })).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("All checks passed"),
  });
});

withKeygen("--revoked takes a list of keys or OpenSSH's own form", () => {
  const here = workplace();
  for (const name of ["ca", "other"]) makeKey(here, name);
  writeFileSync(here.path("plain"), withSession(null, [], { key: here.path("ca") }));
  const key = certified(here, "key", "-n", "ann@x");
  writeFileSync(here.path("certified"), withSession(null, [], { key }));
  keygen(here, ["-q", "-k", "-f", "krl", "ca.pub"]);
  writeFileSync(here.path("junk"), "no key\n");
  const outcome = (file, list, options) => {
    const { status, reason } = verified(here, [file, "--revoked", list], options);
    return `${status} ${reason}`;
  };
  expect(outcome("plain", "other.pub")).toBe("0 null");
  expect(outcome("plain", "ca.pub")).toBe("1 revoked");
  expect(outcome("certified", "krl")).toBe("1 revoked");
  expect(outcome("plain", "junk")).toBe("2 not-checked");
  expect(outcome("plain", "krl", { env: { PATH: "/nowhere" } })).toBe("2 not-checked");
  const args = ["plain", "--revoked", "krl", "--signers", "ca.signers"];
  const input = here.run(["verify", "--explain", ...args]).stdout;
  expect(input).toMatch(/^# plain: signed by a revoked key/);
  expect(run(["sh"], { cwd: here.cwd, input }).stdout).toContain("certificate is not good");
});
