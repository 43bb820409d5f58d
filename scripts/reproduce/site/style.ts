/** What the site adds to the style of a page. Nothing may be wider than a phone or a sheet. */
export const SITE_STYLE = `
body { max-width: 54rem; overflow-wrap: break-word; }
h1 { line-height: 1.2; }
figure { margin: 2.5rem 0; }
figcaption, .verdicts, .counts { font-size: 0.9rem; }
.wide, .equation { display: block; overflow-x: auto; }
.equation { padding: 0.5rem 0; }
.wide table { margin-bottom: 0.5rem; }
.verdicts { list-style: none; padding: 0; }
.verdicts li { margin: 0.4rem 0; padding: 0.1rem 0.7rem; border-left: 4px solid #bbb; }
.verdicts span { display: block; color: #444; }
.verdicts .reproduced { border-color: #009e73; }
.verdicts .differs { border-color: #d55e00; }
.verdicts .inconclusive { border-color: #e69f00; }
.notice { padding: 0.5rem 0.7rem; background: #f3f3f3; }
@media print {
  body { max-width: none; margin: 0; font-size: 10.5pt; }
  nav { display: none; }
  h2 { margin-top: 1.5rem; break-after: avoid; }
  .exhibit, .verdicts li, tr { break-inside: avoid; }
  img { max-height: 20cm; }
  .wide, .equation { overflow: visible; }
  table { font-size: 8pt; }
  th, td { padding: 0.2rem 0.3rem; white-space: normal !important; }
}
`;
