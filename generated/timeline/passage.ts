// <<file: timeline/passage.ts>> from appendices/timeline/index.lit.md. Generated: do not edit.
export type { OutputPart as ShownPassage, OutputRange as Stretch } from "./parts.js";
