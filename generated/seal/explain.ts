// <<file: seal/explain.ts>> from appendices/seal/explain.lit.md. Generated: do not edit.
import { TYPE } from "../format/chunks.js";
import { isoZone } from "../format/clock.js";
import { shellQuote } from "../format/text.js";
import { standardMinutesWest } from "./signers.js";
import { namespaceOf } from "./sshsig.js";
import type { Demands, SealPlace, SessionVerdict, Verification } from "./verdict.js";
import { headline } from "./wording.js";

export function explain(
  file: string, result: Verification, demands: Demands = {},
): string[] {
  const seals = result.sessions.flatMap((session) => session.seals);
  const signed = seals.some((seal) => seal.signed);
  const expected = result.reason === "digest-differs" ? demands.expect : result.sha256;
  return [
    "(",
    `f=${shellQuote(file === "-" ? "transcript" : file)}`,
    // <<Define the script's three helpers>>
    `fail() { echo "FAILED: $1"; exit 1; }`,
    `part() { tail -c "+$(($1 + 1))" <"$f" | head -c "$2"; } # offset, length`,
    `digest() { head -c "$1" <"$f" | sha256sum | head -c 64; }`,
    ...(signed ? [`t=$(mktemp -d) || exit 2; trap 'rm -r "$t"' EXIT`] : []),
    "# The whole file: compare with the digest in the case notes.",
    `sha256sum <"$f"`,
    `[ "$(sha256sum <"$f" | head -c 64)" = ${expected ?? result.sha256} ] ||`,
    `  fail "this is not the file with the expected SHA-256"`,
    ...result.sessions.flatMap((session) => sessionChecks(session, demands)),
    // <<Check that the last seal ends the file>>
    "# Nothing follows the last seal.",
    `[ $(wc -c <"$f") -eq ${seals.at(-1)?.end ?? 0} ] ||`,
    `  fail "no seal covers the bytes from ${seals.at(-1)?.end ?? 0} on"`,
    ...conclusion(result),
    ")",
  ];
}

// <<What the script concludes>>
function conclusion(result: Verification): string[] {
  const { word } = headline(result);
  const omitted = [
    `echo "Not checked by this script: the form and order of the chunks,"`,
    `echo "the earlier checkpoints, and any time stamp, witness or original."`,
  ];
  if (result.reason !== null || (word !== "intact" && word !== "redacted")) {
    return [...omitted, `fail "by a check that is not made here, verify says: ${word}"`];
  }
  const note = word === "redacted" ? [`echo "This is a redacted copy."`] : [];
  return [...omitted, ...note, `echo "All checks passed."`];
}

export function noScript(cause: string): string[] {
  const message = shellQuote(`FAILED: no script could be made: ${cause}`);
  return [`(printf '%s\\n' ${message}; exit 1)`];
}

// <<The checks of one session>>
function sessionChecks(session: SessionVerdict, demands: Demands): string[] {
  const name = `session ${session.session}`;
  const checks = session.seals.flatMap((seal) => [
    ...sealCheck(seal, name),
    ...(seal.signed ? signatureCheck(seal, session, demands) : []),
  ]);
  const isSigned = session.seals.length > 1 && session.seals.every((seal) => seal.signed);
  const wanted = demands.signers !== undefined || session.seals[0]?.kind === "certificate";
  if (session.seals.at(-1)?.kind !== "seal") {
    checks.push(`fail "${name} has no final seal"`);
  } else if (wanted && !isSigned) {
    checks.push(`fail "${name} is not signed throughout"`);
  }
  return checks;
}

// <<The check of one seal>>
function sealCheck({ kind, offset, covers, end }: SealPlace, name: string): string[] {
  const hex = (from: number, size: number): string =>
    `"$(part ${from} ${size} | od -An -tx1 | tr -d ' ')"`;
  return [
    `# The ${kind} of ${name} states the digest of the first ${covers} bytes.`,
    `[ "$(digest ${covers})" = "$(part ${covers} 64)" ] &&`,
    `  [ ${hex(offset, 3)}${hex(end - 2, 2)} = 0e0e${TYPE[kind].toString(16)}000f ] &&`,
    `  [ ${offset} -lt ${covers} ] && [ ${covers} -lt ${end} ] &&`,
    `  [ $(part ${offset} ${end - offset} | tr -dc '\\016\\017' | wc -c) -eq 3 ] ||`,
    `  fail "the ${kind} of ${name} does not match"`,
  ];
}

// <<The check of one signature>>
function signatureCheck(
  seal: SealPlace, session: SessionVerdict, { signers, revoked }: Demands,
): string[] {
  const from = seal.covers + 64 + "\0signature=".length;
  const certificate = session.seals.find(({ kind }) => kind === "certificate");
  const lines = [`part ${from} ${seal.end - 2 - from} >"$t/signature"`];
  let command = "ssh-keygen -Y check-novalidate";
  if (seal.kind !== "certificate") {
    const key = (certificate?.offset ?? 0) + "\x0e\x0e(key=".length;
    lines.push(`echo "session $(part ${key} 80)" >"$t/key"`);
    command = `ssh-keygen -Y verify -f "$t/key" -I session`;
  } else if (signers !== undefined) {
    // <<Ask about the allowed signers at the session's start>>
    const start = new Date(session.start.time ?? 0);
    const west = standardMinutesWest(start.getUTCFullYear());
    const local = new Date(start.getTime() - 60_000 * west).toISOString().replace(/\D/g, "");
    const principal = shellQuote(session.signer?.principal ?? "nobody");
    command =
      `TZ=STD${isoZone(west)} ssh-keygen -Y verify -f ${shellQuote(signers)} ` +
      `-I ${principal} -O verify-time=${local.slice(0, 14)}` +
      (revoked === undefined ? "" : ` -r ${shellQuote(revoked)}`);
  } else if (revoked !== undefined) {
    lines.push(`echo "Not checked by this script: --revoked, for want of --signers."`);
  }
  return [
    ...lines,
    `digest ${seal.covers} | ${command} \\`,
    `  -n ${namespaceOf(seal.kind)} -s "$t/signature" ||`,
    `  fail "the signature of that ${seal.kind} is not good"`,
  ];
}
