// <<file: viewer/page/elements.ts>> from appendices/viewer/page/player.lit.md. Generated: do not edit.
/// <reference lib="dom" />
/// <reference lib="dom.iterable" />
import type { PageIndex, PageSession } from "../data.js";

export function byId<Kind extends HTMLElement = HTMLInputElement>(id: string): Kind {
  return document.getElementById(id) as Kind;
}

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag, className: string, ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...children);
  return made;
}

/** Leaves an unchanged text alone, so that a screen reader does not repeat it. */
export function say(id: string, text: string): void {
  if (byId(id).textContent !== text) byId(id).textContent = text;
}

export const INDEX = JSON.parse(byId("index").textContent) as PageIndex;
export const sessionAt = (at: number): PageSession => INDEX.sessions[at] as PageSession;
