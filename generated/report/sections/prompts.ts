// <<file: report/sections/prompts.ts>> from appendices/report/sections/prompts.lit.md. Generated: do not edit.
export class SeenPrompts {
  private readonly known = new Set<string>();

  repeats(line: string): boolean {
    const prompt = line.replace(/ +/g, " ").trim();
    if (prompt.length > 200 || this.known.size > 10_000) return false;
    for (let at = 1; at < prompt.length; at++) {
      if (this.known.has(prompt.slice(at))) return false;
    }
    if (prompt === "" || this.known.has(prompt)) return true;
    this.known.add(prompt);
    return false;
  }
}
