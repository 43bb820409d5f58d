/**
 * The explorer: one HTML file in which a slope can be dragged, solved and sampled, with nothing
 * installed.
 *
 * @module
 */

export { explorerHtml } from "./write_page.ts";
