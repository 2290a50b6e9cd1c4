// <<file: record/idle.ts>> from appendices/record/idle.lit.md. Generated: do not edit.
import { Screensaver } from "./screensaver.js";
import type { Session } from "./session.js";

const LONGEST_TIMER = 2 ** 31 - 1;

export function watchIdle(session: Session, seconds: number, command?: string): void {
  const { relay } = session;
  const saver = command === undefined ? undefined : new Screensaver(session, command);
  const timer = session.after(Math.min(seconds * 1000, LONGEST_TIMER), () => {
    if (relay.screen.pending > 0 || !session.isRunning) return void timer.refresh();
    session.act({ act: "idle", seconds: `${seconds}` });
    if (saver) saver.start(() => timer.refresh());
    else session.stop({ reason: "idle", cause: `it was idle for ${seconds} s` });
  });
  // <<Let activity put off the timer, and end the screensaver>>
  relay.onActivity = (kind, data) => {
    timer.refresh();
    const woke = saver?.stop(kind) ?? false;
    if (kind === "output") saver?.follow(data);
    return woke && session.route.outer?.fd === 0;
  };
  session.onEnding.push(() => saver?.stop("end"));
}
