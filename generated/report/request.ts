// <<file: report/request.ts>> from appendices/report/request.lit.md. Generated: do not edit.
import type { Secrets } from "../secrets/learn.js";
import { maskEnvironment, maskFields, maskText } from "../secrets/mask.js";
import type { FirstPass, SessionFacts } from "../timeline/first-pass.js";
import type { Fields } from "../format/events.js";
import type { Verification } from "../seal/verdict.js";
import type { Demands } from "../seal/verifier.js";

export interface ReportRequest {
  readonly fields: Fields;
  readonly notes: readonly string[];
  /** To how many lines each output is shortened. */
  readonly lines: number;
  readonly secrets: Secrets;
  readonly session: number | undefined;
  readonly demands: Demands;
  readonly tool: { readonly version: string; readonly digest: string };
}

// <<A file that has been examined>>
export interface Exhibit {
  readonly name: string;
  /** The file, and then any others that were read with it. */
  readonly paths: readonly string[];
  readonly format: string;
  readonly verification: Verification;
  /** The verification is of what `gunzip` gives. */
  readonly compressed: boolean;
  readonly companions: readonly { name: string; size: number; sha256: string }[];
  readonly firstPass: FirstPass;
  /** What could not be read. */
  readonly damage: readonly string[];
  readonly exitCode: number;
}

// <<An exhibit's facts, masked>>
export function* sessionsOf({ firstPass }: Exhibit): Generator<SessionFacts> {
  const { secrets } = firstPass;
  for (const session of firstPass.sessions) {
    const [details, imported, ending] = [session.details, session.imported, session.ending]
      .map((fields) => fields && maskFields(fields, secrets, session));
    const masked = maskEnvironment(session.environment, secrets, session);
    const environment = session.environment.map((entry, at) =>
      /^\w{1,99}=\[withheld\]$/.test(entry) ? entry : (masked[at] ?? ""));
    yield { ...session, details, imported, ending, environment };
  }
}

/** A finding is in our words, but may quote the file. */
export function maskFinding(text: string, { firstPass }: Exhibit): string {
  return maskText(text, firstPass.secrets, { session: 1 });
}
