// <<file: system/koffi.ts>> from appendices/system/index.lit.md. Generated: do not edit.
import type Koffi from "koffi";

export function loadKoffi(): typeof Koffi {
  const home = `${import.meta.dirname}/../..`;
  const isInstalled = /\/node_modules\/forscript\/dist\/bin$/.test(import.meta.dirname);
  const binary = `@koromix/koffi-linux-${process.arch}/linux_${process.arch}/koffi.node`;
  for (const folder of [`${home}/node_modules`, ...(isInstalled ? [`${home}/..`] : [])]) {
    try {
      const module = { exports: {} as typeof Koffi };
      process.dlopen(module, `${folder}/${binary}`);
      return module.exports;
    } catch {
      continue;
    }
  }
  const { createRequire } = process.getBuiltinModule("node:module");
  return createRequire(import.meta.filename)("koffi") as typeof Koffi;
}
