/** The two racks, as strips on a mixing desk: the player's splits and layers, and the band that plays the song. */
import { computed, type ReadonlySignal } from "@preact/signals";
import { orchestrate, type RackSettings, room, saveRack } from "windwire/core";
import { type Band, type Doc, emptyDoc, listed, newId } from "../store/document.ts";
import { isSame } from "../store/edits.ts";
import { rackIn, usualChain } from "../store/portable.ts";
import type { Levels, Mix, Player } from "../store/shapes.ts";
import { change, desk, go, lab, place } from "./lab.ts";
import { chosenId, instrumentOf, nameOf } from "./models.ts";
import { band, bandIn, channels, song } from "./songs.ts";
import { playerOf } from "./sounds.ts";
import { effectsOf, slotOf, valuesOf } from "./values.ts";

/** A slot of the player's rack, a track of steps, or a part of the song. A part has several players if its channel changes instrument. */
export interface Strip {
  readonly key: string;
  /** What the song calls it, or else its instrument. */
  readonly name: string;
  /** As in "slot 2" or "part 10". */
  readonly which: string;
  /** Counted from 0. */
  readonly colour: number;
  readonly players: readonly Player[];
  readonly levels: Levels & { readonly solo?: boolean };
  /** True if it is muted, or others are heard alone. */
  readonly isSilent: boolean;
  /** `what` is as in "the pan", to which the strip's name is added. */
  setLevels(what: string, changes: Strip["levels"]): void;
  setPlayers(what: string, players: readonly Player[]): void;
  giveTo(instrument: string): void;
}

export interface Desk {
  readonly name: string;
  readonly strips: ReadonlySignal<readonly Strip[]>;
  readonly mix: ReadonlySignal<Mix>;
  /** Its slots are the strips' players, in order. */
  readonly settings: ReadonlySignal<RackSettings>;
  setMix(what: string, changes: Mix): void;
}

export function settingsOf(players: readonly Player[], mix: Mix): RackSettings {
  const tuning = desk.tuning.value;
  return {
    slots: players.map(slotOf),
    effects: effectsOf(mix.effects),
    room: valuesOf(room, mix.room),
    tuning: tuning && { name: tuning.name, frequencies: tuning.frequencies },
  };
}

/** With another instrument. What belonged to the old one goes, and its effects and its place in the mix stay. */
export function givenTo(player: Player, instrument: string): Player {
  const { params: _, controllers: __, keySwitches: ___, effects = [], ...kept } = player;
  const own = isSame(effects, usualChain(player.instrument)) ? [] : effects;
  const lacking = usualChain(instrument).filter(({ effect }) => !own.some((each) => each.effect === effect));
  return { ...kept, instrument, effects: [...lacking, ...own] };
}

const slots = computed(() =>
  listed(lab.slots.value).map(([key, slot], index): Strip => {
    const which = `slot ${index + 1}`;
    return {
      key,
      name: nameOf(slot.instrument),
      which,
      colour: index,
      players: [slot],
      levels: slot,
      isSilent: !!slot.mute,
      setLevels: (what, changes) => change(`${what} of ${which}`, (doc) => Object.assign(doc.slots[key], changes)),
      setPlayers: (what, [player]) =>
        change(`${what} of ${which}`, (doc) => (doc.slots[key] = { ...player, order: slot.order })),
      giveTo: (instrument) =>
        change(
          `the instrument of ${which}`,
          (doc) => (doc.slots[key] = { ...givenTo(slot, instrument), order: slot.order }),
        ),
    };
  }),
);

export const split: Desk = {
  name: "Your rack",
  strips: slots,
  mix: desk.mix,
  settings: computed(() =>
    settingsOf(
      slots.value.flatMap(({ players }) => players),
      desk.mix.value,
    ),
  ),
  setMix: (what, changes) => change(what, (doc) => Object.assign(doc.desk.mix, changes)),
};

export function addSlot(doc: Doc, player: Player): void {
  doc.slots[newId()] = { ...player, order: Math.max(-1, ...Object.values(doc.slots).map(({ order }) => order)) + 1 };
}

/** The slots that are not given are removed. */
export function arrangeSlots(what: string, strips: readonly Strip[]): void {
  change(what, (doc) => {
    doc.slots = Object.fromEntries(strips.map(({ key }, order) => [key, { ...doc.slots[key], order }]));
  });
}

/** By channel, the players that the song's file asks for. */
export function byChannel(players: readonly Player[], among: readonly number[]): Map<number, Player[]> {
  const of = (channel: number): Player[] =>
    players.flatMap(({ channels: own, ...player }) => ((own?.includes(channel) ?? true) ? [player] : []));
  return new Map(among.map((channel) => [channel, of(channel)]));
}

const cast = computed(() =>
  byChannel(rackIn(emptyDoc(), saveRack({ slots: orchestrate(song.value.sequence) })).players, channels.value),
);
const onChosen = computed(() => !!band.value.onChosen);
const parts = computed(() => band.value.parts);

function partIn(doc: Doc, channel: number): NonNullable<Band["parts"]>[string] {
  const own = bandIn(doc);
  own.parts = { ...own.parts, [channel]: own.parts?.[channel] ?? {} };
  return own.parts[channel];
}

const partStrips = computed(() => {
  const hasSolo = channels.value.some((channel) => parts.value?.[channel]?.solo);
  const chosen = onChosen.value ? [{ ...playerOf(instrumentOf(chosenId.value)), voices: 64 }] : undefined;
  return channels.value.map((channel): Strip => {
    const [which, { players: own, ...levels }] = [`part ${channel}`, parts.value?.[channel] ?? {}];
    const players = chosen ?? own ?? cast.value.get(channel) ?? [{ instrument: "piano" }];
    const isSilent = hasSolo ? !levels.solo : !!levels.mute;
    const setPlayers: Strip["setPlayers"] = (what, next) =>
      change(`${what} of ${which}`, (doc) => {
        // The other parts go on playing what they are heard on.
        for (const each of chosen ? channels.peek() : []) partIn(doc, each).players = chosen;
        partIn(doc, channel).players = [...next];
        bandIn(doc).onChosen = undefined;
      });
    // One instrument then plays all of the part, whatever its programs and keys were.
    const giveTo = (instrument: string): void => {
      const { effects, gain, voices } = givenTo(players[0], instrument);
      if (chosen) go({ chosen: instrument });
      else
        setPlayers("the instrument", [
          { instrument, effects, gain, voices, pan: players[0].pan, send: players[0].send },
        ]);
    };
    return {
      key: `${channel}`,
      name: song.value.sequence.names?.[channel] ?? nameOf((cast.value.get(channel) ?? players)[0].instrument),
      which,
      colour: channel - 1,
      players,
      isSilent,
      setPlayers,
      giveTo,
      levels: { pan: players[0].pan, send: players[0].send, ...levels },
      setLevels: (what, changes) =>
        change(`${what} of ${which}`, (doc) => Object.assign(partIn(doc, channel), changes)),
    };
  });
});

/** A part's gain is added to its players' own, which the casting has made even. */
function seated({ key, players, levels: { gain = 0, pan, send }, isSilent }: Strip): Player[] {
  return players.map((player) => ({
    ...player,
    channels: [Number(key)],
    pan,
    send,
    mute: isSilent,
    gain: Math.min(24, Math.max(-96, (player.gain ?? 0) + gain)),
  }));
}

const ownMix = computed(() => band.value.mix);
const bandMix = computed((): Mix => ({
  ...ownMix.value,
  room: { ...song.value.sequence.room, ...ownMix.value?.room },
}));

export const ensemble: Desk = {
  name: "The song's band",
  strips: partStrips,
  mix: bandMix,
  settings: computed(() => settingsOf(partStrips.value.flatMap(seated), bandMix.value)),
  setMix: (what, changes) => change(what, (doc) => (bandIn(doc).mix = { ...ownMix.peek(), ...changes })),
};

export const shownDesk = computed(() => (place.rack.value === "band" ? ensemble : split));
