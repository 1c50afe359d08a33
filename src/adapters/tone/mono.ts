import { type Param, Timeline, type Unit } from "tone";
import { checkNumber, quote } from "../../base/checks.ts";
import { WindwireError } from "../../base/error.ts";
import { hertzToKey, keyToHertz } from "../../base/pitch.ts";
import { SOLE_SLOT } from "../../engine/events.ts";
import { Pitches } from "../../engine/voices/pitches.ts";
import { type ParamOptions, type SynthSettings, velocityOf } from "../../host/remote/options.ts";
import type { Status } from "../../host/unit/protocol.ts";
import type { Instrument } from "../../model/instrument.ts";
import type { Choices } from "../../model/params.ts";
import { pitchesOf } from "../../music/tuning/tuning.ts";
import { InstrumentNode, type NodeChanges, refusePolySynth } from "./instrument.ts";
import type { NodeOptions } from "./node.ts";
import { durationsOf, releaseOfAll, timingOf } from "./notes.ts";
import { FREQUENCY, ModelParam } from "./param.ts";
import { keyOf, secondsOf } from "./values.ts";

/** What a mono synth takes, besides a synth's options. */
export interface MonoSettings {
  /** The time that it takes to slide to a note from one that is sounding. The default is 0. */
  portamento?: Unit.Time;
  /** Called when it has fallen silent. */
  onsilence?: (synth: WaveguideMonoSynth) => void;
}

/** The options of a `WaveguideMonoSynth`, among which are its instrument's parameters. */
export type WaveguideMonoSynthOptions<Name extends string = string, Chosen extends Choices = Choices> = NodeOptions &
  MonoSettings &
  SynthSettings<Name, Chosen> &
  ParamOptions<Name, Chosen>;

/** Where it cannot be heard from the page, a note is taken to ring on for this many seconds after its release. */
const RINGING = 0.4;
/** As in Tone, only a note above this level is slid from. */
const SOUNDING = 0.05;

interface Played {
  readonly time: number;
  readonly velocity: number;
  end: number;
}

/**
 * A physical model that plays one note at a time, like `Tone.Synth`. A wind or a bow slurs to a note that starts
 * while another is held.
 *
 * @example
 * const lead = new WaveguideMonoSynth(clarinet, { portamento: 0.05 }).toDestination();
 * lead.triggerAttack("A4", 0).setNote("D5", 0.2).triggerRelease(0.5);
 */
export class WaveguideMonoSynth<Name extends string = string, Chosen extends Choices = Choices> extends InstrumentNode<
  Name,
  Chosen
> {
  readonly name: string = "WaveguideMonoSynth";
  /** The pitch, which each note sets. */
  readonly frequency: Param<"frequency">;
  /** Called when it has rung out. */
  onsilence: NonNullable<MonoSettings["onsilence"]> = () => undefined;
  private slide = 0;
  private readonly pitches = new Pitches(Infinity);
  private readonly played = new Timeline<Played>({ memory: 1000 });
  private hasSounded = false;

  constructor(
    instrument: Instrument<Name, Chosen>,
    options?: WaveguideMonoSynthOptions<NoInfer<Name>, NoInfer<Chosen>>,
  ) {
    refusePolySynth(instrument);
    super(instrument, options ?? {}, ["portamento", "onsilence"], 1);
    const cable = this.remote.cable(this.remote.values.length + 1);
    this.frequency = new ModelParam(this.context, "frequency", FREQUENCY, FREQUENCY.default, cable).as<"frequency">();
    try {
      const { portamento, onsilence, tuning } = options ?? {};
      (this as WaveguideMonoSynth).set({ portamento, onsilence, tuning });
    } catch (error) {
      this.dispose();
      throw error;
    }
  }

  /** In seconds. */
  get portamento(): number {
    return this.slide;
  }

  set portamento(time: Unit.Time) {
    this.slide = this.slideOf(time);
  }

  /** Starts a note. Over a held one, a wind or a bow slurs, and a string is struck again. */
  triggerAttack(note: Unit.Frequency, time?: Unit.Time, velocity: Unit.NormalRange = 1): this {
    return this.play(note, Infinity, time, velocity);
  }

  /** Plays a note for a duration. */
  triggerAttackRelease(
    note: Unit.Frequency,
    duration: Unit.Time,
    time?: Unit.Time,
    velocity: Unit.NormalRange = 1,
  ): this {
    return this.play(note, durationsOf(this, duration)[0], time, velocity);
  }

  /** Lets go of the note. */
  triggerRelease(time?: Unit.Time): this {
    return this.at(time, (seconds) => {
      this.endAt(seconds);
      return releaseOfAll(this)(seconds);
    });
  }

  override releaseAll(time?: Unit.Time): this {
    this.endAt(secondsOf(this, time));
    return super.releaseAll(time);
  }

  /** Moves the pitch without a new attack, over the time of the portamento if a note is sounding. */
  setNote(note: Unit.Frequency, time?: Unit.Time): this {
    const target = this.hertzOf(note);
    return this.at(time, (seconds) => {
      if (target) this.moveTo(target, seconds);
      return [];
    });
  }

  /** From 0 to 1: the velocity of the note that is held then, fading after its release. It is worked out, not measured. */
  getLevelAtTime(time: Unit.Time): Unit.NormalRange {
    const seconds = secondsOf(this, time);
    const note = this.played.get(seconds);
    return note ? note.velocity * Math.min(1, Math.max(0, 1 - (seconds - note.end) / RINGING)) : 0;
  }

  /** Sets parameters and settings. If one is wrong, none is set. */
  override set(values: NodeChanges): this;
  override set(
    values: ParamOptions<Name, Chosen> & SynthSettings<Name, Chosen> & MonoSettings & { frequency?: Unit.Frequency },
  ): this;
  override set(values: object): this {
    const given = (values ?? {}) as MonoSettings & SynthSettings & { frequency?: Unit.Frequency };
    const { portamento = this.slide, onsilence = this.onsilence, ...others } = given;
    const { frequency, ...rest } = "frequency" in this.params ? { ...others, frequency: undefined } : others;
    const [slide, target] = [this.slideOf(portamento), frequency === undefined ? NaN : this.hertzOf(frequency)];
    if (typeof onsilence !== "function")
      throw new WindwireError("bad-value", `onsilence must be a function, not ${quote(onsilence)}`);
    super.set((frequency === undefined ? others : rest) as typeof values);
    [this.slide, this.onsilence] = [slide, onsilence];
    if (rest.tuning !== undefined) this.pitches.tuning = pitchesOf(rest.tuning);
    if (target) this.frequency.value = target;
    return this;
  }

  override get(): ReturnType<InstrumentNode<Name>["get"]> & { portamento: number } {
    return { ...super.get(), portamento: this.slide };
  }

  /** Ends it, and frees its processor. */
  override dispose(): this {
    if (!this.disposed) this.frequency.dispose();
    return super.dispose();
  }

  /** @internal */
  protected override cancelAt(seconds: number): void {
    super.cancelAt(seconds);
    this.played.cancel(seconds);
    this.frequency.cancelAndHoldAtTime(seconds);
    this.endAt(seconds);
  }

  /** @internal */
  protected override update(status: Status): void {
    const falls = this.hasSounded && !status.activeVoices;
    this.hasSounded = status.activeVoices > 0;
    if (falls) this.onsilence(this as WaveguideMonoSynth);
  }

  private slideOf(time: Unit.Time): number {
    return checkNumber("portamento", typeof time === "number" ? time : secondsOf(this, time), 0, Infinity, "s");
  }

  /** NaN for a key that the tuning leaves out. */
  private hertzOf(note: Unit.Frequency): number {
    const { key, exact } = keyOf(this, note, this.instrument);
    return keyToHertz(exact ? key : this.pitches.of(key));
  }

  private moveTo(target: number, seconds: number): void {
    if (this.slide > 0 && this.getLevelAtTime(seconds) > SOUNDING)
      this.frequency.exponentialRampTo(target, this.slide, seconds);
    else this.frequency.setValueAtTime(target, seconds);
  }

  private play(note: Unit.Frequency, duration: number, time: Unit.Time | undefined, given: number): this {
    const [target, velocity] = [this.hertzOf(note), velocityOf(given)];
    return this.at(time, (seconds, stretch = 1) => {
      if (!target || !velocity) return [];
      const moves = Math.abs(Number(this.frequency.getValueAtTime(seconds)) / target - 1) > 1e-4;
      this.moveTo(target, seconds);
      const key = hertzToKey(Number(this.frequency.getValueAtTime(seconds)) || target);
      this.played.add({ time: seconds, velocity, end: Infinity });
      if (duration < Infinity) this.endAt(seconds + duration * stretch, this.played.get(seconds));
      const solo = moves && this.instrument.excitation === "sustained" ? "slur" : "strike";
      return [
        {
          type: "note",
          slot: SOLE_SLOT,
          ...timingOf(this, seconds, duration * stretch),
          key,
          exact: true,
          velocity,
          solo,
        },
      ];
    });
  }

  private endAt(seconds: number, note = this.played.get(seconds)): void {
    if (!note || note.end <= seconds) return;
    note.end = seconds;
    if (!this.context.isOffline) return;
    // An offline render has not begun while its clock runs, so there is no processor to ask.
    const call = (): void =>
      void (
        !this.disposed &&
        this.played.get(seconds + RINGING) === note &&
        note.end === seconds &&
        this.onsilence(this as WaveguideMonoSynth)
      );
    this.context.setTimeout(call, seconds + RINGING - this.now());
  }
}
