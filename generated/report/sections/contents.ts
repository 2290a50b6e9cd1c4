// <<file: report/sections/contents.ts>> from appendices/report/sections/contents.lit.md. Generated: do not edit.
import type { Entry } from "../../finder/entry.js";
import type { Fact } from "../document.js";
import type { Exhibit, ReportRequest } from "../request.js";
import { type Caution, CAUTIONS, CoverSpans } from "./cover.js";
import { count } from "./words.js";

/** A way in which the report departs from the bytes, or cannot be sure. */
export type Departure =
  | "masked" | "shortened" | "concealed" | "overwritten" | "screen" | "limited"
  | "uncertain" | "unowned" | "unexplained" | "apart" | "programs";

export class ReportContents {
  /** Of the widest window. */
  columns = 80;
  /** How many sessions have a part whose commands cannot be established. */
  gaps = 0;
  /** The names of the finder's rules that decided an entry. */
  readonly rules = new Set<string>();
  private uncertain = 0;
  private readonly kinds = new Map<Caution | undefined, Map<string, number>>();
  private readonly departures = new Map<Departure, Set<number>>();
  private readonly spans = new Map<Exhibit, CoverSpans>();

  constructor(private readonly request: ReportRequest) {}

  // <<Note what the report contains>>
  count(entry: Entry, caution: Caution | undefined): void {
    const kinds = this.kinds.get(caution) ?? new Map<string, number>();
    this.kinds.set(caution, kinds.set(kindOf(entry), (kinds.get(kindOf(entry)) ?? 0) + 1));
    if (!caution && !entry.certain) this.uncertain++;
  }

  note(departure: Departure, entry: number): void {
    const entries = this.departures.get(departure) ?? new Set<number>();
    this.departures.set(departure, entries.add(entry));
  }

  spansOf(exhibit: Exhibit): CoverSpans {
    const spans = this.spans.get(exhibit) ?? new CoverSpans(exhibit, this.request);
    this.spans.set(exhibit, spans);
    return spans;
  }

  // <<The report's contents in words>>
  summary(): string {
    const gaps = `commands cannot be established in ${count(this.gaps, "session")}`;
    const doubts = `${count(this.uncertain, "of these is", "of these are")} not certain`;
    const parts = [
      kindsInWords(this.kinds.get(undefined)), this.uncertain > 0 && doubts,
      this.gaps > 0 && gaps,
    ];
    const none = this.kinds.size > 0 ? "no entry but those set apart" : "no commands";
    return parts.filter(Boolean).join("; ") || none;
  }

  setApart(): Fact[] {
    return [...this.kinds].flatMap(([caution, kinds]) =>
      caution ? {
        label: "Set apart", value: kindsInWords(kinds), note: CAUTIONS[caution],
      } : []);
  }

  warnings(): string[] {
    const leads = [
      ["concealed", "concealed text in"], ["overwritten", "overwritten text in"],
      ["unexplained", "unexplained keys after"], ["limited", "a limit was reached in"],
    ] as const;
    const parts = leads
      .filter(([departure]) => this.departures.has(departure))
      .map(([departure, lead]) => `${lead} ${this.places(departure)}`);
    return parts.length > 0 ? [parts.join("; ")] : [];
  }

  where(departure: Departure): string {
    if (!this.departures.has(departure)) return "No entry is affected.";
    return `See ${this.places(departure)}.`;
  }

  private places(departure: Departure): string {
    const all = this.departures.get(departure) ?? new Set();
    const numbers = [...all].filter((number) => number > 0).sort((a, b) => a - b);
    const more = numbers.length > 20 ? ` and ${numbers.length - 20} more` : "";
    const listed =
      (numbers.length > 1 ? "entries " : "entry ") + numbers.slice(0, 20).join(", ");
    const parts = [
      all.has(0) && "output before any entry", numbers.length > 0 && listed + more,
    ];
    return parts.filter(Boolean).join(", and ");
  }
}

// <<The kinds of entry, as the report counts them>>
const KINDS = {
  command: ["command"], cancelled: ["cancelled line"], note: ["note"], secret: ["secret"],
  input: ["line of input to a program", "lines of input to programs"],
} as const;

export const kindOf = ({ kind, status }: Entry): Entry["kind"] | "cancelled" =>
  status === "cancelled" && kind !== "secret" ? "cancelled" : kind;

function kindsInWords(kinds: Map<string, number> | undefined): string {
  const parts = Object.entries(KINDS).flatMap(([kind, [one, many]]) => {
    const number = kinds?.get(kind);
    return number ? count(number, one, many) : [];
  });
  return parts.join(", ");
}
