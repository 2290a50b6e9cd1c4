// Runs on the Windows side, since Wine gives Node no working pipes to Linux.
const { spawn, spawnSync } = require("node:child_process");
const fs = require("node:fs");
const { join } = require("node:path");

const { kit, readings } = JSON.parse(fs.readFileSync("job.json", "utf8"));
const program = join(kit, "program/dist/bin/forscript.cjs");
const forscript = (...args) => spawnSync(process.execPath, [program, ...args], { maxBuffer: 1e8 });

/** Records a program, and types each line when its cue has been shown. */
function record(file, line, dialogue) {
  const args = [program, "-qe", file, "--", ...line];
  const child = spawn(process.execPath, args, { timeout: 300_000 });
  let shown = "";
  child.stderr.on("data", (data) => fs.appendFileSync("errors.txt", data));
  child.stdout.on("data", (data) => {
    shown += data;
    if (dialogue[0]?.[0].test(shown)) child.stdin.write(dialogue.shift()[1]);
  });
  return new Promise((resolve) => child.on("close", resolve));
}

async function main() {
  const found = {};
  // Wine does not connect a child to its new console unless it is told to.
  const shell = ["cmd.exe", "/c", "cmd", "<CONIN$", ">CONOUT$"];
  const status = await record("cmd.transcript", shell, [
    [/>/, "set /a 6*7\r"],
    [/42[^]*>/, "exit 5\r"],
  ]);
  found.recording = {
    status,
    verdict: forscript("verify", "cmd.transcript").status,
    reported: forscript("report", "cmd.transcript", "-o", "cmd.txt").status,
  };
  fs.writeFileSync("text.cast", '{"version":2,"width":80,"height":24}\n[0,"o","café Ж"]\n');
  await record("console.transcript", [process.execPath, __filename, "on-console"], []);
  found.onConsole = `${forscript("replay", "--raw", "-i0", "console.transcript").stdout}`;
  found.launched = `${spawnSync("cmd.exe", ["/c", join(kit, "forscript.cmd"), "-V"]).stdout}`;
  found.readings = readings.map((args) => {
    const { status, stdout } = forscript(...args);
    return { status, output: stdout.toString("base64") };
  });
  return found;
}

if (process.argv[2] === "on-console") {
  const stdio = ["ignore", fs.openSync("\\\\.\\CONOUT$", "r+"), "ignore"];
  spawnSync(process.execPath, [program, "screen", "text.cast"], { stdio });
} else {
  main()
    .catch((error) => ({ error: error.stack }))
    .then((found) => fs.writeFileSync("found.json", JSON.stringify(found)));
}
