// <<file: viewer/page/text.ts>> from appendices/viewer/page/text.lit.md. Generated: do not edit.
import type { PageSession } from "../data.js";
import { linkTo, shortTime } from "../times.js";
import { byId, element, sessionAt } from "./elements.js";
import type { PagePlayer } from "./player.js";
import { type NumberedLine, unpacked } from "./unpack.js";

const AROUND = 100;

export class TextPanel {
  /** The line that a link has named. */
  wanted: number | undefined;
  private middle = 0;
  private shownAt = 0;
  private turns = 0;

  constructor(private readonly player: PagePlayer) {
    byId("earlier").onclick = () => this.show(this.middle - AROUND);
    byId("later").onclick = () => this.show(this.middle + AROUND);
    player.onMoment.push(() => {
      if (player.isPlaying && performance.now() < this.shownAt + 400) return;
      const { wanted } = this;
      [this.shownAt, this.wanted] = [performance.now(), undefined];
      void this.show(wanted, wanted);
    });
  }

  // <<Show the text around a line>>
  private async show(line?: number, chosen?: number): Promise<void> {
    const [turn, { session: at, time }] = [++this.turns, this.player];
    const session = sessionAt(at);
    const middle = line ?? (await linesUntil(session, time));
    const [from, to] = [middle - AROUND, middle + AROUND];
    const lines = await linesBetween(session, from, to);
    if (turn !== this.turns) return;
    const reveals = byId("reveal").checked;
    const shown = lines.filter(({ kind }) => reveals || kind !== "overwritten");
    const rows = shown.map((one) => {
      const link = element("a", "", shortTime(session, one.time));
      link.href = `${linkTo(at, one.time)}&line=${one.number}`;
      link.tabIndex = -1;
      const row = element("div", one.kind, link, lineElement(one, session));
      row.classList.toggle("coming", one.time > time);
      row.classList.toggle("chosen", one.number === chosen);
      return row;
    });
    this.middle = middle;
    byId("lines").replaceChildren(...rows);
    byId("earlier").hidden = from <= 0;
    byId("later").hidden = !session.reels.some((reel) => reel.firstLine + reel.lines > to);
    const focus = rows[shown.findIndex(({ number }) => number >= middle)] ?? rows.at(-1);
    byId("text").scrollTop = (focus?.offsetTop ?? 0) - byId("text").clientHeight / 3;
  }
}

// <<Finding lines in the reels>>
/** The number of the first line that was written after `time`. */
async function linesUntil({ reels }: PageSession, time: number): Promise<number> {
  const reel = reels.find((one) => one.linesUntil > time);
  const later = reel && (await unpacked(reel)).lines.find((line) => line.time > time);
  return later?.number ?? reels.reduce((sum, { lines }) => sum + lines, 0);
}

async function linesBetween(
  { reels }: PageSession, from: number, to: number,
): Promise<NumberedLine[]> {
  const wanted = reels.filter(({ firstLine, lines }) =>
    lines > 0 && firstLine < to && firstLine + lines > from);
  const all = (await Promise.all(wanted.map(unpacked))).flatMap(({ lines }) => lines);
  return all.filter(({ number }) => number >= from && number < to);
}

// <<A line as elements>>
export function labelsOf(
  { kind, concealed, time }: NumberedLine, { caution }: PageSession,
): HTMLElement[] {
  const labels = [
    kind === "recorder" ? "the recorder's message" : kind,
    concealed.length > 0 && "concealed",
    caution && time >= caution.time && caution.words,
  ];
  return labels.flatMap((label) => (label ? [element("span", "label", label)] : []));
}

function lineElement(one: NumberedLine, session: PageSession): HTMLElement {
  const { text, concealed } = one;
  const code = element("code", "");
  let done = 0;
  for (const [from, to] of concealed) {
    const hidden = byId("reveal").checked ? text.slice(from, to) : " ".repeat(to - from);
    code.append(text.slice(done, from), element("mark", "concealed", hidden));
    done = to;
  }
  code.append(text.slice(done), ...labelsOf(one, session));
  return code;
}
