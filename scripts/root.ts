import { fileURLToPath } from "node:url";

/** The folder that holds `deno.json`. */
export const ROOT: string = fileURLToPath(new URL("..", import.meta.url));
