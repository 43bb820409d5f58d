// Tells which quantity a heading names, and in which unit.

import { type Dimension, isUnit, unitSize } from "./units.ts";

/** One way of measuring a quantity, such as qc or else qt for the cone resistance. */
export interface Sense {
  /** Patterns for its names, parted by spaces: in small letters, with no accents or signs. */
  readonly names: string;
  /** Marks a sense whose values need other treatment, such as "level" or "undrained". */
  readonly kind?: string;
  /** Its names are common words, which count only as a whole heading. */
  readonly wholeOnly?: boolean;
  /** Whether a heading that mentions any name of the quantity means this sense by it. */
  isMeant?(heading: string): boolean;
}

export interface Quantity {
  /** Its name in a message. */
  readonly label: string;
  /** Absent for text. */
  readonly dimension?: Dimension;
  /** A table is whole without it, so a doubt about it leaves it out and refuses nothing. */
  readonly auxiliary?: boolean;
  /** In order of preference. */
  readonly senses: readonly Sense[];
}

/** What a kind of table holds. */
export interface Vocabulary {
  readonly quantities: Readonly<Record<string, Quantity>>;
  /** A table has all the quantities of at least one of these lists. */
  readonly needs: readonly (readonly string[])[];
}

export interface Match {
  /** The lower, the surer. */
  readonly rank: number;
  readonly kind?: string;
  /** The unit as written, which may be one that is not known. */
  readonly unit?: string;
}

export const LONGEST_HEADING = 120;
const BRACKETED = /[([{<]([^()[\]{}<>]*)[)\]}>]/g;
/** Words that add nothing to a name. */
const FILLER = "measured|gemeten|gemessener?|raw|uncorrected|cptu?|value|values|waarde|实测|值";
/** Words that make a heading mean something else than the name in it. */
const OTHER_MEANING = new RegExp(
  "\\b(ratio|net|netto|norm\\w*|corr\\w*|gecorr\\w*|korr\\w*|total\\w*|max\\w*|min\\w*|final|" +
    "end|from|to|top|base|bottom|water\\w*|pore|area|zero|drift|offset|error|sd|std|tan|" +
    "residual|remou?lded|dry|buoyant|submerged|effective unit|pre\\w*|pile|shaft|" +
    "dilat\\w*|trend)\\b",
);
/** What is added to a rank if the heading only mentions the name. */
export const LOOSE = 10;
/** What is added to a rank if the unit is not known. */
const DOUBTFUL_UNIT = 20;

/** The first list of needed quantities that a table has in full, where `has` tells each. */
export function needsMet(
  { needs }: Vocabulary,
  has: (name: string) => unknown,
): readonly string[] | undefined {
  return needs.find((names) => names.every(has));
}

/** In small letters, with no accents, and with a space for each sign. */
function wordsOf(text: string): string {
  return text.normalize("NFKD").toLowerCase().replace(/\p{M}/gu, "").replaceAll("ß", "ss")
    .replace(/[^\p{L}\p{N}]+|\p{Lm}/gu, " ").trim();
}

/** Headings compare equal whatever their case and spacing. */
export function sameHeading(first: string, second: string): boolean {
  const plain = (text: string): string => text.normalize("NFKC").toLowerCase().replace(/\s/g, "");
  return plain(first) === plain(second);
}

/** Parts "qc [MPa]", "qc, MPa", "qc_MPa", "深度/m" or "qc in MPa" into name, unit and remarks. */
export function parseHeading(heading: string): { name: string; unit?: string; remarks: string[] } {
  const text = heading.replace(/[º˚]/g, "°").normalize("NFKC").replace(/【/g, "[").replace(
    /】/g,
    "]",
  );
  const bracketed = [...text.matchAll(BRACKETED)].map((match) => match[1].trim()).filter(Boolean);
  const name = text.replace(BRACKETED, " ").trim(), unit = bracketed.find(isUnit);
  const remarks = bracketed.filter((each) => each !== unit);
  if (unit) return { name, unit, remarks };
  const breaks = /[\s,;:/_.-]+|(?<=\p{Script=Han})(?=\w)|(?=°)|(?<=\p{L})(?=[MmkK][Pp]a$)/gu;
  for (const { index, 0: gap } of name.matchAll(breaks)) {
    const tail = name.slice(index + gap.length);
    // A lone "s" or "-" after a name is more likely a subscript, as in "f_s".
    if (index > 0 && isUnit(tail) && !/^(s|-)$/i.test(tail)) {
      return { name: name.slice(0, index), unit: tail, remarks };
    }
  }
  return { name, remarks };
}

/** 0 if `heading` is the one that an option names, 1 if it is so without its unit, or else −1. */
export function rankAsChosen(heading: string, chosen: string): number {
  return [heading, parseHeading(heading).name].findIndex((text) => sameHeading(text, chosen));
}

/** The headings of a long report come again on each page. */
const remembered = new WeakMap<Quantity, Map<string, Match | undefined>>(), MOST_REMEMBERED = 5000;
const patterns = new WeakMap<Sense, { whole: RegExp; within: RegExp }>();

/** A whole heading may be a name and a symbol, or the same name in two languages. */
function patternsOf(sense: Sense): { whole: RegExp; within: RegExp } {
  if (!patterns.has(sense)) {
    const names = sense.names.trim().split(/\s+/), all = names.join("|");
    const long = names.filter((name) => name.length > 1).join("|");
    const name = `(?:${all})|(?:${long})(?:${all})(?:${long})?`;
    patterns.set(sense, {
      whole: new RegExp(`^(?:${FILLER})?(?:${name})(?:${FILLER})?$`, "u"),
      within: new RegExp(`^(?:${long})$`, "u"),
    });
  }
  return patterns.get(sense)!;
}

/** Whether one word of `words`, or two or three together, are a name. */
function mentions(words: string, names: RegExp): boolean {
  const list = words.split(" ");
  return !OTHER_MEANING.test(words) &&
    list.some((_, at) =>
      [1, 2, 3].some((count) => names.test(list.slice(at, at + count).join("")))
    );
}

/**
 * How well `heading` names `quantity`, if at all. `unitBelow` is from a row of units. A heading that
 * merely mentions a name, such as "qc CPT 3 (MPa)", counts only if its unit fits.
 */
export function matchHeading(
  heading: string,
  quantity: Quantity,
  unitBelow?: string,
): Match | undefined {
  if (heading.length > LONGEST_HEADING) return undefined;
  const key = `${heading}\n${unitBelow}`, matches = remembered.get(quantity) ?? new Map();
  remembered.set(quantity, matches);
  if (matches.size > MOST_REMEMBERED) matches.clear();
  if (!matches.has(key)) matches.set(key, bestMatch(heading, quantity, unitBelow));
  return matches.get(key);
}

function bestMatch(heading: string, quantity: Quantity, unitBelow?: string): Match | undefined {
  const { dimension, senses } = quantity, parsed = parseHeading(heading);
  const { remarks, unit = unitBelow } = parsed, name = dimension ? parsed.name : heading;
  const fits = dimension && unit !== undefined && unitSize(unit, dimension) !== undefined;
  if (dimension && unit !== undefined && !fits && isUnit(unit)) return undefined;

  const rankOf = (text: string): number =>
    senses.findIndex((sense) => patternsOf(sense).whole.test(wordsOf(text).replaceAll(" ", "")));
  const found = (sense: number, penalty: number, unit?: string): Match => ({
    rank: sense + penalty + (unit === undefined || fits || !dimension ? 0 : DOUBTFUL_UNIT),
    kind: senses[sense].kind,
    unit,
  });
  const full = [name, ...remarks].join(" ");
  const exact = [full, [...remarks, name].join(" ")].map(rankOf).find((rank) => rank >= 0);
  if (exact !== undefined) return found(exact, 0, unit);
  if (!dimension) return undefined;
  if (!fits) {
    const sense = rankOf(name); // What stands in brackets may then be a unit that is not known.
    return sense >= 0 ? found(sense, 0, unit ?? remarks[0]) : undefined;
  }
  const mentioned = senses.findIndex((each) =>
    !each.wholeOnly && mentions(wordsOf(full), patternsOf(each).within)
  );
  // A multiplier, as in "qc ×100 (kPa)", is never passed over.
  if (mentioned < 0 || /[x×*/] ?10|10\^|\b0[.,]0*1\b/i.test(full)) return undefined;
  const meant = senses.findIndex((sense) => sense.isMeant?.(full.replaceAll("_", " ")));
  return found(meant < 0 ? mentioned : meant, LOOSE, unit);
}
