// What a page is given beside its code, and the page's outer text.

/** A model that the page offers to start from. */
export interface Start {
  readonly group: string;
  readonly title: string;
  readonly text: string;
}

export interface PageData {
  /** The text of the model that the page opens with. */
  readonly text: string;
  readonly starts: readonly Start[];
}

/** The built code of the page. */
export interface PageCode {
  readonly style: string;
  readonly script: string;
  /** The script of the workers, which holds the library. */
  readonly engine: string;
}

/** The page may load nothing, and send nothing anywhere. */
const POLICY = "default-src 'none'; script-src 'unsafe-inline' 'wasm-unsafe-eval'; " +
  "worker-src blob:; style-src 'unsafe-inline'; img-src data:";

export function pageText({ style, script, engine }: PageCode, data: PageData): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>slipfield explorer</title>
<link rel="icon" href="data:,">
<style id="style">${style}</style>
</head>
<body>
<div id="app"><p class="unable">The explorer needs scripts, and a browser of 2025 or later.</p></div>
<script id="data" type="application/json">${
    JSON.stringify(data).replaceAll("<", "\\u003c")
  }</script>
<script id="engine" type="text/plain">${engine}</script>
<script id="script">${script}</script>
</body>
</html>
`;
}
