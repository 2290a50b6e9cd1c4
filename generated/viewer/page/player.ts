// <<file: viewer/page/player.ts>> from appendices/viewer/page/player.lit.md. Generated: do not edit.
import { TerminalDisplay } from "./display.js";
import { byId, sessionAt } from "./elements.js";
import { type PageScreen, pageScreenAt } from "./screens.js";

export class PagePlayer {
  session = 0;
  time = 0;
  isPlaying = false;
  screen: PageScreen | undefined;
  readonly display = new TerminalDisplay();
  /** Called once a moment is on the screen. */
  readonly onMoment: (() => void)[] = [];
  private moves = 0;
  private runs = 0;

  async goTo(time = this.time, session = this.session): Promise<void> {
    const [move, { from, to }] = [++this.moves, sessionAt(session)];
    [this.session, this.time] = [session, Math.max(from, Math.min(Math.round(time), to))];
    const screen = await pageScreenAt(sessionAt(session), this.time);
    if (move === this.moves) await this.display.draw(screen, byId("reveal").checked);
    if (move !== this.moves) return;
    this.screen = screen;
    for (const listener of this.onMoment) listener();
  }

  // <<Play and pause>>
  async play(): Promise<void> {
    const run = ++this.runs;
    this.isPlaying = true;
    if (this.time >= sessionAt(this.session).to) await this.goTo(0);
    for (let last = performance.now(); ; ) {
      await new Promise(requestAnimationFrame);
      if (run !== this.runs) return;
      const [now, speed] = [performance.now(), Number(byId("speed").value)];
      let time = this.time + Math.max(1, Math.min(now - last, 250) * speed);
      const { since = 0, until = 0 } = this.screen ?? {};
      const isIdle = this.time >= since + 1000 * speed && this.time < until;
      if (isIdle && byId("skip").checked) time = Math.max(time, until);
      if (time >= sessionAt(this.session).to) return this.pause(time);
      last = now;
      await this.goTo(time);
    }
  }

  pause(time = this.time, session = this.session): Promise<void> {
    this.runs++;
    this.isPlaying = false;
    return this.goTo(time, session);
  }
}
