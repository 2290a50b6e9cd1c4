// <<file: formats/losses.ts>> from appendices/formats/exporting.lit.md. Generated: do not edit.
interface Loss {
  count: number;
  readonly of?: string;
  readonly optional: boolean;
}

export class Losses {
  private readonly all = new Map<string, Loss>();

  /** `of` is the unit that is counted; `optional` says that --with-input would keep it. */
  add(what: string, of?: string, count = 1, optional = false): void {
    const key = optional ? ` ${what}` : what;
    const loss = this.all.get(key);
    if (loss) loss.count += count;
    else if (this.all.size >= 50 && what.startsWith("the field")) this.add("more fields");
    else this.all.set(key, { count, of, optional });
  }

  finer(unit: number): void {
    if (unit === 1000) this.add("times finer than a microsecond");
    else this.add("times finer than a millisecond");
  }

  // <<Put the losses into words>>
  sentences(format: string): string[] {
    const list = (optional: boolean): string =>
      [...this.all]
        .filter(([, loss]) => loss.optional === optional)
        .map(([what, { count, of }]) =>
          what.trim() + (of ? ` (${count} ${of}${count === 1 ? "" : "s"})` : ""))
        .join("; ");
    return [
      list(true) && `left out without --with-input: ${list(true)}`,
      list(false) && `not kept in ${format}: ${list(false)}`,
    ].filter(Boolean);
  }
}
