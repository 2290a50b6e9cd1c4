// <<file: viewer/page/entries.ts>> from appendices/viewer/page/controls.lit.md. Generated: do not edit.
import { byId, element, INDEX, sessionAt } from "./elements.js";
import type { PagePlayer } from "./player.js";

export interface ListedItem {
  readonly node: HTMLElement;
  readonly session: number;
  readonly time: number;
}

export class EntryList {
  readonly items = [...document.querySelectorAll<HTMLElement>("li[data-time]")].map(
    (node): ListedItem =>
      ({ node, session: Number(node.dataset.session), time: Number(node.dataset.time) }));
  private current: ListedItem | undefined;
  private marked: number | undefined;

  constructor(private readonly player: PagePlayer) {
    player.onMoment.push(() => this.follow());
  }

  // <<Follow the playback in the list>>
  choose(node: Element | null | undefined): void {
    const chosen = this.items.find((item) => item.node === node);
    if (chosen === this.current) return;
    this.current?.node.removeAttribute("aria-current");
    this.current = chosen;
    if (!chosen) return;
    chosen.node.ariaCurrent = "true";
    const [box, { offsetTop, offsetHeight }] = [byId("entries"), chosen.node];
    const isInView = offsetTop >= box.scrollTop + 40 &&
      offsetTop + offsetHeight <= box.scrollTop + box.clientHeight;
    if (!isInView) box.scrollTop = offsetTop - box.clientHeight / 3;
  }

  private follow(): void {
    const { session, time } = this.player;
    if (this.marked !== session) this.mark(session);
    if (this.current?.session === session && this.current.time === time) return;
    const last = this.items.findLast((one) => one.session === session && one.time <= time);
    this.choose(last?.node);
  }

  // <<Step from entry to entry>>
  step(direction: 1 | -1): Promise<void> {
    const { player, current } = this;
    const { session, time } = player;
    const own = this.items.filter((item) => item.session === session);
    const at = current ? own.indexOf(current) : -1;
    const item = own[direction < 0 && current?.time !== time ? at : at + direction];
    this.choose(item?.node);
    if (item) return player.pause(item.time);
    const edge = direction > 0 ? sessionAt(session).to : sessionAt(session).from;
    if (time !== edge || !INDEX.sessions[session + direction]) return player.pause(edge);
    return player.pause(direction > 0 ? 0 : Infinity, session + direction);
  }

  // <<Mark the timeline>>
  private mark(session: number): void {
    const { from, to, caution } = sessionAt(session);
    const marks = new Map<string, HTMLElement>();
    const add = (kind: string, time: number): void => {
      const left = `${((100 * (time - from)) / (to - from || 1)).toFixed(1)}%`;
      const mark = element("i", kind);
      mark.style.left = left;
      marks.set(kind + left, mark);
    };
    if (caution && caution.time <= to) add("apart", Math.max(from, caution.time));
    const own = this.items.filter((item) => item.session === session);
    for (const { node: { classList }, time } of own) {
      add(["doubted", "note"].find((kind) => classList.contains(kind)) ?? "entry", time);
    }
    byId("marks").replaceChildren(...marks.values());
    this.marked = session;
  }
}
