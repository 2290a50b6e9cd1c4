import { readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { gzipSync } from "node:zlib";
import { expect, onTestFinished, test } from "vitest";
import { Sealer } from "../../generated/seal/sealer.ts";
import { workplace } from "../record/recording.js";
import { run, testWith, until } from "../support/run.js";
import { freePort, rsyslog } from "./rsyslog.js";

async function witnessed(options, here = workplace(), port = undefined) {
  port ??= await freePort();
  const server = await rsyslog(here.cwd, port, options);
  onTestFinished(server.stop);
  const check = (file = "transcript", log = server.log) => {
    const { status, stdout } = here.run(["verify", "--json", "--witness", log, file]);
    const { reason, findings } = JSON.parse(stdout);
    return { status, reason, said: findings.join("\n") };
  };
  return { here, server, port, check, url: `tcp://127.0.0.1:${port}` };
}
const failing = (words) => ({
  status: 1,
  reason: "witness-differs",
  said: expect.stringMatching(words),
});

testWith("rsyslogd")("the log confirms a file, and shows each way of changing it", async () => {
  const { here, server, check, url } = await witnessed();
  const record = (...args) => here.run(["-q", "-c", "echo $((6 * 7))needle", ...args]);
  expect(record("--witness", url)).toMatchObject({ status: 0, stderr: "" });
  const first = here.read("transcript");
  record("--witness", url, "-a");
  await server.hears("seal", 2);
  const both = here.read("transcript");

  expect(check()).toMatchObject({
    status: 0,
    said: expect.stringMatching(/confirms.*\n.*not prove/),
  });
  expect(server.text()).not.toMatch(new RegExp(`needle|${(await here.fields("details"))[0].id}`));
  for (const [, bytes, digest] of server.text().matchAll(/bytes=(\d+) sha256=(\w+)/g)) {
    const script = `head -c ${bytes} transcript | sha256sum`;
    expect(run(["sh", "-c", script], { cwd: here.cwd }).stdout).toContain(digest);
  }

  const variant = (bytes) => (writeFileSync(here.path("variant"), bytes), check("variant"));
  expect(variant(first)).toEqual(failing(/a later session is missing/));
  expect(here.run(["verify", "variant"]).status).toBe(0);
  expect(variant(both.subarray(0, -150))).toEqual(failing(/its end is missing/));
  const sealer = new Sealer();
  const text = both.toString("latin1", 0, both.lastIndexOf("\x0e\x0e\x2a"));
  const at = text.lastIndexOf("42needle");
  const body = sealer.cover(Buffer.from(`${text.slice(0, at)}43${text.slice(at + 2)}`, "latin1"));
  const resealed = Buffer.concat([body, sealer.chunk("seal", `clock=${new Date().toISOString()}`)]);
  expect(variant(resealed)).toEqual(failing(/another digest/));
  expect(here.run(["verify", "variant"]).status).toBe(0);
  record("anew");
  expect(check("anew")).toEqual(failing(/does not know this file/));
  record("-a");
  expect(check()).toEqual(failing(/lacks the file's last seal/));
});

testWith("rsyslogd")("a log is read in each form, and a late one is no confirmation", async () => {
  const { here, server, check, url } = await witnessed();
  here.run(["-q", "-c", "true", "--witness", url]);
  await server.hears("seal");
  const messages = server.text().match(/forscript-witness.*/g);
  const as = (line, encode = (text) => text) => {
    writeFileSync(here.path("other.log"), encode(messages.map(line).join("")));
    return check("transcript", "other.log");
  };
  const [now, nextDay] = [Date.now(), Date.now() + 86_400_000];
  const forms = (time) => [
    (m) => `${new Date(time).toISOString().replace("Z", "+0000")} lab forscript[7]: ${m}\n`,
    (m) => `${JSON.stringify({ MESSAGE: m, __REALTIME_TIMESTAMP: `${time}000` })}\n`,
    (m) => `__CURSOR=s\n__REALTIME_TIMESTAMP=${time}000\nMESSAGE=${m}\n\n`,
  ];
  const dated = { status: 0, said: expect.stringContaining(new Date(now).toISOString()) };
  for (const form of forms(now)) expect(as(form)).toMatchObject(dated);
  for (const form of forms(nextDay)) expect(as(form)).toEqual(failing(/14\d\d minutes after/));
  const utf16 = (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le");
  for (const encode of [gzipSync, utf16]) expect(as(forms(now)[0], encode)).toMatchObject(dated);
  expect(as((m) => `Dec 21 04:00:00 lab forscript[7]: ${m}\n`).said).toContain(
    "(not dated: a file that was made and sent later",
  );
  const missing = here.run(["verify", "--witness", "none.log", "transcript"]);
  expect([missing.status, missing.stderr]).toEqual([2, expect.stringContaining("none.log: no")]);
});

testWith("rsyslogd", "openssl")("TLS works, and only with the right certificate", async () => {
  const here = workplace();
  for (const name of ["witness", "other"]) {
    const request = `req -x509 -newkey rsa:2048 -nodes -subj /CN=${name} -keyout ${name}.key
      -addext subjectAltName=IP:127.0.0.1 -out ${name}.pem`;
    run(["openssl", ...request.split(/\s+/)], { cwd: here.cwd });
  }
  const { server, port, check } = await witnessed({ tls: true }, here);
  const record = (ca, host) =>
    here.run(
      ["-q", "-c", "true", ca + host, "--witness-ca", ca, "--witness", `tls://${host}:${port}`],
      {
        env: { NODE_TLS_REJECT_UNAUTHORIZED: "0", NODE_NO_WARNINGS: "1" },
      },
    );
  expect(record("other.pem", "127.0.0.1").stderr).toMatch(/2 of 2 digests were not sent: .*cert/);
  expect(record("witness.pem", "localhost").stderr).toMatch(/not sent: .*(cert|refused)/);
  expect(server.count("seal")).toBe(0);
  expect(record("witness.pem", "127.0.0.1")).toMatchObject({ status: 0, stderr: "" });
  await server.hears("seal");
  expect(check("witness.pem127.0.0.1").status).toBe(0);
});

testWith("rsyslogd")("a witness that is dead, comes, goes and returns misses nothing", async () => {
  const [here, port] = [workplace(), await freePort()];
  const terminal = here.start(["-q", "-c", "cat", "--witness", `tcp://127.0.0.1:${port}`]);
  const acts = async () => (await here.fields("act").catch(() => [])).map(({ act }) => act);
  const reaches = async (count) => {
    await until(async () => (await acts()).length >= count);
    terminal.type(`still ${count}\r`);
    await terminal.waitFor(`still ${count}`);
  };
  await reaches(1);
  const { server } = await witnessed({}, here, port);
  await server.hears("start");
  await reaches(2);
  await server.stop();
  await reaches(3);
  const again = await witnessed({}, here, port);
  await reaches(4);
  terminal.type("\x04");
  expect(await terminal.exited()).toBe(0);
  expect((await acts()).join(" ").replaceAll("witness-", "")).toBe("lost back lost back count");
  await again.server.hears("seal");
  expect(again.check().status).toBe(0);
  expect(terminal.text).not.toContain("not sent");
});

test("a witness that never reads, or is not there, ends nothing and is reported", async () => {
  const [here, port] = [workplace(), await freePort()];
  const args = ["-qe", "-c", "exit 3", "--witness", `tcp://127.0.0.1:${port}`];
  const dead = here.run(args);
  expect([dead.status, dead.stderr]).toEqual([
    3,
    expect.stringMatching(/2 of 2 .* not sent: .*refused/i),
  ]);
  expect((await here.fields("act")).at(-1)).toMatchObject({ sent: "0", unsent: "1" });
  expect(here.verdict()).toBe("intact");
  const server = createServer({ pauseOnConnect: true, allowHalfOpen: true });
  await new Promise((resolve) => server.listen(port, "127.0.0.1", resolve));
  onTestFinished(() => void server.close());
  const terminal = here.start([...args, "second"]);
  expect(await terminal.exited()).toBe(3);
  expect(terminal.text).toContain("may not have read the last ones");
});

test.for([
  [["--witness", "udp://127.0.0.1:514"], /takes tcp:/],
  [["--witness", "tcp://127.0.0.1:99999"], /takes tcp:/],
  [["--witness", "tls://127.0.0.1:1", "--witness-ca", "/dev/null"], /no certificate/],
])("%j is refused before anything is recorded", ([args, words]) => {
  const here = workplace();
  const { status, stderr } = here.run([...args, "-c", "true"]);
  expect([status, stderr]).toEqual([1, expect.stringMatching(words)]);
  expect(() => readFileSync(here.file)).toThrow();
});
