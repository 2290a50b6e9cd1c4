// <<file: formats/members.ts>> from appendices/formats/importing.lit.md. Generated: do not edit.
import { type ImportedHeader, type EventMaker, LONGEST_EVENT } from "./importer.js";
import { type Json, objectOf, spelled, stringOf } from "./json.js";

export class JsonMembers {
  private readonly left: Map<string, unknown>;

  constructor(object: unknown) {
    const entries = Object.entries(objectOf(object) ?? {});
    this.left = new Map(entries.filter(([, value]) => value !== null));
  }

  // <<Take a member out>>
  get keys(): string[] {
    return [...this.left.keys()];
  }

  take<T>(key: string, read: (value: unknown) => T | null | undefined): T | undefined {
    const value = read(this.left.get(key)) ?? undefined;
    if (value !== undefined) this.left.delete(key);
    return value;
  }

  text(key: string): string | undefined {
    return this.take(key, stringOf);
  }

  /** For members that the caller reads by itself. */
  drop(...keys: string[]): void {
    for (const key of keys) this.left.delete(key);
  }

  within(key: string): JsonMembers {
    const inner = new JsonMembers(this.left.get(key));
    if (objectOf(this.left.get(key))) this.left.set(key, inner);
    return inner;
  }

  toJSON(): Json | undefined {
    const entries = [...this.left]
      .map(([key, value]) => [key, value instanceof JsonMembers ? value.toJSON() : value])
      .filter(([, value]) => value !== undefined);
    return entries.length > 0 ? (Object.fromEntries(entries) as Json) : undefined;
  }
}

// <<Begin a session, and keep the members that are left>>
export function beginWith(
  out: EventMaker, header: ImportedHeader, members: JsonMembers,
): void {
  const left = members.toJSON();
  const text = left ? spelled(left) : "";
  const fits = text !== undefined && text.length <= LONGEST_EVENT;
  out.begin({ ...header, fields: { ...header.fields, "other-keys": fits ? text : "" } });
  if (fits) return;
  const what = `the unknown keys of the header at offset ${out.offset}`;
  out.damage("interrupted", `${what} are too large to keep`);
}
