import { escapeHtml } from "./text.ts";

const STYLE = `
body { font: 16px/1.5 system-ui, sans-serif; color: #222; max-width: 62rem; margin: 2rem auto; padding: 0 1rem; }
h2 { margin-top: 3rem; border-bottom: 1px solid #ccc; }
figure { margin: 2rem 0; }
img, svg { max-width: 100%; height: auto; }
table { border-collapse: collapse; font-size: 0.875rem; margin-bottom: 2rem; }
th, td { padding: 0.3rem 0.6rem; border-bottom: 1px solid #ddd; vertical-align: top; }
th { border-bottom-color: #222; }
pre { white-space: pre-wrap; }
.failure { color: #a63603; }
`;

/** A whole HTML page around `body`. It loads nothing from the network and runs no script. */
export function page(title: string, body: string, moreStyle: string = ""): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(title)}</title>
<style>${STYLE}${moreStyle}</style>
</head>
<body>
<h1>${escapeHtml(title)}</h1>
${body}
</body>
</html>
`;
}
