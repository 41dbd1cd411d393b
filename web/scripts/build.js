// Bundles the editor, its workers and its stylesheets into static/dist.
import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { brotliCompressSync, brotliDecompressSync } from "node:zlib";
import { build } from "esbuild";

const dist = "../static/dist";
const styles = "../static/css";
const goRoot = execFileSync("go", ["env", "GOROOT"], { encoding: "utf8" }).trim();
const shared = { bundle: true, minify: true, write: false, target: "es2023", logLevel: "warning" };

// Every other sheet builds on base.css.
const sheets = new Set(["base.css", ...readdirSync(styles).sort()]);

const bundles = await Promise.all([
  build({ ...shared, entryPoints: ["src/main.ts"], format: "esm", outdir: dist }),
  build({
    ...shared,
    entryPoints: ["src/**/*.worker.ts"],
    entryNames: "[name]",
    format: "esm",
    outdir: dist,
    // The glue must come from the toolchain that compiled the modules.
    alias: { "go-wasm-exec": join(goRoot, "lib/wasm/wasm_exec.js") },
  }),
  build({
    ...shared,
    stdin: {
      contents: [...sheets].map((sheet) => `@import "./${sheet}";`).join("\n"),
      resolveDir: styles,
      loader: "css",
    },
    outfile: join(dist, "app.css"),
  }),
]);

const files = new Map(
  bundles.flatMap((bundle) => bundle.outputFiles).map((file) => [basename(file.path), file.contents]),
);
for (const map of ["countries-110m.json", "countries-50m.json"]) {
  files.set(map, readFileSync(join("node_modules/world-atlas", map)));
}

for (const name of readdirSync(dist)) {
  const path = join(dist, name);
  if (/\.(js|css|json)$/.test(name) && statSync(path).isFile()) rmSync(path);
}
for (const [name, contents] of files) writeFileSync(join(dist, name), contents);

// The server compresses files as they are asked for. For the two large ones of a first
// visit, Brotli's best is worth its half minute, once for each change.
for (const name of ["solver.wasm", "countries-50m.json"]) {
  const [contents, packed] = [readFileSync(join(dist, name)), join(dist, `${name}.br`)];
  if (!existsSync(packed) || !brotliDecompressSync(readFileSync(packed)).equals(contents)) {
    writeFileSync(packed, brotliCompressSync(contents));
  }
}
