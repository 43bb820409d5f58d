// Bundles the page's code from the sources of a checkout. An installed package has it built already.

import { existsSync, rmSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { build, type Plugin, stop } from "esbuild";
import type { PageCode } from "./page_data.ts";

const pathOf = (relative: string): string => fileURLToPath(import.meta.resolve(relative));
const ENTRIES = {
  style: pathOf("./page/style.css"),
  script: pathOf("./page/main.tsx"),
  engine: pathOf("./engine/main.ts"),
};

/** The library as it is, but for the two modules that reach the machine, and how kernels load. */
const IN_A_BROWSER: Plugin = {
  name: "in a browser",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^node:worker_threads$/ }, () => ({
      path: pathOf("./engine/worker_threads.ts"),
    }));
    onResolve({ filter: /runs\/run_chunks\.ts$/ }, () => ({
      path: pathOf("./engine/run_chunks.ts"),
    }));
    // The page has no store and loads no parts of a user's, so it never asks for these.
    onResolve({ filter: /(runs\/stored_value|own\/give_parts)\.ts$/ }, () => ({ external: true }));
    // A bundle's modules are all in memory already, so there is nothing to defer.
    onLoad({ filter: /(special_functions|matern)\.ts$/ }, ({ path }) => ({
      contents: Deno.readTextFileSync(path).replaceAll("import defer ", "import "),
      loader: "ts",
    }));
    onLoad({ filter: /\.wasm$/ }, ({ path }) => {
      const bytes = Deno.readFileSync(path);
      const names = WebAssembly.Module.exports(new WebAssembly.Module(bytes)).map(({ name }) =>
        name
      );
      return {
        contents: `const text = atob("${bytes.toBase64()}");
          const bytes = Uint8Array.from(text, (letter) => letter.charCodeAt(0));
          export const { ${names} } = new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports;`,
      };
    });
  },
};

/** What `deno info` says of a module and of the packages that it imports. */
interface Info {
  readonly modules: readonly { readonly npmPackage?: string }[];
  readonly npmPackages: Record<string, { name: string; localPath: string; dependencies: string[] }>;
}

/** Deno keeps packages in a cache of its own. This links the page's into a folder, for esbuild. */
async function linkPackages(folder: string): Promise<void> {
  const entry = join(folder, "entry.ts");
  const imports = [ENTRIES.script, ENTRIES.engine].map((path) =>
    `import "${pathToFileURL(path)}";`
  );
  Deno.writeTextFileSync(entry, imports.join("\n"));
  // Deno fetches a package only once something asks for it, which `cache` does.
  const deno = async (...args: string[]): Promise<string> => {
    const command = [...args, "--quiet", "--config", pathOf("../../deno.json"), entry];
    const said = await new Deno.Command(Deno.execPath(), { args: command }).output();
    if (!said.success) throw new Error(new TextDecoder().decode(said.stderr));
    return new TextDecoder().decode(said.stdout);
  };
  const { modules, npmPackages }: Info = JSON.parse(await deno("info", "--json"));
  const needed = new Set(modules.flatMap(({ npmPackage }) => npmPackage ?? []));
  for (const id of needed) npmPackages[id].dependencies.forEach((other) => needed.add(other));
  const packages = [...needed].map((id) => npmPackages[id]);
  if (!packages.every(({ localPath }) => existsSync(localPath))) await deno("cache");
  for (const { name, localPath } of packages) {
    const link = join(folder, "node_modules", name);
    Deno.mkdirSync(dirname(link), { recursive: true });
    symlinkSync(localPath, link, "junction");
  }
}

async function bundleWith(folder: string): Promise<PageCode> {
  await linkPackages(folder);
  const { outputFiles } = await build({
    entryPoints: ENTRIES,
    outdir: "page",
    write: false,
    logLevel: "silent",
    bundle: true,
    minify: true,
    format: "iife",
    charset: "utf8",
    jsx: "automatic",
    jsxImportSource: "preact",
    // A page on disk has no address for its modules, and no memory that threads can share.
    define: { "import.meta.url": '"file:///slipfield/"', SharedArrayBuffer: "ArrayBuffer" },
    nodePaths: [join(folder, "node_modules")],
    preserveSymlinks: true,
    plugins: [IN_A_BROWSER],
  }).finally(stop);
  const [style, script, engine] = ["style.css", "script.js", "engine.js"]
    .map((name) => outputFiles.find(({ path }) => path.endsWith(name))!.text);
  return { style, script, engine };
}

export function bundle(): Promise<PageCode> {
  const folder = Deno.makeTempDirSync({ prefix: "slipfield-explorer-" });
  return bundleWith(folder).finally(() => rmSync(folder, { recursive: true }));
}
