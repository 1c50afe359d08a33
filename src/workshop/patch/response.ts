/**
 * A patch's steady answer to a sinusoid, worked out and not played. Each node has one unknown, the velocity or pressure that its
 * guides share, and each guide ties two of those together.
 */
import { Complex, ONE, ZERO } from "../../base/complex.ts";
import { signOf } from "./network/ends.ts";
import { gainsOver, trebleOf } from "./network/guide.ts";
import type { Waves } from "./network/kinds.ts";
import { HOLE } from "./network/nodes.ts";
import { numberOf, type Resonant, type Setting } from "./format.ts";
import type { WiredNode, Wiring } from "./wiring.ts";

export interface Conditions {
  /** Of the note, in Hz. */
  readonly frequency: number;
  /** The periods that a wave takes along a length of 1. */
  readonly size: number;
  /** The frequency that is asked about, over the note's. */
  readonly ratio: number;
  /** If given, this loss in nepers for each radian takes the place of the guides' own, so that every peak is as wide. */
  readonly blur?: number;
}

/** What a node does with a wave that arrives along one guide. */
export interface Scattering {
  /** The part of its height that goes back, which is below 0 if it is turned over. */
  readonly reflects: number;
  /** The part of its power that goes on into the other guides. */
  readonly passes: number;
}

/** One end of a guide, as its node sees it. */
interface Terminal {
  readonly place: number;
  /** The root of its impedance, or for pressure of its admittance. */
  readonly root: number;
  /** The signs with which a wave arrives and leaves. */
  readonly arriving: number;
  readonly leaving: number;
}

/** The factor by which a bridge's modes raise its admittance. */
function yieldingOf({ modes = [] }: Resonant, frequency: number): Complex {
  const each = modes.map(([own, q, level]) =>
    new Complex(10 ** (level / 20) - 1, 0).div(new Complex(1, q * (frequency / own - own / frequency))),
  );
  return each.reduce((total, mode) => total.add(mode), ONE);
}

/** A patch with its parameters set. */
export class Circuit {
  /** By guide. */
  private readonly terminals: Record<"from" | "to", Terminal>[];
  private readonly wiring: Wiring;
  readonly guides: Record<keyof Wiring["guides"][number]["values"], number>[];
  /** A node whose guides end apart has a place for each. */
  private readonly places: { node: WiredNode; waves: Waves; weight: number; values: Record<string, number> }[] = [];

  constructor(wiring: Wiring, setting?: Setting) {
    const numbers = <Name extends string>(values: Record<Name, unknown>): Record<Name, number> =>
      Object.fromEntries(
        Object.entries(values).map(([name, value]) => [name, numberOf(value as number, wiring.patch, setting)]),
      ) as Record<Name, number>;
    this.wiring = wiring;
    this.guides = wiring.guides.map(({ values }) => numbers(values));
    this.terminals = wiring.guides.map(() => ({}) as never);
    const carried = (guide: number): Waves => (wiring.guides[guide].kind === "bore" ? "pressure" : "velocity");
    for (const node of wiring.nodes) {
      const usual = Object.entries(node.spec.values).map(([name, spec]) => [name, spec.default]);
      const values = numbers({ ...Object.fromEntries(usual), ...node.values });
      for (const ends of node.spec.apart ? node.ends.map((end) => [end]) : [node.ends]) {
        const waves = node.spec.waves ?? carried(ends[0].guide);
        let weight = 0;
        ends.forEach(({ guide, side }, i) => {
          const root = this.guides[guide].impedance ** (waves === "velocity" ? 0.5 : -0.5);
          const [arriving, leaving] = carried(guide) === waves ? [1, 1] : [signOf(i), -signOf(i)];
          this.terminals[guide][side] = { place: this.places.length, root, arriving, leaving };
          weight += root * root;
        });
        this.places.push({ node, waves, weight, values });
      }
    }
  }

  /** What the guides at a node share. */
  wavesAt(id: string): Waves {
    return this.places[this.placeOf(id)].waves;
  }

  /** The sum of the lengths that follow the key. */
  get length(): number {
    return this.guides.reduce((total, { length }, i) => total + (this.wiring.guides[i].fixedAt ? 0 : length), 0);
  }

  /** What becomes of a wave that arrives at one end of a guide, while no exciter acts. */
  scattering(guide: number, side: "from" | "to", conditions: Conditions): Scattering {
    const { place, root, arriving, leaving } = this.terminals[guide][side];
    const { weight } = this.places[place];
    const shared = new Complex(2 * root, 0).div(this.load(place, conditions).add(new Complex(weight, 0)));
    const back = shared
      .scale(root)
      .sub(ONE)
      .scale(arriving * leaving);
    return { reflects: Math.sqrt(back.norm) * (back.re < 0 ? -1 : 1), passes: shared.norm * (weight - root * root) };
  }

  /**
   * How far a node moves when it is driven, over what it would if nothing came back: an impedance where it has a pressure, and a
   * mobility where it has a velocity. It peaks at each resonance that can be felt there.
   */
  response(id: string, conditions: Conditions): Complex {
    const rows = this.places.map((_, place) => new Map([[place, this.load(place, conditions)]]));
    const add = (row: number, column: number, value: Complex): unknown =>
      rows[row].set(column, (rows[row].get(column) ?? ZERO).add(value));
    this.terminals.forEach(({ from, to }, guide) => {
      const passed = this.passage(guide, conditions);
      const round = passed.mul(passed).scale(from.arriving * from.leaving * to.arriving * to.leaving);
      const [own, across] = [ONE.add(round), passed.scale(-2)].map((each) => each.div(ONE.sub(round)));
      for (const [near, far] of [
        [from, to],
        [to, from],
      ]) {
        add(near.place, near.place, own.scale(near.root ** 2));
        add(near.place, far.place, across.scale(near.root * far.root * near.arriving * far.leaving));
      }
    });
    // Gauss's elimination, of the least connected first, so that a chain or a tree stays as sparse as it is.
    const wanted = this.placeOf(id);
    const left = new Set([...rows.keys()].filter((place) => place !== wanted));
    while (left.size) {
      let gone = -1;
      for (const place of left) if (gone < 0 || rows[place].size < rows[gone].size) gone = place;
      left.delete(gone);
      const pivot = rows[gone].get(gone) as Complex;
      rows[gone].delete(gone);
      for (const row of rows[gone].keys()) {
        const factor = (rows[row].get(gone) as Complex).div(pivot).scale(-1);
        rows[row].delete(gone);
        for (const [column, value] of rows[gone]) add(row, column, factor.mul(value));
      }
    }
    return new Complex(this.places[wanted].weight, 0).div(rows[wanted].get(wanted) as Complex);
  }

  private placeOf(id: string): number {
    return this.places.findIndex(({ node }) => node.id === id);
  }

  /** The factor on a wave that goes once along a guide. */
  private passage(guide: number, { frequency, size, ratio, blur }: Conditions): Complex {
    const { length, loss, trebleLoss, crossover, stiffness } = this.guides[guide];
    const { fixedAt, nearer } = this.wiring.guides[guide];
    const [own, periods] = fixedAt ? [fixedAt, length / 2] : [frequency, length * size];
    const harmonic = (ratio * frequency) / own;
    // A stiff guide's partial k lies at k √((1 + B k²) / (1 + B)). This solves for k.
    const bent = harmonic ** 2 * (1 + stiffness);
    let phase = 2 * Math.PI * periods * Math.sqrt((2 * bent) / (1 + Math.sqrt(1 + 4 * stiffness * bent)));
    let gain = Math.exp(-phase * (blur ?? 0));
    if (blur === undefined) {
      const ways = nearer ? 2 : 1;
      const { low, high } = gainsOver(periods * ways, loss, trebleLoss);
      const [below, above, treble] = [low, high, trebleOf(own, crossover)].map(({ constant = 0 }) => constant);
      const lag = (x: number): number => Math.atan(x) - Math.atan2(above * x, below);
      const x = (harmonic * own) / treble;
      gain = (Math.hypot(below, above * x) / Math.hypot(1, x)) ** (1 / ways);
      phase += (lag(x) - harmonic * lag(own / treble)) / ways;
    }
    return new Complex(gain * Math.cos(phase), -gain * Math.sin(phase));
  }

  private load(place: number, { frequency, size, ratio, blur = 0 }: Conditions): Complex {
    const { node, weight, values } = this.places[place];
    // The Laplace variable, in units of the time along a length of 1.
    const s = new Complex(blur, 1).scale(2 * Math.PI * size * ratio);
    // The search for the note's own resonance, which blurs, leaves a bridge's modes out.
    if (node.kind === "bridge")
      return new Complex(values.impedance, 0).div(yieldingOf(blur ? {} : node.resonant, frequency * ratio));
    if (node.kind === "mass" || node.kind === "spring")
      return s
        .scale(values.mass ?? 0)
        .add(new Complex(values.stiffness, 0).div(s))
        .add(new Complex(values.resistance, 0));
    if (node.kind === "bell") return new Complex(weight, (-2 * weight * values.cutoff) / ratio);
    if (node.kind !== "hole") return ZERO;
    const air = values.chimney / Math.max(HOLE.narrowest, values.opening ** 2);
    const friction = HOLE.friction + HOLE.slit * (1 - values.opening) ** 2;
    return ONE.div(s.add(new Complex(2 * Math.PI * size * friction, 0)).scale(air));
  }
}
