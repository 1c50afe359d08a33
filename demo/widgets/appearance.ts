import { type ReadonlySignal, signal } from "@preact/signals";

function matches(query: string): ReadonlySignal<boolean> {
  const media = matchMedia(query);
  const matching = signal(media.matches);
  media.addEventListener("change", () => (matching.value = media.matches));
  return matching;
}

export const isDark = matches("(prefers-color-scheme: dark)");
export const isCalm = matches("(prefers-reduced-motion: reduce)");
/** A phone, held either way. The style sheets have the same two limits. */
export const isNarrow = matches("(max-width: 820px), (max-height: 500px)");
export const isShort = matches("(max-height: 500px) and (orientation: landscape)");

const VOICE_COLOURS = 6;

/** The name of the colour of a strip or a channel, counted from 0. */
export function voiceColour(index: number): string {
  return `voice${index % VOICE_COLOURS}`;
}

/** A colour of the style sheet, for what is painted on a canvas. */
export function colour(name: string): string {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);
}
