// <<file: finder/finder.ts>> from appendices/finder/index.lit.md. Generated: do not edit.
import type { Event } from "../format/events.js";
import type { Findings } from "./entry.js";
import { Inquiry } from "./inquiry.js";
import { Keyboard } from "./keys.js";
import { View } from "./view.js";

export class Finder {
  private readonly view = new View();
  private readonly keyboard = new Keyboard();
  private inquiry: Inquiry | undefined;

  constructor(private readonly findings: Findings) {}

  see(event: Event): void {
    if (event.session !== this.inquiry?.session) this.end();
    this.inquiry ??= new Inquiry(event.session, this.view, this.keyboard, this.findings);
    this.inquiry.see(event);
  }

  end(): void {
    this.inquiry?.end();
    this.inquiry = undefined;
  }
}
