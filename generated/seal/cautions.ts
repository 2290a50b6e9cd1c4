// <<file: seal/cautions.ts>> from appendices/seal/wording.lit.md. Generated: do not edit.
import { UNCOVERED } from "../format/cover.js";
import { tailInWords } from "./tail.js";
import type { SessionVerdict } from "./verdict.js";
import type { Verifier } from "./verifier.js";
import { between, coverInWords, headline, isWhollyCovered } from "./wording.js";

export function cautions({ sessions, expectsSeals }: Verifier, only?: number): string[] {
  const { damage, session: damaged = Infinity } = sessions.find((one) => one.damage) ?? {};
  const firstSigned = sessions.find(({ signer }) => signer);
  const read = sessions.filter(({ session }) => session === (only ?? session));
  const lines = read.flatMap((one) => {
    const isPartial = expectsSeals && one.session < damaged && !isWhollyCovered(one);
    const own = cautionsOn(one, isPartial, firstSigned);
    return own.map((line) => `session ${one.session}${line}`);
  });
  if (read.some(({ sealVerdict }) => sealVerdict === "redacted")) {
    lines.unshift("it is a redacted copy: █ and [redacted] stand for what is withheld");
  }
  if (!damage) return lines;
  const rest = `all from byte ${damage.from.offset} on is ${UNCOVERED}`;
  return [`the file is altered ${between(damage)}; ${rest}`, ...lines];
}

// <<The warnings on one session>>
function cautionsOn(
  session: SessionVerdict, isPartial: boolean, firstSigned = session,
): string[] {
  const { tail, reason, signer, sourceVerdict, findings } = session;
  const lines = isPartial ? [` is ${coverInWords(session)}`] : [];
  if (tail?.isTooLong) lines.push(`: ${tailInWords(tail)}`);
  if (reason === "not-checked") lines.push(`: ${findings[0]}`);
  else if (reason && reason !== "changed") lines.push(`: ${headline(session).word}`);
  const isOther = signer?.fingerprint !== firstSigned.signer?.fingerprint;
  if (isOther && signer?.trust === "not checked") {
    lines.push(` is signed by another key, ${signer.fingerprint}; --signers tells whose`);
  } else if (!signer && !reason && session.session > firstSigned.session && !isPartial) {
    lines.push(" is not signed, though an earlier one is: anyone could have added it");
  }
  if (sourceVerdict && sourceVerdict !== "intact" && sourceVerdict !== "unsealed") {
    lines.push(`: its source was not intact when it was converted (${sourceVerdict})`);
  }
  return lines;
}
