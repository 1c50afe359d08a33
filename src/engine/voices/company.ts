import { type CompiledInstrument, FREED_KEYS, Input } from "../../model/compiled.ts";
import { CHORD_SECONDS } from "../neighbours.ts";
import type { Body } from "../programs/body.ts";
import type { HeldNotes } from "./held.ts";
import type { VoicePool } from "./pool.ts";

/** In seconds: how long a place in the body rests after its key is up, so that its string is still before it is tuned again. */
const RESTING = 0.25;

/** Tells an instrument of the notes that are held together: each voice of those that share its wind, and the body of the hand and of free strings. */
export class Company {
  private readonly sharesWind: boolean;
  private readonly freesStrings: boolean;
  private readonly feelsHolding: boolean;
  /** By place in the body: the pitch of its key, or 0, and the sample count from which it may take another. */
  private readonly freed = new Float64Array(FREED_KEYS);
  private readonly restsUntil = new Float64Array(FREED_KEYS);
  private chordAt = -Infinity;
  private readonly rate: number;

  constructor(
    { voice, sampleRate }: CompiledInstrument,
    private readonly pool: VoicePool,
    private readonly body: Body,
    private readonly held: HeldNotes,
  ) {
    this.sharesWind = voice.reads[Input.company] || voice.reads[Input.companyVelocity];
    this.freesStrings = body.stage.program.reads[Input.firstFreed];
    this.feelsHolding = body.stage.program.reads[Input.held];
    this.rate = sampleRate;
  }

  /** To be called as a note begins, before its key counts as held. Keys that are down from before are then free to answer it. */
  hear(isAudible: boolean): void {
    const { clock } = this.pool;
    if (this.feelsHolding && isAudible) this.body.jump(Input.held, 1);
    if (!this.freesStrings || clock - this.chordAt < CHORD_SECONDS * this.rate) return;
    this.chordAt = clock;
    for (let place = 0; place < FREED_KEYS; place++) {
      if (!this.freed[place] && clock >= this.restsUntil[place]) this.free(place, this.lowestUnplaced());
    }
  }

  /** Gives a voice that is about to start its company. */
  enter(lane: number): void {
    if (this.sharesWind) this.tell(lane);
  }

  review(): void {
    const { stage, voices, clock } = this.pool;
    let isHeld = false;
    for (let lane = 0; (this.sharesWind || this.feelsHolding) && lane < stage.lanesInUse; lane++) {
      if (voices[lane].state !== "live" || !voices[lane].gate) continue;
      isHeld ||= stage.input(lane, Input.level) > 0 && stage.input(lane, Input.velocity) > 0;
      if (this.sharesWind) this.tell(lane);
    }
    if (this.feelsHolding) this.body.jump(Input.held, +isHeld);
    for (let place = 0; place < FREED_KEYS; place++) {
      if (!this.freed[place] || this.held.holds(this.freed[place])) continue;
      this.body.set(Input.firstFreed + place, -this.freed[place]);
      this.freed[place] = 0;
      this.restsUntil[place] = clock + RESTING * this.rate;
    }
  }

  private free(place: number, pitch: number): void {
    if (pitch === Infinity) return;
    this.freed[place] = pitch;
    this.body.set(Input.firstFreed + place, pitch);
  }

  private lowestUnplaced(): number {
    const { pitches, count } = this.held;
    let lowest = Infinity;
    for (let i = 0; i < count; i++) if (pitches[i] < lowest && !this.freed.includes(pitches[i])) lowest = pitches[i];
    return lowest;
  }

  private tell(own: number): void {
    const { stage, voices } = this.pool;
    let notes = 0;
    let velocities = 0;
    for (let lane = 0; lane < voices.length; lane++) {
      const voice = voices[lane];
      if (!voice.isOn(voices[own].channel) || !voice.gate || voice.player) continue;
      notes++;
      velocities += stage.input(lane, Input.velocity);
    }
    stage.glide(own, Input.company, Math.max(0, notes - 1));
    stage.glide(own, Input.companyVelocity, notes ? velocities / notes : stage.input(own, Input.velocity));
  }
}
