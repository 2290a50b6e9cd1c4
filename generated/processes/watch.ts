// <<file: processes/watch.ts>> from appendices/processes/recording.lit.md. Generated: do not edit.
import { describeError } from "../format/errors.js";
import type { Launch } from "../record/header.js";
import type { Session } from "../record/session.js";
import { monotonicTime, ProcessConnector } from "../system/process-events.js";
import { Descendants } from "./descendants.js";
import { Notices } from "./notices.js";

export function prepareWatch(launch: Launch): (session: Session) => void {
  let connector: ProcessConnector;
  try {
    connector = new ProcessConnector();
  } catch (cause) {
    const remedy =
      "run forscript as root on the host itself, not in a container, with a kernel " +
      "that has CONFIG_PROC_EVENTS; or record without --processes";
    throw new Error(`--processes: ${describeError(cause)}; ${remedy}`, { cause });
  }
  launch.fields = { ...launch.fields, processes: "yes" };
  return (session) => session.onStart.push((pid) => watch(connector, session, pid));
}

// <<Watch the child's descendants>>
const EVENTS_A_TURN = 64;

function watch(connector: ProcessConnector, session: Session, child: number): void {
  const notices = new Notices(session.journal, session.settings.omitSecrets);
  const descendants = new Descendants(child, notices);
  let timer: NodeJS.Timeout | undefined;
  // <<Take the events that wait>>
  /** Returns the time up to which all events have been taken. */
  const take = (most: number): bigint => {
    let known = 0n;
    for (let left = most; left > 0; left--) {
      const now = monotonicTime();
      const event = connector.next();
      if (event === "lost") descendants.lose();
      else if (event) descendants.see(event);
      else return descendants.catchUp(now);
      if (event !== "lost") known = event.time;
    }
    return known;
  };
  const turn = (): void => {
    notices.write(take(EVENTS_A_TURN));
    if (!notices.areWaiting || timer) return;
    timer = session.after(Notices.SETTLING, () => {
      timer = undefined;
      turn();
    });
  };
  connector.watch(() => session.guard(turn));
  session.onEnding.push(() => {
    // <<Write the last notices>>
    const deadline = monotonicTime() + 100_000_000n;
    const ended = monotonicTime();
    try {
      for (let known = 0n; known < ended; ) known = take(EVENTS_A_TURN);
      while (descendants.has(child) && monotonicTime() < deadline) take(EVENTS_A_TURN);
      notices.write();
    } finally {
      clearTimeout(timer);
      connector.close();
    }
  });
}
