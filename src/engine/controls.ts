import { type CompiledInstrument, GESTURES, Input } from "../model/compiled.ts";
import type { Body } from "./body.ts";
import type { Channel } from "./channel.ts";
import { MOST_CHANNELS } from "./events.ts";
import { ParamValues } from "./params.ts";
import type { Voice, VoicePool } from "./voices.ts";

const BREATH = GESTURES.indexOf("breath");

/** Gives an instrument's voices and body its parameters, and the controls of their channels. */
export class Controls {
  readonly params: ParamValues;
  /** For each controller, the index of the parameter that it is mapped to, or -1. */
  mapped: ArrayLike<number> = [];
  /** Counts the changes to parameters that a note keeps. A voice cannot slur across one. */
  technique = 0;
  private readonly pool: VoicePool;
  private readonly body: Body;
  private readonly channels: readonly Channel[];
  /** Each channel's sustain pedal, as last seen. */
  private readonly pedals = new Float32Array(MOST_CHANNELS);
  /** All channels share the body, so it takes the pan and the soft pedal of the one that played last. */
  private leader = 0;

  constructor(instrument: CompiledInstrument, pool: VoicePool, body: Body, channels: readonly Channel[]) {
    this.params = new ParamValues(instrument);
    this.pool = pool;
    this.body = body;
    this.channels = channels;
  }

  /** A value from the host. Giving the same one again does not undo what a mapped controller did since. */
  setParam(index: number, value: number): void {
    if (this.params.give(index, value)) this.spread(index);
  }

  moveMapped(controller: number, amount: number): boolean {
    if (controller >= this.mapped.length || this.mapped[controller] < 0) return false;
    if (this.params.move(this.mapped[controller], amount)) this.spread(this.mapped[controller]);
    return true;
  }

  lead(channel: number): void {
    this.leader = channel;
    this.body.fader.aim(1, this.channels[channel].pan);
    this.body.set(Input.soft, this.channels[channel].soft);
  }

  follow(channel: number): void {
    const { pedals } = this;
    if (channel === this.leader) this.lead(channel);
    const before = pedals[channel];
    pedals[channel] = this.channels[channel].pedal;
    if (pedals[channel] !== before) {
      let deepest = 0;
      for (let other = 0; other < MOST_CHANNELS; other++) deepest = Math.max(deepest, pedals[other]);
      // A pedal may make a sound of its own.
      this.body.wake();
      this.body.set(Input.pedal, deepest);
    }
    const { voices } = this.pool;
    for (let lane = 0; lane < this.pool.stage.lanesInUse; lane++) {
      if (voices[lane].isOn(channel)) this.apply(voices[lane], false);
    }
  }

  /** Gives a voice the parameters that it keeps for the whole of a note. */
  latch(voice: Voice): void {
    const { params, values } = this.params;
    for (let index = 0; index < values.length; index++) {
      if (params[index].perNote) this.pool.stage.jump(voice.lane, Input.firstParam + index, values[index]);
    }
    voice.technique = this.technique;
  }

  apply(voice: Voice, atOnce: boolean): void {
    const { stage } = this.pool;
    const { lane } = voice;
    const channel = this.channels[voice.channel];
    if (voice.pressed || !channel.perNote) {
      voice.bend = channel.bend;
      for (let index = 0; index < this.params.values.length; index++) {
        if (this.params.params[index].perNote) continue;
        stage.glide(lane, Input.firstParam + index, this.params.played(index, channel, voice.pressure));
      }
      stage.glide(lane, Input.blown, channel.gestures[BREATH] < 0 ? 0 : 1);
    }
    stage.glide(lane, Input.bend, voice.bend + voice.tempering + channel.offset);
    stage.glide(lane, Input.pedal, channel.pedal);
    stage.glide(lane, Input.soft, channel.soft);
    stage.glide(lane, Input.expression, channel.expression);
    stage.glide(lane, Input.level, channel.gain);
    if (atOnce) stage.arrive(lane);
  }

  private spread(index: number): void {
    this.body.set(Input.firstParam + index, this.params.values[index]);
    if (this.params.params[index].perNote) return void this.technique++;
    const { stage, voices } = this.pool;
    for (let lane = 0; lane < this.pool.stage.lanesInUse; lane++) {
      const { state, channel, pressure } = voices[lane];
      if (state === "live")
        stage.glide(lane, Input.firstParam + index, this.params.played(index, this.channels[channel], pressure));
    }
  }
}
