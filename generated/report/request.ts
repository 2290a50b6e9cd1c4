// <<file: report/request.ts>> from appendices/report/request.lit.md. Generated: do not edit.
import type { Secrets } from "../secrets/learn.js";
import type { FirstPass } from "../timeline/first-pass.js";
import type { Fields } from "../format/events.js";
import type { Verification } from "../seal/verdict.js";
import type { Demands } from "../seal/verifier.js";

export interface ReportRequest {
  readonly fields: Fields;
  readonly notes: readonly string[];
  /** To how many lines each output is shortened. */
  readonly lines: number;
  /** Absent if secrets are to be shown. */
  readonly secrets: Secrets | undefined;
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
