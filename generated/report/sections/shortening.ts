// <<file: report/sections/shortening.ts>> from appendices/report/sections/shortening.lit.md. Generated: do not edit.
import { count } from "./words.js";

export const MOST_MARKED = 200;

/** What is kept or left out whole: a line, a row above one, or a screen. */
export interface OutputUnit {
  /** Its number, if it is a line. */
  readonly line: number | undefined;
  readonly rows: number;
  readonly worth: "plain" | "marked" | "always";
  print(): void;
}

export class Shortener {
  hasLeftOut = false;
  /** Units printed at the start, and rows printed in the middle. */
  private readonly used = { head: 0, marked: 0 };
  private readonly tail: OutputUnit[] = [];
  private gap = { from: 0, to: 0, marked: 0, other: 0 };

  constructor(
    private readonly most: number, private readonly aside: (text: string) => void,
  ) {}

  // <<Keep the start and the end>>
  add(unit: OutputUnit): void {
    const { used, tail, most } = this;
    const head = Math.ceil((2 * most) / 3);
    if (used.head < head) {
      used.head++;
      return unit.print();
    }
    tail.push(unit);
    const old = tail.length > most - head ? tail.shift() : undefined;
    if (!old) return;
    const isKept = old.worth === "marked" && used.marked < MOST_MARKED;
    if (!isKept && old.worth !== "always") return this.leaveOut(old);
    if (isKept) used.marked += old.rows;
    this.endGap();
    old.print();
  }

  end(): void {
    this.endGap();
    for (const unit of this.tail) unit.print();
  }

  // <<Say what is left out, in its place>>
  private leaveOut({ line, rows, worth }: OutputUnit): void {
    const { gap } = this;
    this.hasLeftOut = true;
    if (line) [gap.from, gap.to] = [gap.from || line, line];
    if (worth === "marked") gap.marked++;
    else if (!line) gap.other += rows;
  }

  private endGap(): void {
    const { from, to, marked, other } = this.gap;
    const lines = from === to ? `Line ${from} is` : `Lines ${from} to ${to} are`;
    const rows = count(marked, "marked row or screen is", "marked rows or screens are");
    if (from > 0) this.aside(`${lines} left out.`);
    if (marked > 0) this.aside(`${rows} left out here.`);
    if (other > 0) {
      this.aside(`${count(other, "other row is", "other rows are")} left out here.`);
    }
    this.gap = { from: 0, to: 0, marked: 0, other: 0 };
  }
}
