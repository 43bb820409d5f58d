// What the generated files share.

import { ROOT } from "../root.ts";

/** Text that Markdown shows as it is, on one line. */
export function plain(text: string): string {
  return text.replaceAll(/[\\`*_[\]<>|$]/g, "\\$&").replaceAll(/\s+/g, " ").trim();
}

export function table(heading: readonly string[], rows: readonly (readonly string[])[]): string {
  return [heading, heading.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`)
    .join("\n");
}

/** The text as `deno fmt` leaves a file with that extension. */
export async function formatted(text: string, extension: "md" | "json" | "ts"): Promise<string> {
  const formatter = new Deno.Command(Deno.execPath(), {
    args: ["fmt", `--ext=${extension}`, "-"],
    cwd: ROOT,
    stdin: "piped",
    stdout: "piped",
  }).spawn();
  await new Blob([text]).stream().pipeTo(formatter.stdin);
  const { success, stdout } = await formatter.output();
  if (!success) throw new Error("deno fmt refused the text.");
  return new TextDecoder().decode(stdout);
}
