// <<file: report/sections/contents.ts>> from appendices/report/sections/contents.lit.md. Generated: do not edit.
import type { Entry } from "../../finder/entry.js";
import { count } from "./words.js";

export type Departure =
  "masked" | "shortened" | "concealed" | "overwritten" | "screen" | "limited" | "uncertain";

const KINDS = {
  command: ["command"], cancelled: ["cancelled line"], note: ["note"], secret: ["secret"],
  input: ["line of input to a program", "lines of input to programs"],
  keys: ["run of keys that made no line", "runs of keys that made no line"],
} as const;

export class ReportContents {
  entries = 0;
  /** Of the widest window. */
  columns = 80;
  private gaps = 0;
  /** The current entry; 0 is the output before a session's first. */
  private current = 0;
  private readonly kinds = new Map<string, number>();
  private readonly marks = new Map<Departure, Set<number>>();

  beginSession(hasGap: boolean): void {
    this.current = 0;
    if (hasGap) this.gaps++;
  }

  beginEntry(kind: keyof typeof KINDS): number {
    this.kinds.set(kind, (this.kinds.get(kind) ?? 0) + 1);
    this.current = ++this.entries;
    return this.current;
  }

  mark(mark: Departure): void {
    this.marks.set(mark, (this.marks.get(mark) ?? new Set<number>()).add(this.current));
  }

  // <<The report's contents in words>>
  summary(): string {
    const parts = Object.entries(KINDS).flatMap(([kind, [one, many]]) => {
      const number = this.kinds.get(kind);
      return number ? count(number, one, many) : [];
    });
    const gaps = `commands cannot be established in ${count(this.gaps, "session")}`;
    return (
      [parts.join(", "), this.gaps > 0 && gaps].filter(Boolean).join("; ") || "no commands"
    );
  }

  warnings(): string[] {
    const lead = {
      concealed: "concealed text", overwritten: "overwritten text",
      limited: "a limit was reached",
    };
    const parts = (["concealed", "overwritten", "limited"] as const)
      .filter((mark) => this.marks.has(mark))
      .map((mark) => `${lead[mark]} in ${this.places(mark)}`);
    return parts.length > 0 ? [parts.join("; ")] : [];
  }

  where(mark: Departure): string {
    return this.marks.has(mark) ? `See ${this.places(mark)}.` : "No entry is affected.";
  }

  private places(mark: Departure): string {
    const all = this.marks.get(mark) ?? new Set();
    const numbers = [...all].filter((number) => number > 0);
    const more = numbers.length > 20 ? ` and ${numbers.length - 20} more` : "";
    const listed =
      (numbers.length > 1 ? "entries " : "entry ") + numbers.slice(0, 20).join(", ");
    const parts = [
      all.has(0) && "output before any entry", numbers.length > 0 && listed + more,
    ];
    return parts.filter(Boolean).join(", and ");
  }
}

export const kindOf = ({ kind, status }: Entry): keyof typeof KINDS =>
  status === "cancelled" && kind !== "secret" ? "cancelled" : kind;
