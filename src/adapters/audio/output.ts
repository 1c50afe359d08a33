import { quote } from "../../base/checks.ts";
import { WindwireError } from "../../base/error.ts";
import type { Link } from "../../host/remote/link.ts";

/** Where sound can be sent: a node, a parameter, or one of Windwire's effects. */
export type Destination = AudioNode | AudioParam | { readonly input: AudioNode };

/** What synths, effects and racks have in common on a plain context. */
export abstract class Connectable {
  /** The context that it was made on. */
  readonly context: BaseAudioContext;
  /** Its last node, whose `gain` can be automated. */
  readonly output: GainNode;
  /** @internal */
  protected abstract readonly link: Link;

  /** @internal */
  protected constructor(context: BaseAudioContext) {
    this.context = context;
    this.output = context.createGain();
  }

  /** Resolves when it can sound, and rejects with the cause if it cannot. Notes may be played before then. */
  get ready(): Promise<void> {
    return this.link.ready;
  }

  /** The part of the audio thread's time that it has lately taken, where 1 is all. It is 0 offline. */
  get load(): number {
    return this.link.load;
  }

  /** Sends its sound on. As in Web Audio it takes the numbers of an output and an input, and returns the destination, so that calls can be chained. */
  connect<To extends Destination>(destination: To, output = 0, input = 0): To {
    const node = nodeOf(destination);
    if (!("context" in node)) this.output.connect(node, output);
    else if (node.context === this.context) this.output.connect(node, output, input);
    else throw new WindwireError("bad-value", "it can be connected only to a node of its own context");
    return destination;
  }

  /** Stops sending its sound to one destination, or to any. It takes what a native node's does. */
  disconnect(destination?: Destination | number, ...places: [output?: number, input?: number]): void {
    const target = destination === undefined || typeof destination === "number" ? destination : nodeOf(destination);
    Reflect.apply(
      this.output.disconnect,
      this.output,
      [target, ...places].filter((given) => given !== undefined),
    );
  }

  /** @internal In dB. */
  protected setVolume(volume: number | undefined, time?: number): void {
    if (volume === undefined) return;
    if (time === undefined) this.output.gain.value = 10 ** (volume / 20);
    else this.output.gain.setValueAtTime(10 ** (volume / 20), time);
  }
}

function nodeOf(destination: Destination): AudioNode | AudioParam {
  if (typeof destination !== "object" || !destination)
    throw new WindwireError(
      "bad-value",
      `expected a node to connect to, such as context.destination, not ${quote(destination)}`,
    );
  return "input" in destination ? destination.input : destination;
}
