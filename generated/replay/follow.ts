// <<file: replay/follow.ts>> from appendices/replay/following.lit.md. Generated: do not edit.
import { hostname } from "node:os";
import type { Events, Fields } from "../format/events.js";
import { isLocked, type Patience } from "../system/live.js";

export class Follower implements Patience {
  private details: Fields = {};
  private isOver = false;
  private readonly lock: { wasHeld?: boolean; isHeld?: boolean; at: number } = {
    at: -Infinity,
  };

  /** With `session`, only that session's events are seen, and we stop at its end. */
  constructor(private readonly session?: number) {}

  // <<Watch for the end of a session>>
  async *watch(events: Events): Events {
    for await (const batch of events) {
      for (const event of batch) {
        if (event.type === "begin") [this.details, this.isOver] = [{}, false];
        if (event.type === "details") this.details = event.fields;
        if (event.type === (this.details.seal ? "seal" : "end")) this.isOver = true;
      }
      yield batch;
    }
  }

  withFile(inode: bigint): number {
    const { lock, details } = this;
    if (this.isOver) return 0;
    if (performance.now() - lock.at > 250) {
      [lock.isHeld, lock.at] = [isLocked(inode), performance.now()];
      lock.wasHeld ||= lock.isHeld === true;
    }
    if (lock.isHeld || (details.seal === undefined && !this.session)) return Infinity;
    if (lock.wasHeld) return 0;
    const isLocal = details.host === undefined || details.host === hostname();
    return lock.isHeld === false && isLocal ? 5000 : 240_000;
  }
}
