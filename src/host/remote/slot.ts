import type { Cable } from "./cables.ts";
import { type FullSlot, fullSlot, type SlotSettings } from "../settings/settings.ts";
import type { Order } from "../unit/protocol.ts";
import { type Automate, type Automated, DETUNE, lazily } from "./automation.ts";

/** What a slot needs of its rack. `settings` and `replace` throw once the slot has been removed. */
export interface SlotHost {
  /** The engine knows it by this, which is its seed too. */
  readonly id: number;
  settings(): FullSlot;
  level(): number;
  /** `onlyParams` is true if nothing else differs. Without settings, the slot is removed. */
  replace(settings: FullSlot | undefined, onlyParams?: boolean): void;
  send(order: Order): void;
  /** For the parameter with that index. */
  cable(index: number): Cable;
  unplug(): void;
}

/** The settings of one instrument in a rack. Each kind of rack adds its own way to play notes. */
export abstract class RemoteSlot<Param, Cents = Param> {
  /** @internal */
  readonly host: SlotHost;
  private readonly automate: Automate<Param | Cents>;
  /** Each is made when it is first asked for. */
  private readonly made = new Map<string, Automated<Param | Cents>>();
  private byName: Readonly<Record<string, Param>> | undefined;
  private cents: Automated<Param | Cents> | undefined;

  /** @internal */
  protected constructor(host: SlotHost, automate: Automate<Param | Cents>) {
    this.host = host;
    this.automate = automate;
  }

  /** Each parameter, to automate. A change of instrument ends them, and the new one has its own. */
  get params(): Readonly<Record<string, Param>> {
    const names = Object.keys(this.host.settings().params);
    return (this.byName ??= lazily(names, (name, i) => this.automated(name, i).param as Param));
  }

  /** In cents, on sounding notes too. It is not saved. */
  get detune(): Cents {
    const after = Object.keys(this.host.settings().params).length;
    return (this.cents ??= this.automate("detune", DETUNE, 0, this.host.cable(after))).param as Cents;
  }

  /** For a meter: in dBFS, the peak of a moment some 25 ms ago, or -Infinity while it is silent. */
  get level(): number {
    return 20 * Math.log10(this.host.level());
  }

  /** Every setting as it is now. */
  get(): FullSlot {
    const settings = this.host.settings();
    const automated = [...this.made].map(([name, { setting }]) => [name, setting]);
    return fullSlot({ ...settings, params: { ...settings.params, ...Object.fromEntries(automated) } });
  }

  /** Changes some settings while it plays. `params` are merged with those that it has, unless the instrument changes. */
  set(changes: Partial<SlotSettings>): this {
    const before = this.host.settings();
    const isSame = (changes?.instrument ?? before.instrument) === before.instrument;
    const kept = isSame ? before : { ...before, params: {}, controllers: {}, keySwitches: {} };
    const given = Object.entries(changes ?? {}).filter(([, value]) => value !== undefined);
    const after = fullSlot({ ...kept, ...Object.fromEntries(given), params: { ...kept.params, ...changes?.params } });
    this.host.replace(
      after,
      given.every(([name, value]) => name === "params" || value === before[name as keyof FullSlot]),
    );
    this.follow(before, after, Object.keys(changes?.params ?? {}));
    return this;
  }

  /** Takes it out of the rack. What it is playing is let go and rings out. */
  remove(): void {
    this.host.replace(undefined);
  }

  /** @internal Brings what is automated into line with new settings, of which `names` were given. */
  follow(before: FullSlot, after: FullSlot | undefined, names: readonly string[]): void {
    if (before.instrument === after?.instrument) {
      for (const [name, each] of this.made) if (names.includes(name)) each.reset(after.params[name] as number);
      return;
    }
    for (const each of [...this.made.values(), this.cents]) each?.dispose();
    this.made.clear();
    this.byName = this.cents = undefined;
    this.host.unplug();
  }

  /** @internal */
  protected send(orders: readonly Order[]): this {
    this.host.settings();
    for (const order of orders) this.host.send(order);
    return this;
  }

  private automated(name: string, index: number): Automated<Param | Cents> {
    const { instrument, params } = this.host.settings();
    const made =
      this.made.get(name) ??
      this.automate(name, instrument.params[name], params[name] as number, this.host.cable(index));
    this.made.set(name, made);
    return made;
  }
}
