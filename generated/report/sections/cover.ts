// <<file: report/sections/cover.ts>> from appendices/report/sections/cover.lit.md. Generated: do not edit.
import { type Covered, coverOf, UNCOVERED } from "../../format/cover.js";
import type { Exhibit, ReportRequest } from "../request.js";
import { entryRange } from "./words.js";

export const CAUTIONS = {
  "no seal": UNCOVERED,
  "not allowed": "not by an allowed signer",
  "other key": "not signed with the file's first key",
} as const;
export type Caution = keyof typeof CAUTIONS;

export function cautionOf(
  text: Covered, { expectsSeals, verification }: Exhibit, { demands }: ReportRequest,
): Caution | undefined {
  const cover = coverOf(text);
  if (cover === "none") return expectsSeals ? "no seal" : undefined;
  if (demands.signers !== undefined) return cover === "signed" ? undefined : "not allowed";
  const first = verification.sessions.find(({ signer }) => signer)?.signer;
  return first && first.fingerprint !== text.signer ? "other key" : undefined;
}

// <<Who vouches for a text>>
type InSession = Covered & { readonly session: number };

function voucherOf(text: InSession, exhibit: Exhibit, request: ReportRequest): string {
  const caution = cautionOf(text, exhibit, request);
  if (caution) return CAUTIONS[caution];
  if (coverOf(text) !== "signed") {
    return text.cover === "sealed" ? "sealed without a signature" : "";
  }
  const { principal, fingerprint } =
    exhibit.verification.sessions[text.session - 1]?.signer ?? {};
  return `signed by ${principal ?? `the unconfirmed key ${fingerprint}`}`;
}

// <<How far each signer vouches>>
export class CoverSpans {
  private readonly spans: {
    voucher: string; isApart: boolean; from: number; to: number,
  }[] = [];

  constructor(private readonly exhibit: Exhibit, private readonly request: ReportRequest) {}

  /** Is told of a file's text in order, with its number if it is an entry. */
  see(text: InSession, entry = 0): void {
    const voucher = voucherOf(text, this.exhibit, this.request);
    let span = this.spans.at(-1);
    if (span?.voucher !== voucher) {
      const isApart = cautionOf(text, this.exhibit, this.request) !== undefined;
      this.spans.push((span = { voucher, isApart, from: 0, to: 0 }));
    }
    if (entry > 0) [span.from, span.to] = [span.from || entry, entry];
  }

  sentences(): string[] {
    const spans = this.spans.filter(({ voucher }) => voucher);
    return spans.map(({ voucher, isApart, from, to }, at) => {
      const isAll = spans.length === 1;
      if (at === 0 && !isApart && to > 0) {
        return `${voucher} up to entry ${to}${isAll ? ", its last" : ""}`;
      }
      const what = isAll ? "all that is reported" : at === 0 ? "the start" : "what follows";
      return `${what}, with ${to > 0 ? entryRange(from, to) : "no entry"}, is ${voucher}`;
    });
  }
}
