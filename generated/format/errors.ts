// <<file: format/errors.ts>> from appendices/format/text.lit.md. Generated: do not edit.
export function describeError(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  if (message.startsWith("EISDIR: ")) return "is a directory";
  return /^E[A-Z0-9]+: ([^,]+), /.exec(message)?.[1] ?? message;
}

export function failure(subject: string, cause: unknown): Error {
  const { code } = (cause ?? {}) as NodeJS.ErrnoException;
  const error = new Error(`${subject}: ${describeError(cause)}`, { cause });
  return Object.assign(error, { code });
}

/** Runs `work`, and names `subject` in any error. */
export function concerning<T>(subject: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw failure(subject, error);
  }
}
