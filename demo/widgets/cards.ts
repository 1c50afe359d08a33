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

/** On the bare string and tube: the exciters that a parameter is for, where it is not for all. */
const ONLY_FOR: Readonly<Record<string, Readonly<Record<string, readonly string[]>>>> = {
  string: { hardness: ["pluck", "hammer"], bowForce: ["bow"] },
  tube: { jetSpeed: ["jet"], lipFrequency: ["lips"] },
};

/** The parameters that do nothing as the model is set, and why. */
export function idleIn(
  { id, params }: Instrument | Effect,
  values: Readonly<Record<string, number>>,
): Record<string, string> {
  const exciter = params.exciter?.choices?.[values.exciter] ?? "";
  const idle = Object.entries(ONLY_FOR[id] ?? {}).filter(([, exciters]) => !exciters.includes(exciter));
  return Object.fromEntries(idle.map(([name, exciters]) => [name, `It is only for the ${exciters.join(" or the ")}.`]));
}
