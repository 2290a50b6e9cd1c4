// <<file: report/sections/table.ts>> from appendices/report/sections/table.lit.md. Generated: do not edit.
import type { Entry } from "../../finder/entry.js";
import { SECOND } from "../../format/events.js";
import { Spool, type Store } from "../../timeline/store.js";
import type { Fact, IndexColumn, ReportBlock } from "../document.js";
import { kindOf } from "./contents.js";
import { type Caution, CAUTIONS } from "./cover.js";
import { clip } from "./words.js";

// <<The cells of a row of the table>>
const HEADS = ["Time (UTC)", "Kind", "Basis", "Exit", "Set apart"];

function cellsOf(entry: Entry, caution: Caution | undefined): string[] {
  const basis = entry.basis + (entry.certain ? "" : "?");
  return [
    shortTime(entry), kindOf(entry), basis, `${entry.exitStatus ?? ""}`, caution ?? "",
  ];
}

const shortTime = ({ time, elapsed }: Entry): string =>
  time?.replace("T", " ").slice(0, -5) ?? `+${(elapsed / SECOND).toFixed(3)} s`;

function firstLine({ text }: Entry): string {
  const [first = "", ...more] = text?.split("\n", 2) ?? ["[not printed]"];
  return more.length > 0 && first.length <= 200 ? `${first} […]` : clip(first, 200);
}

export class CommandTable {
  private readonly rows: Spool<ReportBlock>;
  private readonly notes: Spool<Fact>;
  private readonly longest = HEADS.map(() => "");

  constructor(store: Store) {
    [this.rows, this.notes] = [new Spool(store), new Spool(store)];
  }

  // <<Add to the table of commands>>
  say(block: ReportBlock): void {
    this.rows.push(block);
  }

  add(number: number | undefined, entry: Entry, caution: Caution | undefined): void {
    const [cells, text] = [cellsOf(entry, caution), firstLine(entry)];
    cells.forEach((cell, at) => {
      if (cell.length > (this.longest[at]?.length ?? 0)) this.longest[at] = cell;
    });
    this.rows.push({ type: "index", number, cells, text, flagged: !!caution }, text.length);
    if (entry.kind !== "note" || entry.status === "cancelled") return;
    const value = entry.text ?? "";
    const time = shortTime(entry) + (entry.time ? " UTC" : "");
    const note = [time, caution && CAUTIONS[caution], !entry.certain && "not certain"]
      .filter(Boolean).join("; ");
    this.notes.push({ label: `Entry ${number}`, value, exact: true, note }, value.length);
  }

  // <<Give the table of commands>>
  columns(): IndexColumn[] {
    const all = HEADS.map((head, at) => ({ head, longest: this.longest[at] ?? "" }));
    return all.filter(({ longest }) => longest !== "");
  }

  *blocks(): Generator<ReportBlock> {
    for (const block of this.rows) {
      if (block.type !== "index") yield block;
      else yield { ...block, cells: block.cells.filter((_, at) => this.longest[at]) };
    }
    const facts = [...this.notes];
    if (facts.length === 0) return;
    yield { type: "heading", level: 2, text: "The examiner's notes" };
    yield { type: "facts", facts };
  }
}
