import { spawn } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { join } from "node:path";
import { ROOT, until, which } from "../support/run.js";

export function freePort() {
  return new Promise((resolve) => {
    const server = createServer().listen(0, "127.0.0.1", () => {
      const { port } = server.address();
      server.close(() => resolve(port));
    });
  });
}

const answers = (port) =>
  new Promise((resolve) => {
    const socket = connect(port, "127.0.0.1", () => (socket.destroy(), resolve(true)));
    socket.on("error", () => resolve(false));
  });

/** Debian's rsyslog on loopback, set up with the very lines of the manual. */
export async function rsyslog(folder, port, { tls = false } = {}) {
  const manual = readFileSync(join(ROOT, "docs/witness.md"), "utf8");
  const [plain, secure] = [...manual.matchAll(/```text\n([^`]*imtcp[^`]*)```/g)].map((m) => m[1]);
  const log = join(folder, "witness.log");
  const settings = (tls ? plain.replace(/^input.*/m, secure) : plain)
    .replace(/port="\d+"/, `address="127.0.0.1" port="${port}"`)
    .replace("/var/log/forscript.log", log)
    .replaceAll("/etc/rsyslog.d", folder);
  writeFileSync(join(folder, "rsyslog.conf"), settings);
  const args = ["-n", "-iNONE", "-f", join(folder, "rsyslog.conf")];
  const server = spawn(which("rsyslogd"), args, { stdio: "ignore" });
  const gone = new Promise((resolve) => server.on("exit", resolve));
  await until(() => answers(port));
  const text = () => (existsSync(log) ? readFileSync(log, "utf8") : "");
  const count = (kind) => new Set(text().match(new RegExp(`file=\\w+ kind=${kind} .*`, "g"))).size;
  return {
    log,
    text,
    count,
    hears: (kind, times = 1) => until(() => count(kind) >= times, text),
    stop: () => (server.kill(), gone),
  };
}
