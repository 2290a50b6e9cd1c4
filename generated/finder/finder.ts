// <<file: finder/finder.ts>> from appendices/finder/index.lit.md. Generated: do not edit.
import type { Event } from "../format/events.js";
import type { Findings } from "./entry.js";
import { KeyDecoder } from "./input/keys.js";
import { Pipeline } from "./pipeline.js";
import { View } from "./view.js";

export class Finder {
  private readonly view = new View();
  private readonly decoder = new KeyDecoder();
  private pipeline: Pipeline | undefined;

  constructor(private readonly findings: Findings) {}

  see(event: Event): void {
    if (event.session !== this.pipeline?.session) this.end();
    this.pipeline ??= new Pipeline(event.session, this.view, this.decoder, this.findings);
    this.pipeline.see(event);
  }

  end(): void {
    this.pipeline?.end();
    this.pipeline = undefined;
  }
}
