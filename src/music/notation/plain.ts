/** Text in lower case and without accents, with one space between words and none round them. Signs from music fonts become letters. */
export function plain(text: string): string {
  return text
    .slice(0, 300)
    .replaceAll(/[\uE520-\uE526]/g, (sign) => "pmfrszn"[sign.charCodeAt(0) - 0xe520])
    .normalize("NFKD")
    .toLowerCase()
    .replaceAll("ß", "ss")
    .replaceAll(/\p{M}/gu, "")
    .replaceAll(/[^\p{L}\d=]+/gu, " ")
    .trim();
}

/** Matches any of some words or phrases in plain text, as whole words. They may use the syntax of a regular expression. */
export function anyOf(phrases: string): RegExp {
  return new RegExp(`(?:^| )(?:${phrases})(?= |$)`);
}
