// A model in the fragment of a link, which a browser never sends to a server.

import { deflateSync, Inflate, strFromU8, strToU8 } from "fflate";
import { InputError } from "../../errors.ts";

const LEAD = "#model=";
/** Mail and chat programs cut links that are much longer. */
const MOST_LETTERS = 32_000;
const MOST_BYTES = 100_000;
/** Deflated data is unpacked in pieces of this many bytes, none of which can give over 300 kB. */
const PIECE = 256;

function tooLarge(): InputError {
  return new InputError(
    `This model is too large for a link, which holds ${MOST_BYTES / 1000} kB of text in at most ` +
      `${MOST_LETTERS} letters. Send the model's file instead.`,
  );
}

/** The fragment that holds a model's text. */
export function fragmentOf(text: string): string {
  const bytes = strToU8(text);
  if (bytes.length > MOST_BYTES) throw tooLarge();
  const letters = btoa(strFromU8(deflateSync(bytes, { level: 9 }), true))
    .replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  if (letters.length > MOST_LETTERS) throw tooLarge();
  return LEAD + letters;
}

/** The text that a link holds, if it holds any. */
export function textOfLink(link: string): string | undefined {
  const at = link.indexOf(LEAD);
  if (at < 0) return undefined;
  const letters = link.slice(at + LEAD.length).trim(), decoder = new TextDecoder();
  if (letters.length > MOST_LETTERS) throw tooLarge();
  let text = "", size = 0;
  const stream = new Inflate((piece) => {
    if ((size += piece.length) > MOST_BYTES) throw tooLarge();
    text += decoder.decode(piece, { stream: true });
  });
  try {
    const packed = strToU8(atob(letters.replaceAll("-", "+").replaceAll("_", "/")), true);
    for (let first = 0; first < packed.length; first += PIECE) {
      stream.push(packed.subarray(first, first + PIECE), first + PIECE >= packed.length);
    }
  } catch (error) {
    if (error instanceof InputError) throw error;
    text = "";
  }
  if (!text) throw new InputError("This link is damaged. It may have been cut short on its way.");
  return text;
}
