// <<file: replay/pace.ts>> from appendices/replay/index.lit.md. Generated: do not edit.
const [SLOWEST, FASTEST] = [1 / 1024, 1024];
const LONGEST_TIMER = 2 ** 31 - 1;

export class Pace {
  /** The position in the recording was `origin` when the clock showed `anchor`. */
  private origin = 0;
  private anchor = performance.now();
  /** The time of the latest event asked about, and the time up to which nothing waits. */
  private latest = 0;
  private skipped = -1;
  private paused = false;
  private steps = 0;
  private wake: (() => void) | undefined;

  constructor(
    private speed: number,
    private readonly longest: number,
  ) {}

  private get position(): number {
    return this.origin + (this.paused ? 0 : (performance.now() - this.anchor) * this.speed);
  }

  // <<Decide whether an event is due>>
  isDue(time: number): boolean {
    if (time > this.latest) {
      this.origin += Math.max(0, time - this.latest - this.longest * this.speed);
      this.latest = time;
    }
    if (time <= this.skipped) return true;
    if (!this.paused) return this.longest === 0 || time <= this.position;
    if (this.steps === 0) return false;
    this.steps--;
    this.origin = time;
    return true;
  }

  excuse(writing: () => void): void {
    const before = performance.now();
    writing();
    const held = performance.now() - before;
    if (held > 100) this.anchor += held;
  }

  // <<Sleep until it may be>>
  sleep(time: number): Promise<void> {
    const wait = this.paused ? Infinity : (time - this.position) / this.speed;
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, Math.min(Math.ceil(wait), LONGEST_TIMER));
      this.wake = () => {
        clearTimeout(timer);
        resolve();
      };
    });
  }

  // <<What the viewer can do to the pace>>
  private restart(at = Math.min(this.position, this.latest)): void {
    this.origin = at;
    this.anchor = performance.now();
    this.wake?.();
  }

  pause(paused = !this.paused): void {
    this.restart();
    this.paused = paused;
    this.steps = 0;
  }

  step(): void {
    this.restart();
    this.paused = true;
    this.steps++;
  }

  scale(factor: number): void {
    this.restart();
    const speed = this.speed * factor;
    if (factor > 1 ? speed <= FASTEST : speed >= SLOWEST) this.speed = speed;
  }

  skip(length: number): void {
    this.skipTo(Math.min(this.position, this.latest) + length);
  }

  skipTo(time: number): void {
    this.restart(time);
    this.skipped = time;
    this.latest = Math.max(this.latest, time);
  }
}
