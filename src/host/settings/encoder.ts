import { chorusSend } from "../../../instruments/effects/chorus.ts";
import { room } from "../../../instruments/effects/room.ts";
import type { InsertSetup } from "../../engine/mix/chain.ts";
import type { RackSetup } from "../unit/protocol.ts";
import { lanesFor, mostLanesFor } from "../../engine/voices/pool.ts";
import { WindwireError } from "../../base/error.ts";
import type { CompiledModel } from "../../model/compiled.ts";
import type { Effect } from "../../model/effect.ts";
import type { Pending } from "../../model/gradually.ts";
import type { Instrument } from "../../model/instrument.ts";
import { resolveControllers, resolveParams } from "../../model/params.ts";
import { resolveSwitches } from "../../model/switches.ts";
import { LANES } from "../../signal/graph.ts";
import { pitchesOf } from "../../music/tuning/tuning.ts";
import { type EffectSettings, filterOf, type FullRack } from "./settings.ts";

/** The most delay memory that a rack may ask for, in bytes. An orchestra takes about a tenth of it. */
const MOST_MEMORY = 1.75 * 2 ** 30;

/** More than a voice of any instrument in the catalogue takes at 48 kHz. */
const MOST_LANE_BYTES = 2 ** 18;

const sum = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);

/** Puts a rack's settings into the numbers of one engine, to which it sends each compiled model only once. */
export class RackEncoder {
  private readonly sampleRate: number;
  private readonly dry: boolean;
  private sent: readonly CompiledModel[] = [];

  /** A dry rack has no room, chorus or limiter. */
  constructor(sampleRate: number, dry = false) {
    this.sampleRate = sampleRate;
    this.dry = dry;
  }

  /** Throws whatever `encode` would, and returns the compiling that may be done gradually before it. */
  prepare(rack: FullRack): Pending {
    const uses: [Instrument | Effect, number][] = [];
    this.setupOf(rack, [], (model, voices = 0) => uses.push([model, voices]));
    const pending = uses.map(([model]) => model.pending?.(this.sampleRate));
    const most = (MOST_LANE_BYTES * this.sampleRate) / 48000;
    const atMost = uses.map(([model, voices], i) =>
      pending[i] ? most * (mostLanesFor(voices) + LANES) : this.bytesOf(model, voices),
    );
    if (sum(atMost) <= MOST_MEMORY) return pending;
    const bytes = sum(uses.map(([model, voices]) => this.bytesOf(model, voices)));
    if (bytes <= MOST_MEMORY) return [];
    throw new WindwireError(
      "too-large",
      `the rack needs ${Math.ceil(bytes / 2 ** 20)} MB; the limit is ${MOST_MEMORY / 2 ** 20} MB: use fewer slots or voices`,
    );
  }

  /** `ids` tell the engine which slots are those that it has already. If this throws, nothing counts as sent. */
  encode(rack: FullRack, ids: readonly number[]): RackSetup {
    this.prepare(rack);
    const known = [...this.sent];
    const setup = this.setupOf(rack, ids, (model) => {
      const compiled = model.compile(this.sampleRate);
      return known.includes(compiled) ? known.indexOf(compiled) : known.push(compiled) - 1;
    });
    const models = known.slice(this.sent.length);
    this.sent = known;
    return { ...setup, models };
  }

  private bytesOf(model: Instrument | Effect, voices: number): number {
    const compiled = model.compile(this.sampleRate);
    const voiceBytes =
      compiled.kind === "instrument" ? (compiled.voice.groupBytes * lanesFor(compiled, voices)) / LANES : 0;
    return compiled.body.groupBytes + voiceBytes;
  }

  private setupOf(
    rack: FullRack,
    ids: readonly number[],
    numberOf: (model: Instrument | Effect, voices?: number) => number,
  ): Omit<RackSetup, "models"> {
    const insert = ({ effect, params, wet = 1 }: EffectSettings): InsertSetup<number> => ({
      model: numberOf(effect),
      values: resolveParams(effect, params),
      wet,
    });
    const slots = rack.slots.map((slot, i) => ({
      id: ids[i],
      model: numberOf(slot.instrument, slot.voices),
      voices: slot.voices,
      values: resolveParams(slot.instrument, slot.params),
      mapped: resolveControllers(slot.instrument, slot.controllers),
      switches: resolveSwitches(slot.instrument, slot.keySwitches),
      filter: filterOf(slot),
      transpose: slot.transpose,
      gain: slot.mute ? 0 : 10 ** (slot.gain / 20),
      pan: slot.pan,
      send: slot.send,
      effects: slot.effects.map(insert),
    }));
    return {
      slots,
      limited: !this.dry,
      effects: rack.effects.map(insert),
      room: this.dry ? undefined : insert({ effect: room, params: rack.room }),
      chorus: this.dry ? undefined : insert({ effect: chorusSend }),
      tuning: pitchesOf(rack.tuning),
    };
  }
}
