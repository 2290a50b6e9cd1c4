// <<file: report/sections/table.ts>> from appendices/report/sections/table.lit.md. Generated: do not edit.
import type { Entry } from "../../finder/entry.js";
import { SECOND } from "../../format/events.js";
import { Spool, type Store } from "../../timeline/store.js";
import { mergeByTime } from "../../timeline/windows.js";
import { type Fact, type IndexColumn, orderOf, type ReportBlock } from "../document.js";
import { kindOf } from "./contents.js";
import { CAUTIONS } from "./cover.js";
import type { EntrySetting } from "./entry.js";
import { clip, LONGEST_VALUE } from "./words.js";

// <<The cells of a row of the table>>
const HEADS = ["Time (UTC)", "Window", "Kind", "Basis", "Exit", "Set apart"];

function cellsOf(entry: Entry, { window = "", caution }: EntrySetting): string[] {
  const basis = entry.basis + (entry.certain ? "" : "?");
  const exit = `${entry.exitStatus ?? ""}`;
  return [shortTime(entry), window, kindOf(entry), basis, exit, caution ?? ""];
}

const shortTime = ({ time, elapsed }: Entry): string =>
  time?.replace("T", " ").slice(0, -5) ?? `+${(elapsed / SECOND).toFixed(3)} s`;

function firstLine({ text }: Entry): string {
  const [first = "", ...more] = text?.split("\n", 2) ?? ["[not printed]"];
  return more.length > 0 && first.length <= 200 ? `${first} […]` : clip(first, 200);
}

export class CommandTable {
  /** The rows of each file. */
  private readonly rows: Spool<ReportBlock>[] = [];
  private readonly notes: [number: number, note: Fact][] = [];
  private readonly longest = HEADS.map(() => "");

  constructor(private readonly store: Store) {}

  // <<Add to the table of commands>>
  beginFile(): void {
    this.rows.at(-1)?.flush();
    this.rows.push(new Spool(this.store));
  }

  say(block: ReportBlock): void {
    this.rows.at(-1)?.push(block, 200);
  }

  add(entry: Entry, setting: EntrySetting): void {
    const { number, caution } = setting;
    const [cells, text] = [cellsOf(entry, setting), firstLine(entry)];
    cells.forEach((cell, at) => {
      if (cell.length > (this.longest[at]?.length ?? 0)) this.longest[at] = cell;
    });
    this.say({ type: "index", number, cells, text, flagged: !!caution });
    if (!number || kindOf(entry) !== "note") return;
    const value = clip(entry.text ?? "", LONGEST_VALUE);
    const time = shortTime(entry) + (entry.time ? " UTC" : "");
    const note = [time, caution && CAUTIONS[caution], !entry.certain && "not certain"]
      .filter(Boolean).join("; ");
    this.notes.push([number, { label: `Entry ${number}`, value, exact: true, note }]);
  }

  // <<Give the table of commands>>
  columns(): IndexColumn[] {
    const all = HEADS.map((head, at) => ({ head, longest: this.longest[at] ?? "" }));
    return all.filter(({ longest }) => longest !== "");
  }

  *blocks(): Generator<ReportBlock> {
    for (const block of mergeByTime(this.rows, orderOf)) {
      if (block.type !== "index") yield block;
      else yield { ...block, cells: block.cells.filter((_, at) => this.longest[at]) };
    }
    const facts = this.notes.sort(([one], [other]) => one - other).map(([, fact]) => fact);
    if (facts.length === 0) return;
    yield { type: "heading", level: 2, text: "The examiner's notes" };
    yield { type: "facts", facts };
  }
}
