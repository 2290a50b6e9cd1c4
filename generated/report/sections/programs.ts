// <<file: report/sections/programs.ts>> from appendices/report/sections/programs.lit.md. Generated: do not edit.
import { maskRun } from "../../processes/masking.js";
import type { ProgramRun } from "../../processes/run.js";
import { commandLineOf, inGroups, inTreeOrder, remarksOn } from "../../processes/tree.js";
import { type SessionFacts, timeIn } from "../../timeline/first-pass.js";
import { type Fact, type FrameRow, PLAIN_PRINT, type ReportBlock } from "../document.js";
import type { Exhibit, ReportRequest } from "../request.js";
import { cautionOf, CAUTIONS } from "./cover.js";
import { count, quote, when } from "./words.js";

export const MOST_PROGRAMS = 12;
const MOST_UNEXPLAINED = 100;
const REST = `not listed here; "forscript processes" lists all`;

export interface ProgramList {
  readonly first: ProgramRun[];
  all: number;
}

// <<Sort a session's programs by entry>>
/** Takes the session's share of `runs`, which holds those of the whole file. */
export function programsByEntry(
  session: SessionFacts, runs: Iterator<ProgramRun>, { firstPass }: Exhibit,
): Map<number, ProgramList> {
  const lists = new Map<number, ProgramList>();
  for (const group of inGroups(runs, session.processes?.runs)) {
    for (const run of inTreeOrder(group)) {
      if (run.isFirst && run.entry === undefined) continue;
      const entry = run.cover === session.cover ? (run.entry ?? 0) : 0;
      const list = lists.get(entry) ?? { first: [], all: 0 };
      lists.set(entry, list);
      const most = entry > 0 ? MOST_PROGRAMS : MOST_UNEXPLAINED;
      if (++list.all <= most) list.first.push(maskRun(run, firstPass.secrets));
    }
  }
  return lists;
}

// <<The programs that an entry started>>
export function startedBlocks(
  list: ProgramList | undefined, typed: string | undefined, uid: number,
  request: ReportRequest,
): ReportBlock[] {
  const [only] = list?.all === 1 ? list.first : [];
  if (!list || (only && commandLineOf(only) === typed && (only.euid ?? only.uid) === uid)) {
    return [];
  }
  const rows = list.first.flatMap((run): FrameRow[] => {
    const text = "  ".repeat(Math.min(run.depth, 12)) + quote(lineOf(run), request);
    if (text.trim() === "") return [{ aside: "One whose name and arguments were missed." }];
    const user = (run.euid ?? run.uid) === uid ? [] : [userOf(run)];
    const remarks = [...user, ...remarksOn(run)].filter((remark) => remark !== "exit 0");
    const row = { label: "started", runs: [{ text, style: PLAIN_PRINT }] };
    return remarks.length > 0 ? [
      row, { aside: `That one: ${remarks.join("; ")}.` },
    ] : [row];
  });
  const more = list.all - list.first.length;
  if (more > 0) rows.push({ aside: `${count(more, "more is", "more are")} ${REST}.` });
  const caption = { aside: "Programs that this started, as the kernel reported them:" };
  return [{ type: "frame", role: "output", rows: [caption, ...rows] }];
}

const lineOf = (run: ProgramRun): string => commandLineOf(run) ?? run.exe ?? "";

function userOf({ uid, euid = uid, user = "" }: ProgramRun): string {
  if (euid === undefined) return "its user is not known";
  const name = euid === uid && /^[\w.-]{1,32}$/.test(user) ? ` (${user})` : "";
  return `ran as uid ${euid}${name}`;
}

// <<The programs that no entry explains>>
export function* unexplainedPrograms(
  exhibit: Exhibit, request: ReportRequest, isNamed: boolean,
): Generator<ReportBlock> {
  const runs = exhibit.firstPass.runs[Symbol.iterator]();
  for (const session of exhibit.firstPass.sessions) {
    const list = programsByEntry(session, runs, exhibit).get(0);
    if (!list) continue;
    const place = `session ${session.session}${isNamed ? ` of ${exhibit.name}` : ""}`;
    yield { type: "heading", level: 2, text: `Other programs that ran in ${place}` };
    const facts = list.first.map((run): Fact => {
      const caution = cautionOf(run, exhibit, request);
      const note = [
        when(timeIn(session, run.elapsed), session.zone, run.elapsed), userOf(run),
        ...remarksOn(run), ...(caution ? [CAUTIONS[caution]] : []),
      ].join("; ");
      const label = run.entry === undefined ? "Unexplained" : "Set apart";
      return { label, value: quote(lineOf(run), request), exact: true, note };
    });
    yield { type: "facts", facts };
    const more = list.all - list.first.length;
    if (more === 0) continue;
    yield { type: "remark", text: `${count(more, "more is", "more are")} ${REST}.` };
  }
}
