import { AUTOMATION_INPUT } from "../unit/protocol.ts";
import type { AudioHost } from "./host.ts";

/** Seconds within which the processor may not yet hear a source that has just been connected. */
export const WIRING = 0.05;

/** Carries one parameter's automation to the processor. */
export interface Cable {
  /** Called at the parameter's first use. Until then it costs the audio thread nothing. */
  connect(source: ConstantSourceNode): void;
  /** The processor takes a channel that has only ever been 0 for one that is not connected, so it is told of an early 0. */
  announce(): void;
}

/** The channels by which automation reaches a processor. Each input is made, and costs anything, only once it is used. */
export class Cables {
  readonly widths: readonly number[];
  private readonly context: AudioHost;
  private readonly announce: (cable: number) => void;
  private readonly mergers = new Map<number, ChannelMergerNode>();
  private node: AudioWorkletNode | undefined;

  /** `widths` are the cables of each input. `announce` tells the processor that a cable is connected. */
  constructor(context: AudioHost, widths: readonly number[], announce: (cable: number) => void) {
    this.context = context;
    this.widths = widths.filter((width) => width > 0);
    this.announce = announce;
  }

  attach(node: AudioWorkletNode): void {
    this.node = node;
    for (const [group, merger] of this.mergers) merger.connect(node, 0, AUTOMATION_INPUT + group);
  }

  /** `claim` is asked for the cable's number when it is first used. */
  cable(claim: () => number): Cable {
    let cable = -1;
    return {
      connect: (source) => this.connect(source, (cable = claim())),
      announce: () => this.announce(cable),
    };
  }

  dispose(): void {
    for (const merger of this.mergers.values()) merger.disconnect();
  }

  private connect(source: ConstantSourceNode, cable: number): void {
    let [group, channel] = [0, cable];
    while (channel >= this.widths[group]) channel -= this.widths[group++];
    const merger = this.mergers.get(group) ?? this.context.rawContext.createChannelMerger(this.widths[group]);
    this.mergers.set(group, merger);
    source.connect(merger, 0, channel);
    if (this.node) merger.connect(this.node, 0, AUTOMATION_INPUT + group);
  }
}
