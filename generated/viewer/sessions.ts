// <<file: viewer/sessions.ts>> from appendices/viewer/document.lit.md. Generated: do not edit.
import { milliseconds } from "../format/clock.js";
import { withoutSecrets } from "../redact/events.js";
import { numberEntries } from "../report/numbering.js";
import {
  type Exhibit, maskFinding, type ReportRequest, sessionsOf,
} from "../report/request.js";
import { cautionOf, CAUTIONS } from "../report/sections/cover.js";
import { maskEntry } from "../secrets/mask.js";
import type { SessionFacts } from "../timeline/first-pass.js";
import type { PageSession } from "./data.js";
import { entryItem, type ListItem, warningItem } from "./items.js";
import { millisecondOf, type ReelMaker, type ViewedPart } from "./reels.js";

export interface ViewedSession {
  readonly index: PageSession;
  readonly facts: SessionFacts;
  readonly exhibit: Exhibit;
  readonly items: ListItem[];
}

// <<The sessions of all files>>
export function sessionsToView(
  exhibits: readonly Exhibit[], request: ReportRequest, part: ViewedPart, maker: ReelMaker,
): ViewedSession[] {
  const numbered = numberEntries(exhibits, request.folders.length > 0);
  return exhibits.flatMap((exhibit, at) => {
    const numbers = numbered[at]?.flatMap(({ entries }) => entries.slice(1)).values();
    const { entries, secrets } = exhibit.firstPass;
    const { items, cautions } = warningsOf(exhibit, request);
    for (const entry of entries) {
      const caution = cautionOf(entry, exhibit, request);
      if (entry.kind === "keys" && !entry.unexplained) continue;
      const own = entry.kind === "keys" ? undefined : numbers?.next().value;
      const [masked] = maskEntry(entry, secrets);
      items(entry.session).push(entryItem(masked, own, caution && CAUTIONS[caution]));
    }
    const made = reelsOf(exhibit, maker);
    return [...sessionsOf(exhibit)].flatMap((facts) => {
      // <<Put one session together>>
      const { session, zone, clockSteps } = facts;
      const { reels = [], notes = [] } = made.get(session) ?? {};
      const [from, to] = [part.from, Math.min(millisecondOf(facts.duration), part.to)];
      if (from > to || reels.length === 0) return [];
      const steps = clockSteps.map(({ time, seconds }) =>
        warningItem(millisecondOf(time), `the wall clock stepped by ${seconds} s`));
      const all = [...steps, ...notes.map((note) => warningItem(...note)), ...items(session)];
      const name = `${exhibit.name}, session ${session}`;
      const caution = cautions.get(session);
      return {
        index: { name, from, to, origins: originsOf(facts), zone, caution, reels },
        facts, exhibit,
        items: all.filter(({ time }) => time >= from && time <= to)
          .sort((a, b) => a.time - b.time),
      };
    });
  });
}

// <<The reels of one file>>
function reelsOf(
  { firstPass: { events, secrets }, format }: Exhibit, maker: ReelMaker,
): Map<number, ReturnType<ReelMaker["endSession"]>> {
  const made = new Map<number, ReturnType<ReelMaker["endSession"]>>();
  let session: number | undefined;
  const isOpen = secrets.shown && !secrets.choices.mask?.length;
  for (const event of isOpen ? events : withoutSecrets(events, format, secrets)) {
    if (session !== undefined && session !== event.session) {
      made.set(session, maker.endSession());
    }
    session = event.session;
    maker.see(event);
  }
  if (session !== undefined) made.set(session, maker.endSession());
  return made;
}

// <<The warnings of one file>>
const MOST_WARNINGS = 200;

function warningsOf(exhibit: Exhibit, request: ReportRequest): {
  items: (session: number) => ListItem[]; cautions: Map<number, PageSession["caution"]>;
} {
  const lists = new Map<number, ListItem[]>();
  const items = (session: number): ListItem[] =>
    lists.get(session) ?? (lists.set(session, []), items(session));
  const cautions = new Map<number, PageSession["caution"]>();
  for (const event of exhibit.firstPass.events) {
    const [list, time] = [items(event.session), millisecondOf(event.time)];
    const warn = (text: string): void => {
      if (list.length === MOST_WARNINGS) text = "further warnings are not listed";
      if (list.length > MOST_WARNINGS) return;
      list.push(warningItem(time, maskFinding(text, exhibit).slice(0, 400)));
    };
    if (event.type === "damage") warn(event.message);
    if (event.type === "redaction") warn(`redacted: ${event.fields.reason}`);
    const isShown = /^(output|input|resize)$/.test(event.type);
    if (!isShown || cautions.has(event.session)) continue;
    const caution = cautionOf(event, exhibit, request);
    if (!caution) continue;
    cautions.set(event.session, { time, words: CAUTIONS[caution] });
    list.push(warningItem(time, `from here on, the session is ${CAUTIONS[caution]}`));
  }
  return { items, cautions };
}

// <<The wall clock of a session>>
function originsOf({ start, clockSteps }: SessionFacts): PageSession["origins"] {
  if (!start) return [];
  let origin = milliseconds(start);
  const first: [number, number] = [0, origin];
  return [first, ...clockSteps.map(({ time, seconds }): [number, number] =>
    [millisecondOf(time), (origin += 1000 * seconds)])];
}
