import fc from "fast-check";
import { expect, test } from "vitest";
import { Emulator } from "../../generated/emulator/emulator.ts";
import { screenOf } from "../../generated/screen/screen.ts";
import { ShownText } from "../../generated/text/shown.ts";
import { eventsFrom } from "../screen/make.js";
import { anything, windowSize } from "../screen/noise.js";

// A mutated recording rarely resizes a tiny window full of wide characters; these do little else.
test("20,000 random mixtures of output and resizes leave a whole screen", () => {
  const parts = fc.array(fc.oneof(anything, anything, windowSize), { size: "large" });
  const check = (list) => {
    const [emulator, text] = [new Emulator({ scrollback: 5 }), new ShownText(() => undefined)];
    for (const event of eventsFrom(list, { columns: 12, rows: 5 })) {
      emulator.see(event);
      text.see(event);
    }
    text.finish();
    expect(screenOf(emulator, []).rows).toHaveLength(emulator.rows);
  };
  fc.assert(fc.property(parts, check), { numRuns: 20_000 });
});
