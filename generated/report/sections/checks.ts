// <<file: report/sections/checks.ts>> from appendices/report/sections/checks.lit.md. Generated: do not edit.
import { basename } from "node:path";
import { shellQuote } from "../../format/text.js";
import { explain } from "../../seal/explain.js";
import type { ReportBlock } from "../document.js";
import type { Exhibit, ReportRequest } from "../request.js";
import { digestCommand, fileOf, operand } from "./file.js";
import { oneLine } from "./words.js";

export function* checks(
  exhibits: readonly Exhibit[], request: ReportRequest,
): Generator<ReportBlock> {
  const { expect, signers, revoked } = request.demands;
  const demands = {
    expect, signers: signers && basename(signers), revoked: revoked && basename(revoked),
  };
  const say = (text: string): ReportBlock => ({ type: "paragraph", text: oneLine(text) });
  for (const exhibit of exhibits) {
    const { name, verification, wrappers, format } = exhibit;
    if (exhibits.length > 1) yield { type: "heading", level: 2, text: `File ${name}` };
    // <<Give the commands for one file>>
    yield say("The digest, the verdict and the contents of this report were taken from one " +
      "reading of the recording. To confirm that you hold the same bytes, run this in their " +
      "folder. It must print the SHA-256 in part 2.");
    yield { type: "script", lines: [digestCommand(exhibit)] };
    if (format !== "forscript") continue;
    const options = [
      demands.signers && ` --signers ${shellQuote(demands.signers)}`,
      demands.revoked && ` --revoked ${shellQuote(demands.revoked)}`,
      wrappers.includes("encryption") && " --identity KEY",
    ].filter(Boolean).join("");
    const verify = `forscript verify ${operand(fileOf(exhibit))}${options} \\`;
    yield say("This repeats the verdict:");
    yield { type: "script", lines: [verify, `  --expect ${expect ?? verification.sha256}`] };
    if (wrappers[0] || verification.sessions.every(({ seals }) => seals.length === 0)) continue;
    yield say("This script checks the seals with standard tools, and nothing of forscript's:");
    yield { type: "script", lines: explain(fileOf(exhibit), verification, demands) };
  }
  yield say(`Where output was shortened, its size and digest are those of the raw bytes from
    that entry to the next, before masking. With the session, position and size given
    there, this prints the digest:`);
  const replay = "forscript replay --raw -i 0 --session SESSION FILE |";
  yield {
    type: "script", lines: [replay, "  tail -c +POSITION | head -c SIZE | sha256sum"],
  };
}
