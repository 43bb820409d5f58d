import { assertEquals, assertRejects } from "@std/assert";
import iconv from "iconv-lite";
import { InputError } from "slipfield";
import { decodeText } from "../lib/files.ts";

const BODY = "\n0.1;2.3;44\n0.2;2.4;45\n";

Deno.test("text is read in UTF-8, UTF-16 either way round and marked or not, GBK and Latin-1", async () => {
  const western = `Tiefe (m);Größe;qc (MN/m²)${BODY}`, chinese = `深度(m),锥尖阻力(MPa)${BODY}`;
  const unicode = ["utf-8", "utf-16le", "utf-16be"].flatMap((encoding) =>
    [western, chinese, `depth;qc${BODY}`].flatMap((text) =>
      [true, false].map((addBOM) => [text, encoding, addBOM])
    )
  );
  for (const [text, encoding, addBOM] of [...unicode, [western, "cp1252"], [chinese, "gbk"]]) {
    assertEquals(await decodeText(iconv.encode(text, encoding, { addBOM })), text, encoding);
  }
});

Deno.test("a named encoding is used, and refused if the bytes are not in it", async () => {
  assertEquals(await decodeText(iconv.encode("Глубина", "cp1251"), "windows-1251"), "Глубина");
  await assertRejects(() => decodeText(Uint8Array.of(0xe9, 0x20), "utf-8"), InputError, "utf-8");
});
