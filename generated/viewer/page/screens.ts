// <<file: viewer/page/screens.ts>> from appendices/viewer/page/player.lit.md. Generated: do not edit.
import type { PageSession, Reel } from "../data.js";
import { unpacked } from "./unpack.js";

export interface PageScreen {
  columns: number;
  rows: string[];
  cursor: number;
  /** The time of its last change, and of the next. */
  since: number;
  until: number;
}

export async function pageScreenAt(
  session: PageSession, time: number,
): Promise<PageScreen> {
  const at = Math.max(0, session.reels.findLastIndex(({ from }) => from <= time));
  const until = session.reels[at + 1]?.from ?? session.to;
  const screen: PageScreen = { columns: 0, rows: [], cursor: -1, since: 0, until };
  let height = 0;
  for (const next of (await unpacked(session.reels[at] as Reel)).changes) {
    if (next.time > time && height > 0) {
      screen.until = next.time;
      break;
    }
    const { scroll, rows, cursor, size } = next;
    if (size) [screen.columns, height] = size;
    screen.rows.splice(0, scroll);
    for (const [y, row] of rows) screen.rows[y] = row;
    screen.rows.length = height;
    [screen.cursor, screen.since] = [cursor, next.time];
  }
  return { ...screen, rows: Array.from(screen.rows, (row) => row ?? "") };
}
