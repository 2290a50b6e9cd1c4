/** A line of a literate source. `file` is relative to the main document's folder. */
export interface Position {
  readonly file: string;
  readonly line: number;
}

export interface Problem extends Position {
  readonly message: string;
}

export function where(position: Position): string {
  return `${position.file}:${position.line}`;
}

/** Everything that is wrong with a document, one `file:line: message` to a line. */
export class DocumentError extends Error {
  constructor(readonly problems: readonly Problem[]) {
    super(problems.map((problem) => `${where(problem)}: ${problem.message}`).join("\n"));
  }
}

/** Collects problems, so that one run reports all that it can find. */
export class Problems {
  private readonly found = new Map<string, Problem>();

  add({ file, line }: Position, message: string): void {
    this.found.set(`${file}:${line}: ${message}`, { file, line, message });
  }

  throwIfAny(): void {
    if (this.found.size > 0) throw new DocumentError([...this.found.values()]);
  }
}
