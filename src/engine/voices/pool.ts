import { type CompiledInstrument, Input, MOST_PLAYERS } from "../../model/compiled.ts";
import { LANES } from "../../signal/graph.ts";
import type { Arena } from "../programs/arena.ts";
import { MOST_VOICES } from "../events.ts";
import { glidesOf } from "../programs/glides.ts";
import { Stage } from "../programs/stage.ts";
import { Voice } from "./voice.ts";

/** -90 dBFS. */
const SILENCE = 3e-5;
/** A voice is silent too when it lies 66 or 50 dB under the loudest, whose peak is forgotten with this time constant in seconds. */
const MASKED = { held: 5e-4, released: 3.2e-3, seconds: 0.4 };
/** A voice 36 dB over full scale has blown up. */
const LIMIT = 64;
/** Longer than the lowest note's period, so that a zero crossing is not taken for silence. */
const QUIET_SECONDS = 0.07;
/** Moving a voice costs about as much as running a group for so many reviews, and a new note may fill the gap before then. */
const REVIEWS_TO_GATHER = 4;
/** The part of a voice's `loudness` that is left after a review, which may be shorter than its period. */
const REMEMBERED = 0.8;
/** The most lanes beyond the polyphony, in which stolen voices fade out. */
const MOST_SPARE = 32;

/** The most voices that sound at once, where `polyphony` notes may each have several players. */
function seatsFor(instrument: CompiledInstrument, polyphony: number): number {
  return instrument.roles.players < 0 ? polyphony : Math.min(MOST_VOICES, MOST_PLAYERS * polyphony);
}

function lanesOf(seats: number): number {
  return LANES * Math.ceil((seats + Math.min(seats + LANES, MOST_SPARE)) / LANES);
}

/** The lanes that a pool takes, and the most that it could for any instrument. */
export function lanesFor(instrument: CompiledInstrument, polyphony: number): number {
  return lanesOf(seatsFor(instrument, polyphony));
}

export function mostLanesFor(polyphony: number): number {
  return lanesOf(Math.min(MOST_VOICES, MOST_PLAYERS * polyphony));
}

/** Gives lanes to notes, steals when the polyphony is used up, and takes back lanes that have fallen silent. */
export class VoicePool {
  readonly stage: Stage;
  /** By lane. */
  readonly voices: Voice[];
  /** The most notes that sound at once. */
  readonly polyphony: number;
  /** Live voices, and the notes that they play. */
  live = 0;
  notes = 0;
  /** Live or fading. */
  running = 0;
  faults = 0;
  /** Samples since it was made. Whoever renders it keeps this up, while it is asleep too. */
  clock = 0;
  /** Reviews in a row that found a group to spare. */
  private scattered = 0;
  /** The most players that a note gets, which is fewer while the device is strained. */
  private mostPlayers = MOST_PLAYERS;
  private readonly playersInput: number;
  private readonly loudest = new Float32Array(1);
  private readonly masking: number;
  private readonly seats: number;
  private readonly patience: number;
  private readonly endsWhileHeld: boolean;

  constructor(instrument: CompiledInstrument, arena: Arena, polyphony: number) {
    const lanes = lanesFor(instrument, polyphony);
    this.stage = new Stage(instrument.voice, arena, lanes, glidesOf(instrument), LIMIT);
    this.voices = Array.from({ length: lanes }, (_, lane) => new Voice(lane));
    this.polyphony = polyphony;
    this.playersInput = Input.firstParam + instrument.roles.players;
    this.seats = seatsFor(instrument, polyphony);
    this.patience = Math.max(instrument.voice.longestDelay, QUIET_SECONDS * instrument.sampleRate);
    this.masking = MASKED.seconds * instrument.sampleRate;
    this.endsWhileHeld = instrument.excitation === "struck";
  }

  get largestSection(): number {
    let last = 0;
    for (let lane = 0; lane < this.stage.lanesInUse; lane++)
      if (this.voices[lane].state === "live") last = Math.max(last, this.voices[lane].player);
    return last + 1;
  }

  /** Cuts sections down to that many players, who spread out and play up for the rest. Returns how many voices end. */
  thin(players: number): number {
    const { stage, voices, live, playersInput } = this;
    this.mostPlayers = players;
    for (let lane = 0; lane < voices.length; lane++) {
      if (voices[lane].state !== "live") continue;
      if (voices[lane].player >= players) this.fade(voices[lane]);
      else if (stage.input(lane, playersInput) > players) stage.glide(lane, playersInput, players);
    }
    return live - this.live;
  }

  /** Lets new notes have one more player. */
  recover(): void {
    this.mostPlayers = Math.min(MOST_PLAYERS, this.mostPlayers + 1);
  }

  /** How many of the players wanted a new note can have, if it shares the seats evenly with those that are held. */
  playersFor(wanted: number): number {
    if (wanted <= 1) return 1;
    let held = 1;
    for (let lane = 0; lane < this.stage.lanesInUse; lane++) {
      const { state, gate, player } = this.voices[lane];
      if (state === "live" && gate && !player) held++;
    }
    return Math.max(1, Math.min(wanted, this.mostPlayers, Math.floor(this.seats / Math.min(held, this.polyphony))));
  }

  /** Returns a live voice whose lane has yet to be given its inputs and started. A note's first player comes first. */
  take(player: number): Voice {
    while (!player && this.notes >= this.polyphony) this.fadeNote(this.leastMissed("live", 0).order);
    while (this.live >= this.seats) this.fade(this.leastMissed("live"));
    if (this.running === this.voices.length) this.free(this.leastMissed("fading"));
    const voice = this.voices[this.stage.spareLane()];
    voice.state = "live";
    voice.player = player;
    voice.caught = false;
    voice.loudness = 1;
    voice.startedAt = this.clock;
    this.count(voice, 1);
    this.running++;
    return voice;
  }

  /** Ends a live voice within some milliseconds, without a click. */
  fade(voice: Voice): void {
    if (voice.startedAt === this.clock) return this.free(voice);
    voice.state = "fading";
    this.count(voice, -1);
    this.stage.glide(voice.lane, Input.level, 0);
  }

  review(frames: number): void {
    const masked = this.loudest[0];
    this.loudest[0] *= Math.exp(-frames / this.masking);
    for (let lane = 0; lane < this.stage.lanesInUse; lane++) {
      const voice = this.voices[lane];
      if (voice.state === "free") continue;
      this.stage.listen(lane);
      const peak = this.stage.heard[0];
      const level = this.stage.input(lane, Input.level);
      const blownUp = peak === Infinity;
      if (!blownUp) this.loudest[0] = Math.max(this.loudest[0], peak * Math.min(1, level));
      voice.loudness = Math.max(peak, REMEMBERED * voice.loudness);
      const silence = Math.max(SILENCE, masked * (voice.gate ? MASKED.held : MASKED.released));
      voice.quietFrames = peak < silence ? voice.quietFrames + frames : 0;
      const rungOut = voice.quietFrames > this.patience && (this.endsWhileHeld || !voice.gate);
      if (blownUp) this.faults++;
      if (rungOut || blownUp || (voice.state === "fading" && level === 0)) this.free(voice);
    }
    // Reviews stop whenever the body falls asleep, and the next notes must not depend on when that was.
    if (!this.running) this.loudest[0] = 0;
    this.gather();
  }

  /** Renders the voices, and puts their sum into the audio inputs of `body`. */
  render(body: Stage, from: number, to: number): void {
    this.stage.render(from, to);
    this.stage.mixInto(body, from, to);
  }

  /** As voices end, those that are left are scattered over more groups than they need. One at a time, they close up. */
  private gather(): void {
    const { stage, voices } = this;
    const from = stage.strayLane();
    this.scattered = from < 0 ? 0 : this.scattered + 1;
    if (this.scattered < REVIEWS_TO_GATHER) return;
    const to = stage.spareLane(from);
    const voice = voices[from];
    stage.move(from, to);
    voices[from] = voices[to];
    voices[from].lane = from;
    voices[to] = voice;
    voice.lane = to;
  }

  private count(voice: Voice, change: number): void {
    this.live += change;
    if (!voice.player) this.notes += change;
  }

  private fadeNote(order: number): void {
    for (let lane = 0; lane < this.stage.lanesInUse; lane++) {
      const voice = this.voices[lane];
      if (voice.isOf(order)) this.fade(voice);
    }
  }

  private free(voice: Voice): void {
    if (voice.state === "live") this.count(voice, -1);
    this.running--;
    voice.state = "free";
    this.stage.stop(voice.lane);
  }

  /**
   * A released voice before one that a pedal holds, that before one whose key is down, then the back of a section
   * before its front, and then the oldest.
   */
  private leastMissed(state: Voice["state"], lastPlayer = MOST_PLAYERS): Voice {
    let best: Voice | undefined;
    for (let lane = 0; lane < this.voices.length; lane++) {
      const voice = this.voices[lane];
      if (voice.state !== state || voice.player > lastPlayer) continue;
      best ??= voice;
      const looser = +best.gate + +best.pressed - +voice.gate - +voice.pressed;
      if ((looser || voice.player - best.player || best.order - voice.order) > 0) best = voice;
    }
    return best as Voice;
  }
}
