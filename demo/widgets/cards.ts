import type { Effect, Instrument } from "windwire";

/** These are the musician's on whatever instrument. */
const PLAYER = new Set([
  "attack",
  "vibrato",
  "vibratoRate",
  "glide",
  "articulation",
  "human",
  "players",
  "phrasing",
  "strum",
]);
/** A card with fewer knobs joins its neighbour. */
const FEWEST = 3;

/** A model's parameters in groups, none of which is nearly empty. */
export function cardsOf(model: Instrument | Effect, names: readonly string[]): { title: string; names: string[] }[] {
  if (model.kind === "effect") return [{ title: "Settings", names: [...names] }];
  const groupOf = (name: string): string =>
    PLAYER.has(name) || (name === "release" && model.excitation === "sustained") ? "player" : model.params[name].group;
  const cards = ["player", "exciter", "resonator", "body"]
    .map((group) => ({ groups: [group], names: names.filter((name) => groupOf(name) === group) }))
    .filter((card) => card.names.length);
  for (let small; cards.length > 1 && (small = cards.findLastIndex((card) => card.names.length < FEWEST)) >= 0;) {
    const [first, second] = cards.slice(Math.max(0, small - 1));
    cards.splice(Math.max(0, small - 1), 2, {
      groups: [...first.groups, ...second.groups],
      names: [...first.names, ...second.names],
    });
  }
  const titled = cards.map(({ groups, names: own }) => {
    const title = new Intl.ListFormat("en-GB").format(groups);
    return { title: title[0].toUpperCase() + title.slice(1), names: own, isPlayer: title === "player" };
  });
  return titled.toSorted((a, b) => Number(a.isPlayer) - Number(b.isPlayer));
}
