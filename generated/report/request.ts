// <<file: report/request.ts>> from appendices/report/request.lit.md. Generated: do not edit.
import type { Secrets } from "../secrets/learn.js";
import { maskEnvironment, maskFields, maskText } from "../secrets/mask.js";
import type { FirstPass, SessionFacts } from "../timeline/first-pass.js";
import type { Cover, Fields } from "../format/events.js";
import type { Schedule } from "../redact/schedule.js";
import type { Demands, Judgement, Verification } from "../seal/verdict.js";

export interface ReportRequest {
  readonly fields: Fields;
  readonly notes: readonly string[];
  /** To how many lines each output is shortened. */
  readonly lines: number;
  readonly secrets: Secrets;
  readonly session: number | undefined;
  readonly demands: Demands;
  /** Those that were named in place of files. */
  readonly folders: readonly ExhibitFolder[];
  readonly tool: { readonly version: string; readonly digest: string };
}

// <<A file that has been examined>>
export interface Exhibit {
  readonly name: string;
  /** The file, and then any others that were read with it. */
  readonly paths: readonly string[];
  /** Its place in the report on a folder, from 1. */
  readonly window?: number;
  readonly format: string;
  readonly verification: Verification;
  /** It has or promises seals, or a signature was demanded of it. */
  readonly expectsSeals: boolean;
  /** Compression and encryption, outermost first. The verification is of their content. */
  readonly wrappers: readonly string[];
  readonly companions: readonly { name: string; size: number; sha256: string }[];
  readonly firstPass: FirstPass;
  readonly schedule: Schedule;
  /** What could not be read. */
  readonly damage: readonly string[];
  /** By session: what the recorder noted of the digests that it sent to a witness. */
  readonly witnessCounts: ReadonlyMap<number, Fields>;
  readonly exitCode: number;
}

export interface ExhibitFolder {
  readonly name: string;
  /** Of a case folder: the verdict on its manifest, and the words of `verify` for it. */
  readonly check?: { readonly judgement: Judgement; readonly lines: readonly string[] };
  /** Its files that are not reported, each with the reason. */
  readonly passedOver: string[];
}

export function windowOf(
  { window, verification }: Exhibit, session: number,
): string | undefined {
  const hasSeveral = session > 1 || verification.sessions.length > 1;
  return window === undefined ? undefined : `${window}${hasSeveral ? `.${session}` : ""}`;
}

// <<An exhibit's facts, masked>>
export function* sessionsOf({ firstPass }: Exhibit): Generator<SessionFacts> {
  const { secrets } = firstPass;
  for (const session of firstPass.sessions) {
    const mask = (fields: Fields | undefined, cover: Cover): Fields | undefined =>
      fields && maskFields(fields, secrets, { ...session, cover });
    const details = mask(session.details, session.cover);
    const imported = mask(session.imported, session.cover);
    const ending = mask(session.ending, session.endCover);
    const masked = maskEnvironment(session.environment, secrets, session);
    const environment = session.environment.map((entry, at) =>
      /^\w{1,99}=\[withheld\]$/.test(entry) ? entry : (masked[at] ?? ""));
    yield { ...session, details, imported, ending, environment };
  }
}

/** A finding is in our words, but may quote the file. */
export function maskFinding(text: string, { firstPass }: Exhibit): string {
  return maskText(text, firstPass.secrets, { session: 1, cover: "none" });
}
