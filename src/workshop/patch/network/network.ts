import {
  type BridgeOptions,
  delay,
  draw,
  highpass,
  type Instrument,
  type InstrumentDefinition,
  type Note,
  type ParamDeclaration,
  type ParamSignals,
  type Port,
  sampleRate,
  SHORTEST_NOTE,
  type Signal,
  signal,
  sum,
  type Value,
  type Waveguide,
} from "windwire/model";
import { checkKeys, checkName, checkNumber } from "../../../base/checks.ts";
import { WindwireError } from "../../../base/error.ts";
import { voiced } from "../../../engine/self-tuning/self-tuned.ts";
import type { Voicing } from "../../../engine/self-tuning/voicing.ts";
import { checkDefinition } from "../../../model/stage.ts";
import { excitersSoFar } from "../../../parts/waveguide/probe.ts";
import { type End, meet } from "./ends.ts";
import { EXCITERS, type Resonance } from "./exciters.ts";
import { type Guide, type GuideOptions, makeGuide } from "./guide.ts";
import { guideValues, type KindSpec, type NodeKind, nodeKinds, type Waves } from "./kinds.ts";
import { gainAt, type NetworkBody, throughBody, underCeiling } from "./level.ts";
import { PASSIVE } from "./nodes.ts";
import { controlsOf, type Manner, play, type Playing } from "./player.ts";

type NodeOptions<Kind extends NodeKind> = Partial<Record<keyof (typeof nodeKinds)[Kind]["values"], Value>> &
  (Kind extends keyof typeof EXCITERS ? Resonance : Kind extends "bridge" ? Pick<BridgeOptions, "modes"> : unknown);

/** What a network is connected from: guides, and for each kind of node a function that joins their ends and returns what is heard there. */
export type NetworkParts = {
  readonly [Kind in NodeKind]: (ends: readonly End[], values?: NodeOptions<Kind>) => Signal;
} & {
  guide(options?: GuideOptions): Guide;
  /** The ends as one port of impedance 1, for a node of your own that is made of the parts in `windwire/model`. */
  port(ends: readonly End[], waves?: Waves): Port;
  /** Puts what is heard beyond some guides that have a `nearer` end in step with what is heard before them. */
  beyond(guides: readonly Guide[], sound: Signal): Signal;
};

/** A network of strings and bores, in code. */
export interface NetworkDefinition<Name extends string> extends Pick<
  InstrumentDefinition<Name, Signal>,
  "id" | "name" | "range" | "shortestPeriod" | "params" | "deferred"
> {
  /** It decides the musician's parameters, which come after your own. */
  readonly played: Manner;
  /** The periods that a wave takes along a length of 1, or that for each key of the range. The default is 0.5, as on a plain string. */
  readonly size?: number | readonly number[];
  /** The parameter that each gesture moves, besides the musician's. */
  readonly gestures?: InstrumentDefinition<NoInfer<Name>, Signal>["gestures"];
  /** What its sound passes through. By default it is heard as it is. */
  readonly body?: NetworkBody;
  /** Joins the parts of one voice, and returns what is heard. */
  connect(parts: NetworkParts, params: ParamSignals<Name>, note: Note): Signal;
}

export const USUAL_RANGE = [36, 84] as const;
export const SHORTEST_PERIOD = 12;
/** In seconds: half a period of the lowest key. */
const LONGEST_WAIT = 1 / 30;
/** A steady force or flow is not heard: what lies below this part of the note's frequency is left out. */
const UNHEARD = 0.25;

/** What is drawn of a voice: its guides, and the first exciter that plays the key and no drone. */
interface Drawn {
  readonly right: Waveguide[];
  exciter?: number;
}

function partsFor(playing: Playing, drawn: Drawn, watched: boolean): NetworkParts {
  const nodes = Object.entries<KindSpec>(nodeKinds).map(([kind, { values, played }]) => {
    const make = { ...PASSIVE, ...EXCITERS }[kind as NodeKind];
    const node = (ends: readonly End[], given: Readonly<Record<string, Value>> = {}): Signal => {
      checkKeys(`option of ${kind}`, given, [
        ...Object.keys(values),
        ...(played ? ["peak", "place", "drone"] : kind === "bridge" ? ["modes"] : []),
      ]);
      if (played && !given.drone) drawn.exciter ??= excitersSoFar();
      const all = Object.entries(values).map(([name, spec]) => [name, signal(given[name] ?? spec.default)]);
      return make(playing, ends, { ...given, ...Object.fromEntries(all) });
    };
    return [kind, node];
  });
  return {
    ...Object.fromEntries(nodes),
    guide(options: GuideOptions = {}): Guide {
      checkKeys("option of a guide", options, [...Object.keys(guideValues), "kind", "fixedAt", "longest", "nearer"]);
      checkName("kind of guide", options.kind ?? "string", ["string", "bore"]);
      const { line, ...guide } = makeGuide(playing, options, watched);
      drawn.right.push(line);
      return guide;
    },
    port: meet,
    beyond(guides: readonly Guide[], sound: Signal): Signal {
      const maxDelay = Math.ceil(LONGEST_WAIT * sampleRate());
      return delay(sound, sum(guides.map(({ lead }) => lead)).min(maxDelay), { reachesZero: true, maxDelay });
    },
  };
}

/**
 * Makes an instrument of guides and nodes that a function joins. As with a patch, the musician plays it, and it is tuned and
 * levelled when it is compiled. `patchCode` writes a patch in this form.
 *
 * @example
 * const pipe = defineNetwork({
 *   id: "pipe",
 *   played: "blown",
 *   size: 0.25,
 *   connect({ guide, reed, open }) {
 *     const bore = guide({ kind: "bore", loss: 1, trebleLoss: 20 });
 *     reed([bore.from]);
 *     return open([bore.to]);
 *   },
 * });
 */
export function defineNetwork<Name extends string = never>(definition: NetworkDefinition<Name>): Instrument {
  checkDefinition(definition, "connect");
  const { played, size = 0.5, body = {}, connect, range = USUAL_RANGE, ...declared } = definition;
  const manner = checkName("way to play", played, ["struck", "bowed", "blown"]);
  const excitation = manner === "struck" ? "struck" : "sustained";
  const sizes = [size].flat().map((each) => checkNumber("a network's size", each, 1e-9, 1e6));
  const own: Readonly<Record<string, ParamDeclaration>> = declared.params ?? {};
  const musician = controlsOf(manner);
  const taken = Object.keys(musician.params).find((name) => Object.hasOwn(own, name));
  if (taken)
    throw new WindwireError("bad-model", `the parameter "${taken}" is the musician's: give yours another name`);

  const define = (voicing?: Voicing, watched = false): InstrumentDefinition<string, readonly Signal[]> => ({
    shortestPeriod: SHORTEST_PERIOD,
    ...declared,
    family: "patch",
    range,
    excitation,
    shortestNote: SHORTEST_NOTE,
    params: { ...own, ...musician.params },
    gestures: { ...musician.gestures, ...declared.gestures },
    voice(note, params) {
      const playing = play({ manner, range, sizes, pull: voicing?.pull }, note, params);
      const drawn: Drawn = { right: [] };
      const sound = signal(connect(partsFor(playing, drawn, watched), params, note));
      draw({ ...drawn, waves: manner === "blown" ? "pressure" : "velocity" });
      const heard = highpass(playing.frequency.mul(UNHEARD)).apply(sound);
      if (!voicing) return [heard, signal(0)];
      const { share = 1, seat = signal(0) } = playing.played?.place ?? {};
      const middle = underCeiling(heard.mul(gainAt(note.pitch, voicing, excitation))).mul(share);
      return [middle, middle.mul(seat.held())];
    },
    body: ([sound, side]) => (voicing ? throughBody(sound, side, body) : sound),
  });
  return voiced(define);
}
