// <<file: finder/marks.ts>> from appendices/finder/context.lit.md. Generated: do not edit.
import type { Profile } from "./profiles.js";

export class EditorMarks {
  /** Counts the times that an editor has announced itself; 0 while none is active. */
  editing = 0;
  private count = 0;
  /** The text before the cursor at the latest opening mark. */
  prompt = "";
  /** A shell that has given itself away, and after how many commands. */
  sign: { readonly profile: Profile; readonly after: number } | undefined;
  /** How many background jobs have been said to be over. */
  jobsDone = 0;

  open(prompt = this.prompt): void {
    this.editing ||= ++this.count;
    this.prompt = prompt;
  }

  close(): void {
    this.editing = 0;
  }
}
