import { execFile } from "node:child_process";
import { appendFileSync, existsSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect } from "vitest";
import { checkStamp } from "../../generated/cli/commands/stamp-check.ts";
import { credentialsIn } from "../../generated/stamp/certificates.ts";
import { workplace } from "../record/recording.js";
import { command, sha256, withSession } from "../seal/files.js";
import { ENV, EXECUTABLE, testWith } from "../support/run.js";
import { answer, FOR_ISSUING, FOR_STAMPS, issue, makeAuthority } from "./authority.js";
import { openssl, serve } from "./authority.js";

const withOpenssl = testWith("openssl");
const FIRST = withSession(null, command(1, "ls"));

function prepared() {
  const here = workplace();
  makeAuthority(here);
  writeFileSync(here.path("t"), FIRST);
  return here;
}

/** Runs without blocking, so that this process can serve meanwhile. */
const stamp = (here, ...args) =>
  new Promise((resolve) => {
    const options = { cwd: here.cwd, env: ENV };
    execFile(process.execPath, [EXECUTABLE, "stamp", ...args], options, (error, stdout, stderr) =>
      resolve({ status: error?.code ?? 0, stdout, stderr }),
    );
  });

const verify = (here, ...args) => here.run(["verify", "--tsa-root", "root.pem", ...args]);
const opensslAccepts = (here, words) => openssl(here, `ts -verify ${words}`).status === 0;

withOpenssl("a stamp is got, kept, accepted by openssl, and outlasts an append", async () => {
  const here = prepared();
  const { url, requests } = await serve(here);
  const stamped = await stamp(here, "t", "--tsa", url);
  expect(stamped).toMatchObject({ status: 0, stdout: expect.stringContaining("give --tsa-root") });
  expect(requests).toMatchObject([{ type: "application/timestamp-query" }]);
  expect(requests[0].body.length).toBeLessThan(80);
  expect(requests[0].body.toString("hex")).toContain(sha256(FIRST));
  expect(opensslAccepts(here, "-data t -in t.tsr -CAfile root.pem")).toBe(true);
  const [, said] = /Time stamp: (.*)/.exec(openssl(here, "ts -reply -in t.tsr -text").stdout);
  const existed = `existed by ${new Date(said).toISOString()}, according to O=Test, CN=tsa`;
  expect(verify(here, "t")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining(`The whole file ${existed}`),
  });
  expect(here.run(["verify", "t"]).stdout).toContain("--tsa-root checks that");

  const longer = withSession(FIRST, []);
  writeFileSync(here.path("t"), longer);
  const part = `The first ${FIRST.length} of its ${longer.length} bytes ${existed}`;
  expect(verify(here, "t")).toMatchObject({ status: 0, stdout: expect.stringContaining(part) });
  expect((await stamp(here, "t", "--tsa", url, "--tsa-root", "root.pem")).status).toBe(0);
  expect(opensslAccepts(here, "-data t -in t.tsr -CAfile root.pem")).toBe(true);
  const { stamps } = JSON.parse(verify(here, "t", "--json").stdout);
  expect(stamps.map(({ bytes }) => bytes).sort((a, b) => a - b)).toEqual([
    FIRST.length,
    longer.length,
  ]);

  for (const other of [FIRST, withSession(withSession(null, command(1, "id")), [])]) {
    writeFileSync(here.path("t"), other);
    const { status, stdout } = verify(here, "t");
    expect([status, /altered/.test(stdout)]).toEqual([1, false]);
    expect(stdout).toMatch(/^t: no valid time stamp: [^]* t\.tsr fails: it is for other bytes/);
  }
});

withOpenssl("without a network, request and reply are files, for any kind of file", () => {
  const here = prepared();
  writeFileSync(here.path("notes"), "any bytes");
  expect(here.run(["stamp", "notes", "--request", "notes.tsq"]).status).toBe(0);
  expect(here.run(["stamp", "notes", "--request", "notes.tsq"]).stderr).toContain("--force");
  answer(here, "notes.tsq", "reply");
  expect(opensslAccepts(here, "-queryfile notes.tsq -in reply -CAfile root.pem")).toBe(true);
  openssl(here, "ts -query -data notes -sha256 -cert -out other.tsq");
  answer(here, "other.tsq", "stale");
  expect(here.run(["stamp", "notes", "--reply", "stale"]).stderr).toContain("another request");
  expect(here.run(["stamp", "t", "--reply", "reply"]).stderr).toContain("for other bytes");
  expect([existsSync(here.path("notes.tsr")), existsSync(here.path("t.tsr"))]).toEqual([
    false,
    false,
  ]);
  appendFileSync(here.path("notes"), " and more");
  for (let round = 0; round < 2; round++) {
    expect(here.run(["stamp", "notes", "--reply", "reply"]).stdout).toContain(
      "the first 9 of its 18",
    );
  }
  expect(here.read("notes.tsr")).toEqual(here.read("reply"));
  expect(existsSync(here.path("notes.tsr.1"))).toBe(false);
});

withOpenssl("a stamp that openssl asked for holds after an append or compression", () => {
  const here = prepared();
  expect(JSON.parse(verify(here, "t", "--json").stdout).reason).toBe("stamp-fails");
  openssl(here, "ts -query -data t -sha256 -cert -out q");
  writeFileSync(here.path("t.gz.tsr"), answer(here, "q", "t.tsr"));
  writeFileSync(here.path("t.gz"), gzipSync(FIRST));
  writeFileSync(here.path("t"), withSession(FIRST, []));
  const { status, stdout } = verify(here, "t", "t.gz");
  expect([status, stdout.match(/The (first \d+|whole file)/g)]).toEqual([
    0,
    [`The first ${FIRST.length}`, "The whole file"],
  ]);
  const bad = here.run(["verify", "t", "--tsa-root", "root.key"]);
  expect([bad.status, bad.stderr]).toEqual([2, expect.stringContaining("no certificate")]);
});

withOpenssl("good and bad tokens are judged as openssl judges them", async () => {
  const here = prepared();
  issue(here, "stranger", null, FOR_ISSUING);
  issue(here, "middle", "root", `${FOR_ISSUING},pathlen:0`);
  issue(here, "lower", "middle", FOR_ISSUING);
  issue(here, "leaf", "root", "basicConstraints=CA:false");
  const signers = {
    rsa: ["root", `${FOR_STAMPS} keyUsage=critical,nonRepudiation`, { key: "-newkey rsa:2048" }],
    chained: ["middle", FOR_STAMPS],
    deep: ["lower", FOR_STAMPS],
    byLeaf: ["leaf", FOR_STAMPS],
    foreign: ["stranger", FOR_STAMPS],
    itself: [null, FOR_STAMPS],
    expired: ["root", FOR_STAMPS, { days: -1 }],
    restricted: ["root", `${FOR_STAMPS} 1.2.3.4=critical,ASN1:NULL`],
    web: ["root", "extendedKeyUsage=critical,serverAuth"],
    loose: ["root", "extendedKeyUsage=timeStamping"],
    double: ["root", `${FOR_STAMPS},serverAuth`],
    enciphering: ["root", `${FOR_STAMPS} keyUsage=digitalSignature,keyEncipherment`],
  };
  for (const [name, how] of Object.entries(signers)) issue(here, name, ...how);
  const chain = ["middle", "lower", "leaf", "stranger"].map((name) => here.read(`${name}.pem`));
  writeFileSync(here.path("chain.pem"), Buffer.concat(chain));
  for (const [name, options] of Object.entries({
    q: "-sha256 -cert",
    q512: "-sha512 -cert",
    bare: "",
  })) {
    openssl(here, `ts -query -data t ${options} -out ${name}`);
  }
  const good = answer(here, "q", "good");

  // openssl ts will not sign with an unfit certificate, so openssl cms signs the same content.
  const resigned = (signer, how = "-cades") => {
    openssl(here, "ts -reply -in good -token_out -out token");
    openssl(here, "cms -verify -noverify -inform DER -in token -out content");
    const type = "-econtent_type 1.2.840.113549.1.9.16.1.4 -nodetach -binary -nosmimecap";
    const keys = `-signer ${signer}.pem -inkey ${signer}.key`;
    openssl(here, `cms -sign ${how} ${type} ${keys} -in content -outform DER -out token`);
    return openssl(here, "ts -reply -token_in -in token").bytes;
  };
  const by = (signer) => answer(here, "q", "r", { signer, more: "-chain chain.pem" });
  const flipped = (at) => Buffer.from(good.with(at, good.at(at) ^ 1));
  const replies = {
    "+ec": good,
    "+rsa": by("rsa"),
    "+chained": by("chained"),
    "+sha512": answer(here, "q512", "r"),
    "+newer attribute": answer(here, "q", "r", { settings: "ess_cert_id_alg=sha256" }),
    "+named digest": answer(here, "q", "r", { settings: "ess_cert_id_alg=sha512 accuracy=secs:1" }),
    "+signed by cms": resigned("tsa"),
    ...Object.fromEntries(
      ["deep", "byLeaf", "foreign", "itself", "expired", "restricted"].map((n) => [`-${n}`, by(n)]),
    ),
    ...Object.fromEntries(
      ["web", "loose", "double", "enciphering"].map((name) => [`-${name}`, resigned(name)]),
    ),
    "-no attribute": resigned("tsa", ""),
    "-no certificate": answer(here, "bare", "r"),
    "-refused": answer(here, "q", "r", { settings: "digests=sha512" }),
    "-signature": flipped(-1),
    "-time": flipped(/\d{14}Z/.exec(good.toString("latin1")).index + 13),
    "-cut": good.subarray(0, -1),
    "-empty": Buffer.of(),
  };
  const roots = credentialsIn(`${here.read("root.pem")}`);
  const ours = (reply) => checkStamp(reply, here.path("t"), { roots }).catch(() => false);
  for (const [name, reply] of Object.entries(replies)) {
    writeFileSync(here.path("r"), reply);
    const theirs = opensslAccepts(here, "-data t -in r -CAfile root.pem");
    const right = name.startsWith("+");
    expect([name, theirs, Boolean(await ours(reply))]).toEqual([name, right, right]);
  }

  // Some bytes of a reply are signed by nobody. A change there must not change what it says.
  const said = await ours(good);
  for (let at = 0; at < good.length; at += 3) {
    expect([false, said]).toContainEqual(await ours(flipped(at)));
  }
  openssl(here, "ts -query -data t -sha1 -cert -out q");
  await expect(checkStamp(answer(here, "q", "r"), here.path("t"), {})).rejects.toThrow(
    "not SHA-256",
  );
});

withOpenssl("an authority that fails is named, and nothing is kept or sent elsewhere", async () => {
  const here = prepared();
  openssl(here, "ts -query -data t -sha256 -cert -out q");
  const old = answer(here, "q", "old");
  const ways = {
    "/moved": (response) => response.writeHead(307, { location: "/elsewhere" }).end(),
    "/page": (response) => response.end("<html>"),
    "/endless": (response) => response.end(Buffer.alloc(2 ** 21)),
    "/replayed": (response) => response.end(old),
    "/dropped": (response) => response.destroy(),
  };
  const { url, requests } = await serve(here, (request, response) => ways[request.url](response));
  const causes = ["answers 307", "no reply of", "over 1 MiB", "another request", "hang up"];
  for (const [at, path] of Object.keys(ways).entries()) {
    const address = url.replace("//", "//me:hunter2@").slice(0, -1) + path;
    const { status, stderr } = await stamp(here, "t", "--tsa", address);
    expect([status, stderr]).toEqual([1, expect.stringContaining(`${url.slice(0, -1)}: `)]);
    expect(stderr).toContain(causes[at]);
  }
  for (const args of [["t"], ["t", "--tsa", "tsa.pem"], ["missing", "--tsa", url]]) {
    expect((await stamp(here, ...args)).status).toBe(1);
  }
  expect(requests.map(({ path }) => path)).toEqual(Object.keys(ways));
  expect(existsSync(here.path("t.tsr"))).toBe(false);
});
