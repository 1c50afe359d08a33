import { type Cable, WIRING } from "../../host/remote/cables.ts";
import { isOffline } from "../../host/remote/offline.ts";
import type { ParamSpec } from "../../model/params.ts";
import { type Automated, nearestSetting } from "../../host/remote/automation.ts";

/** An `AudioParam` whose automation, and whatever is connected to it, leaves as a signal for the processor. */
export class CabledParam implements Automated<AudioParam> {
  readonly param: AudioParam;
  private readonly source: ConstantSourceNode;
  private readonly announcing: ReturnType<typeof setTimeout> | undefined;

  constructor(
    context: BaseAudioContext,
    private readonly spec: ParamSpec,
    value: number,
    cable: Cable,
  ) {
    this.source = new ConstantSourceNode(context, { offset: value });
    this.param = Object.defineProperties(this.source.offset, {
      minValue: { value: spec.min },
      maxValue: { value: spec.max },
      defaultValue: { value: spec.default },
    });
    cable.connect(this.source);
    this.source.start();
    // What is done to it cannot be seen from here, so it may be set to 0 at any time.
    if (value === 0 || isOffline(context)) cable.announce();
    else this.announcing = setTimeout(() => cable.announce(), 1000 * WIRING);
  }

  get setting(): number {
    return nearestSetting(this.spec, Number(this.param.value.toPrecision(7)));
  }

  reset(value: number): void {
    this.param.cancelScheduledValues(this.source.context.currentTime).value = value;
  }

  dispose(): void {
    clearTimeout(this.announcing);
    this.source.stop();
    this.source.disconnect();
  }
}
