import { type BaseContext, Param, type Unit } from "tone";
import { checkNumber } from "../../base/checks.ts";
import { type Cable, WIRING } from "../../host/remote/cables.ts";
import { checkValue, type ParamSpec, type ParamValue } from "../../model/params.ts";
import { type Automated, DETUNE, nearestSetting } from "../../host/remote/automation.ts";
import { hertzOf } from "./values.ts";

/** A mono synth's pitch, which takes note names as well as Hz. */
export const FREQUENCY: ParamSpec = { min: 0, max: 1e6, default: 440, unit: "Hz", help: "", group: "exciter" };

/** A `Tone.Param` whose automation, and whatever is connected to it, leaves as a signal for the processor. */
export class ModelParam extends Param<"number"> implements Automated<Param<"number">> {
  private readonly source: ConstantSourceNode;
  private readonly cable: Cable;
  private connectedAt = NaN;
  private readonly label: string;
  private readonly spec: ParamSpec;
  private handingOver = false;

  constructor(context: BaseContext, label: string, spec: ParamSpec, value: number, cable: Cable) {
    const source = context.createConstantSource();
    const units = spec === FREQUENCY ? "frequency" : spec === DETUNE ? "cents" : "number";
    super({ context, param: source.offset, units: units as "number", convert: units === "frequency" });
    this.source = source;
    this.label = label;
    this.spec = spec;
    this.cable = cable;
    super.setValueAtTime(value, 0);
    source.start(0);
    // Tone reads `input` to connect something to it.
    Object.defineProperty(this, "input", { get: () => this.use().source.offset });
  }

  override get minValue(): number {
    return this.handingOver ? -Infinity : this.spec.min;
  }

  override get maxValue(): number {
    return this.handingOver ? Infinity : this.spec.max;
  }

  override get defaultValue(): number {
    return this.spec.default;
  }

  /** The nearest value to the present one that the parameter can be set to. */
  get setting(): number {
    return nearestSetting(this.spec, this.value);
  }

  get param(): this {
    return this;
  }

  /** With the type of the units that it was made in. */
  as<Units extends "cents" | "frequency">(): Param<Units> {
    return this as unknown as Param<Units>;
  }

  reset(value: number): void {
    this.value = value;
  }

  override get value(): number {
    return super.value;
  }

  /** Checked first, since Tone cancels the automation before it looks at the value. */
  override set value(value: ParamValue) {
    super.value = this.checked(value);
  }

  override setValueAtTime(value: ParamValue, time: Unit.Time): this {
    // This is how Tone hands a parameter over to a signal that is connected to it.
    this.handingOver = value === 0 && time === 0;
    const [number, seconds] = [this.handingOver ? 0 : this.checked(value), this.toSeconds(time)];
    // A note falls on the nearest sample and a step on the next one, so what a note keeps is set early enough for both.
    const isPerNote = this.spec.perNote || this.spec.role;
    super.setValueAtTime(number, isPerNote ? Math.max(0, seconds - this.sampleTime) : seconds);
    this.handingOver = false;
    this.use();
    if (number === 0 && seconds < this.connectedAt + WIRING) this.cable.announce();
    return this;
  }

  override linearRampToValueAtTime(value: number, time: Unit.Time): this {
    return super.linearRampToValueAtTime(this.checked(value), time).use();
  }

  override exponentialRampToValueAtTime(value: number, time: Unit.Time): this {
    return super.exponentialRampToValueAtTime(this.checked(value), time).use();
  }

  override setTargetAtTime(value: number, time: Unit.Time, timeConstant: number): this {
    return super.setTargetAtTime(this.checked(value), time, timeConstant).use();
  }

  override dispose(): this {
    this.source.stop();
    this.source.disconnect();
    return super.dispose();
  }

  private use(): this {
    if (!Number.isNaN(this.connectedAt)) return this;
    this.cable.connect(this.source);
    this.connectedAt = this.immediate();
    return this;
  }

  /** Automation may pass between two choices, and is rounded where it arrives. */
  private checked(value: ParamValue): number {
    if (this.convert && typeof value !== "number") return hertzOf(this, value);
    if (typeof value === "string") return checkValue(this.label, this.spec, value);
    return checkNumber(this.label, value, this.spec.min, this.spec.max, this.spec.unit);
  }
}
