// <<file: witness/log.ts>> from appendices/witness/checking.lit.md. Generated: do not edit.
import type { Claim } from "../seal/sealer.js";
import { claimIn } from "./message.js";

export type LoggedClaim = Claim & { readonly time: number | undefined };

const [LONGEST_LINE, MOST_CLAIMS] = [2 ** 16, 1_000_000];
const DATE = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?(Z|[-+]\d\d:?\d\d)/;
const RECEIVED = /^(?:\{.*")?__REALTIME_TIMESTAMP(?:=|" ?: ?")(\d+)\d{3}\b/;

export class WitnessLog {
  private readonly found = new Map<string, LoggedClaim>();
  private received: number | undefined;

  constructor(private readonly tag: string) {}

  get claims(): LoggedClaim[] {
    return [...this.found.values()].sort((a, b) => a.bytes - b.bytes);
  }

  // <<Read the lines of a witness's log>>
  async read(blocks: AsyncIterable<Buffer>): Promise<void> {
    let rest = "";
    this.received = undefined;
    for await (const block of blocks) {
      const lines = (rest + block.toString("latin1").replaceAll("\0", "")).split(/[\r\n]/);
      rest = (lines.pop() ?? "").slice(-LONGEST_LINE);
      for (const line of lines) this.see(line);
    }
    this.see(rest);
  }

  private see(line: string): void {
    this.received = Number(RECEIVED.exec(line)?.[1]) || this.received;
    const claim = claimIn(line, this.tag);
    const key = `${claim?.bytes} ${claim?.digest}`;
    if (!claim || this.found.has(key)) return;
    if (this.found.size === MOST_CLAIMS) {
      throw new Error(`it passes the limit of ${MOST_CLAIMS} messages about one file`);
    }
    const date = DATE.exec(line.replace(/^[^ -~]+/, ""))?.[0];
    this.found.set(key, { ...claim, time: Date.parse(date ?? "") || this.received });
  }
}
