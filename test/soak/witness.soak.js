import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { ENV, FORSCRIPT, forscript, scratch, testWith } from "../support/run.js";
import { freePort, rsyslog } from "../witness/rsyslog.js";

testWith("rsyslogd")("200 recorders at once lose no message", async () => {
  const [cwd, port] = [scratch(), await freePort()];
  const server = await rsyslog(cwd, port);
  onTestFinished(server.stop);
  const names = Array.from({ length: 200 }, (_, n) => `${n}.transcript`);
  let said = "";
  const recorders = names.map((name) => {
    const args = [FORSCRIPT[1], "-q", name, "--witness", `tcp://127.0.0.1:${port}`, "--", "cat"];
    const child = spawn(FORSCRIPT[0], args, { cwd, env: ENV, stdio: ["pipe", "ignore", "pipe"] });
    child.stderr.on("data", (data) => (said += data));
    return { child, gone: new Promise((resolve) => child.on("close", resolve)) };
  });
  await server.hears("start", 200);
  await server.hears("checkpoint", 200);
  for (const { child } of recorders) child.stdin.end("line\n");
  expect(new Set(await Promise.all(recorders.map(({ gone }) => gone)))).toEqual(new Set([0]));
  await server.hears("seal", 200);
  const stored = names.flatMap((name) =>
    [...readFileSync(join(cwd, name), "latin1").matchAll(/\0sha256=(\w{64})/g)].map((m) => m[1]),
  );
  const log = server.text();
  expect([said, stored.filter((digest) => !log.includes(digest))]).toEqual(["", []]);
  expect(forscript(["verify", "--witness", server.log, ...names], { cwd }).status).toBe(0);
  console.log(`${stored.length} seals, all in the log`);
});
