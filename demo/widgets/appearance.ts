import { type ReadonlySignal, signal } from "@preact/signals";

function matches(query: string): ReadonlySignal<boolean> {
  const media = matchMedia(query);
  const matching = signal(media.matches);
  media.addEventListener("change", () => (matching.value = media.matches));
  return matching;
}

export const isDark = matches("(prefers-color-scheme: dark)");
export const isCalm = matches("(prefers-reduced-motion: reduce)");
export const isNarrow = matches("(max-width: 820px)");

/** A colour of the style sheet, for what is painted on a canvas. */
export function colour(name: string): string {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);
}
