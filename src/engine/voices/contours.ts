import { type CompiledInstrument, Input } from "../../model/compiled.ts";
import { CONTOUR_STRIDE } from "../events.ts";
import type { Controls } from "./controls.ts";
import type { VoicePool } from "./pool.ts";
import type { Voice } from "./voice.ts";

/** Leads each note along its contour. A hairpin moves the dynamic that the player is asked for, and so the breath or the bow. */
export class Contours {
  constructor(
    private readonly instrument: CompiledInstrument,
    private readonly pool: VoicePool,
    private readonly controls: Controls,
  ) {}

  review(): void {
    const { stage, voices } = this.pool;
    for (let lane = 0; lane < stage.lanesInUse; lane++) if (voices[lane].state === "live") this.follow(voices[lane]);
  }

  follow(voice: Voice): void {
    const points = voice.note?.contour;
    if (!points) return;
    const age = (this.pool.clock - voice.struckAt) / this.instrument.sampleRate;
    let from = 0;
    while (from + CONTOUR_STRIDE < points.length && points[from + CONTOUR_STRIDE] <= age) from += CONTOUR_STRIDE;
    const to = Math.min(from + CONTOUR_STRIDE, points.length - CONTOUR_STRIDE);
    const part = to > from ? Math.max(0, age - points[from]) / (points[to] - points[from]) : 0;
    if (this.instrument.excitation === "sustained")
      this.pool.stage.glide(voice.lane, Input.velocity, points[from + 1] + part * (points[to + 1] - points[from + 1]));
    voice.drawn = points[from + 2] + part * (points[to + 2] - points[from + 2]);
    this.controls.bend(voice);
  }
}
