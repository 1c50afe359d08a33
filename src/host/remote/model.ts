import { WindwireError } from "../../base/error.ts";
import { type Cable, Cables } from "./cables.ts";
import type { AudioHost } from "./host.ts";
import { Link } from "./link.ts";
import type { Effect } from "../../model/effect.ts";
import type { Instrument } from "../../model/instrument.ts";
import { nextSeed } from "../settings/seeds.ts";
import type { Order, Status } from "../unit/protocol.ts";
import { synthRack } from "../unit/synth.ts";
import type { ProcessorOptions } from "./options.ts";
import { VoiceCount } from "./voice-count.ts";

/** After its parameters, an instrument has cables for its detune and its frequency. */
const PITCH_CABLES = 2;

export interface RemoteOptions extends ProcessorOptions {
  /** The parameters that do not start at their defaults. */
  readonly given: ReadonlyMap<string, number>;
  /** For an instrument. */
  readonly voices?: number;
  /** Called once, when there is a node to connect. */
  onNode(node: AudioWorkletNode): void;
  onStatus?(status: Status): void;
}

/** One instrument or effect in a processor of its own, as the page controls it. */
export class RemoteModel {
  readonly link: Link;
  /** Each parameter's first value. */
  readonly values: readonly number[];
  private readonly cables: Cables;
  private readonly count = new VoiceCount();
  private readonly voices: number;
  private isClosed = false;

  /** A model that is not known to compile is compiled here, so that this throws its errors. */
  constructor(
    private readonly model: Instrument | Effect,
    context: AudioHost,
    { given, voices = 0, workletUrl, onerror = console.error, onNode, onStatus }: RemoteOptions,
  ) {
    const { sampleRate } = context;
    const pending = [model.pending?.(sampleRate)];
    if (!model.pending) model.compile(sampleRate);
    const values = Object.entries(model.params).map(([name, spec]) => given.get(name) ?? spec.default);
    const widths = [values.length, model.kind === "instrument" ? PITCH_CABLES : 0];
    this.values = values;
    this.voices = voices;
    this.cables = new Cables(context, widths, (cable) => this.link.send({ type: "drive", cable }));
    this.link = new Link({
      context,
      id: model.id,
      workletUrl,
      kind: model.kind,
      pending,
      setup: () => ({
        widths: this.cables.widths,
        effect: model.kind === "effect" ? { model: model.compile(sampleRate), values } : undefined,
      }),
      onNode: (node) => {
        this.cables.attach(node);
        onNode(node);
      },
      onStatus: (status) => {
        this.count.report(status);
        onStatus?.(status);
      },
      onError: onerror,
    });
    if (model.kind === "effect") return;
    const synth = { voices, values, seed: nextSeed(context.rawContext), limited: true };
    this.link.sendAfter(pending, () => ({ type: "rack", setup: synthRack(model.compile(sampleRate), synth) }));
  }

  /** For the parameter with that index. After those come the detune and the frequency. */
  cable(index: number): Cable {
    return this.cables.cable(() => index);
  }

  /** Those that will be sounding at a sample, as far as the page can tell. */
  voicesAt(frame: number): number {
    return this.isClosed ? 0 : Math.min(this.voices, this.count.at(frame));
  }

  checkAlive(): void {
    if (this.isClosed) throw new WindwireError("unavailable", `this ${this.model.id} has been disposed`);
  }

  send(order: Order): void {
    this.checkAlive();
    this.offer(order);
  }

  /** The same for an order that is of no matter once it has been disposed. */
  offer(order: Order): void {
    this.link.send(order);
    this.count.note(order, this.link.sent);
  }

  close(): void {
    this.isClosed = true;
    this.link.close();
    this.cables.dispose();
  }
}
