/** The page of examples: plain HTML that needs no script. */

export interface Row {
  readonly name: string;
  readonly file: string;
  /** A link of the lab's, from its "#" on. */
  readonly link: string;
}

export interface Section {
  readonly title: string;
  readonly about: string;
  readonly rows: readonly Row[];
}

/** Added to the lab's own colours and type. */
const STYLE = `
  body { max-width: 760px; margin: auto; padding: 24px 16px; font-size: 16px; }
  h2 { margin-top: 32px; font-size: 15px; }
  p { margin: 6px 0 12px; }
  a { color: var(--accent); }
  ul { margin: 0; padding: 0; }
  li { display: grid; grid-template-columns: 11em 1fr auto; gap: 4px 16px; align-items: center; padding: 6px 0; border-top: 1px solid var(--line); }
  audio { width: 100%; height: 40px; }
  @media (max-width: 560px) {
    li { grid-template-columns: 1fr auto; }
    audio { grid-area: 2 / span 2; }
  }`;

function sectionOf({ title, about, rows }: Section): string {
  const items = rows.map(
    ({ name, file, link }) => `<li>
      <span>${name}</span>
      <audio controls preload="none" src="${file}" aria-label="${name}"></audio>
      <a href="../index.html${link}" aria-label="Open in the lab: ${name}">Open in the lab</a>
    </li>`,
  );
  return `<section><h2>${title}</h2><p>${about}</p><ul>${items.join("")}</ul></section>`;
}

export function pageOf(sections: readonly Section[], labStyle: string): string {
  return `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8" />
    <meta name="viewport" content="width=device-width, initial-scale=1" />
    <meta name="color-scheme" content="dark light" />
    <title>Listen to Windwire</title>
    <link rel="icon" href="../icon.svg" />
    <style>${labStyle}${STYLE}</style>
  </head>
  <body>
    <main>
      <h1>Listen to Windwire</h1>
      <p>
        No recording is in any of these. Each is a short score, played by a model of the instrument at its default settings.
        Open one in <a href="../index.html">the lab</a> to play it yourself, and to see its waves.
      </p>
      ${sections.map(sectionOf).join("\n")}
    </main>
  </body>
</html>
`;
}
