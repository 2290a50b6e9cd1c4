import fc from "fast-check";
import { expect, test } from "vitest";
import { Emulator } from "../../generated/emulator/emulator.ts";
import { screenOf } from "../../generated/screen/screen.ts";
import { ShownText } from "../../generated/text/shown.ts";
import { eventsFrom } from "../screen/make.js";
import { anything, windowSize } from "../screen/noise.js";
import { compare, floodsAndNoise } from "../text/floods.js";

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
    expect(screenOf(emulator, []).rows).toHaveLength(emulator.terminal.rows);
  };
  fc.assert(fc.property(parts, check), { numRuns: 20_000 });
});

test("in 10,000 random mixtures, floods change no item and no cell", () => {
  let direct = 0;
  const check = (parts, columns, rows) => void (direct += compare(parts, { columns, rows }));
  const [columns, rows] = [fc.integer({ min: 2, max: 40 }), fc.integer({ min: 1, max: 6 })];
  fc.assert(fc.property(floodsAndNoise, columns, rows, check), { numRuns: 10_000 });
  expect(direct).toBeGreaterThan(10_000);
});
