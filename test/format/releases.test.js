import { join } from "node:path";
import { expect, test } from "vitest";
import { forscript, jsonLines, ROOT, testWith } from "../support/run.js";
import { bytesOf, eventsOf } from "../support/transcripts.js";

// Transcripts that a release wrote. Every later release must read them: never change these files.
const fixture = (suffix) => join(ROOT, `test/fixtures/release-1.0.0${suffix}`);
const [WHOLE, CRASHED] = [fixture(".transcript"), fixture("-crashed.transcript")];
const SHA256 = "647fd354a041cfc67e480d43830985141a70e9b692385737bd17373b62b01434";

test("a transcript of release 1.0.0 reads whole", async () => {
  const events = await eventsOf(WHOLE);
  expect(events.filter(({ type }) => type === "damage" || type === "unknown")).toEqual([]);
  expect(bytesOf(events, "output").includes(Buffer.from("\x0els\x0f\xff", "latin1"))).toBe(true);
  expect(JSON.parse(forscript(["info", "--json", WHOLE]).stdout).sessions).toMatchObject([
    { columns: 80, resizes: 1, withheldInputs: 1, exitStatus: 3, details: { case: "Fixture" } },
    { outputBytes: 8, exitStatus: 0, zone: "+01:00" },
  ]);
  const entries = jsonLines(forscript(["commands", "--json", WHOLE]).stdout);
  expect(entries[0]).toMatchObject({ text: "echo héllo", kind: "command", status: "submitted" });
  expect(entries.find(({ status }) => status === "cancelled").text).toBe("rm -r x");
});

testWith("ssh-keygen")("the transcripts of release 1.0.0 verify as they did", () => {
  const verify = (...args) =>
    forscript(["verify", "--json", "--signers", fixture(".signers"), ...args]);
  expect(verify(WHOLE, "--expect", SHA256).status).toBe(0);
  expect(JSON.parse(verify(CRASHED).stdout).sessions).toMatchObject([
    { verdict: "incomplete", signer: { trust: "trusted" } },
    { verdict: "intact", signer: { trust: "trusted" } },
  ]);
});
