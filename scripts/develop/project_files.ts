import { join, relative } from "node:path";
import { ROOT } from "../root.ts";

/** Every file below `folder`, as sorted paths from the root with forward slashes. */
export function filesBelow(folder: string): string[] {
  return [...Deno.readDirSync(join(ROOT, folder))].flatMap(({ name, isDirectory }) => {
    const path = relative(ROOT, join(ROOT, folder, name)).replaceAll("\\", "/");
    if (name.startsWith(".")) return [];
    return isDirectory ? filesBelow(path) : [path];
  }).sort();
}

/** Whether a file is AssemblyScript: a kernel, or a part that kernels share. */
export function isAssemblyScript(path: string): boolean {
  return /\.(kernel|simd)\.ts$/.test(path);
}
