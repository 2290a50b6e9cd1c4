// <<file: report/sections/cover.ts>> from appendices/report/sections/cover.lit.md. Generated: do not edit.
import { type Covered, coverOf, UNCOVERED } from "../../format/cover.js";
import type { Exhibit, ReportRequest } from "../request.js";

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
interface CoverSpan {
  readonly voucher: string;
  readonly isApart: boolean;
  /** Its first and last entry, and how many it has. */
  from: number;
  to: number;
  entries: number;
}

export class CoverSpans {
  readonly spans: CoverSpan[] = [];

  constructor(private readonly exhibit: Exhibit, private readonly request: ReportRequest) {}

  /** Is told of a file's text in order, with its number if it is an entry. */
  see(text: InSession, entry = 0): void {
    const voucher = voucherOf(text, this.exhibit, this.request);
    let span = this.spans.at(-1);
    if (span?.voucher !== voucher) {
      const isApart = cautionOf(text, this.exhibit, this.request) !== undefined;
      this.spans.push((span = { voucher, isApart, from: 0, to: 0, entries: 0 }));
    }
    if (entry > 0) [span.from, span.to] = [span.from || entry, entry];
    if (entry > 0) span.entries++;
  }
}

export function spansInWords(all: readonly CoverSpan[]): string[] {
  const spans = all.filter(({ voucher }) => voucher);
  const isAll = spans.length === 1;
  return spans.map(({ voucher, isApart, from, to, entries }, at) => {
    if (at === 0 && !isApart && entries > 0) {
      return `${voucher} up to entry ${to}${isAll ? ", the last" : ""}`;
    }
    const what = isAll ? "all that is reported" : at === 0 ? "the start" : "what follows";
    const range = from === to ? `entry ${from}` : `entries ${from} to ${to}`;
    const some = entries <= to - from ? `${entries} of ${range}` : range;
    return `${what}, with ${entries > 0 ? some : "no entry"}, is ${voucher}`;
  });
}
