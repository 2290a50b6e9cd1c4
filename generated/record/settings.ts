// <<file: record/settings.ts>> from forscript.lit.md. Generated: do not edit.
export interface Settings {
  readonly file: string;
  /** The file has the default name, and must not be a link. */
  readonly refuseLinks: boolean;
  readonly append: boolean;
  readonly quiet: boolean;
  /** A line for the shell, or a program to run without one. */
  readonly command: string | undefined;
  readonly program: readonly string[];
  readonly environment: readonly string[];
  /** Whether the child's terminal echoes; by default, as the outer one does. */
  readonly echo: boolean | undefined;
  readonly route: "native" | "node-pty";
  readonly outputLimit: number;
  readonly omitSecrets: boolean;
  readonly sign: string | undefined;
  /** The case fields, and the options as they were given. */
  readonly fields: Readonly<Record<string, string | undefined>>;
}
