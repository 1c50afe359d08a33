import { checkNumber, checkOptions } from "../base/checks.ts";
import { WindwireError } from "../base/error.ts";
import { CONTROL_PERIOD, type GraphNode, type Memory } from "./graph.ts";
import { labelOf, ordinal, recording, sampleRate } from "./recording.ts";
import { operate, signal, Signal, type Value } from "./signal.ts";

/** The longest delay memory, in samples: 21 s at 48 kHz. */
const LONGEST_MEMORY = 2 ** 20;

/** A signal that can be used before it is known. */
export interface Wire {
  /** The signal, to be used at once. */
  readonly value: Signal;
  /** Says what it is. This must be called, once. */
  connect(source: Value): void;
}

/** Makes a wire that must be connected exactly once. `label` names it in errors. */
export function wire(label: string): Wire {
  const node: GraphNode = { op: "wire", label };
  recording().checks.push(() => {
    if (!node.source) throw new WindwireError("bad-model", `${label} is left open: nothing drives it`);
  });
  return {
    value: new Signal(node),
    connect(source: Value): void {
      if (node.source) throw new WindwireError("bad-model", `${label} is driven twice`);
      node.source = signal(source).node;
    },
  };
}

/** How a `state` starts, and how often it advances. */
export interface StateOptions {
  /** The value when a note starts: a number or a control signal. The default is 0. */
  readonly initial?: Value;
  /** "control" advances once every `controlInterval()` seconds instead of once a sample. The default is "audio". */
  readonly rate?: "audio" | "control";
}

/** One sample of memory: `value` is what was given to `set` a step ago. */
export interface State {
  /** What was set a step ago. */
  readonly value: Signal;
  /** Gives the next value, and returns it. */
  set(next: Value): Signal;
}

/** Makes one sample of memory. */
export function state(options: StateOptions = {}): State {
  const { initial = 0, rate = "audio" } = checkOptions("state", options, [], ["initial", "rate"]);
  const next = wire(labelOf("state"));
  const perTick = rate === "control";
  return {
    value: new Signal({ op: "state", perTick, initial: signal(initial).node, next: next.value.node }),
    set(value: Value): Signal {
      next.connect(value);
      return signal(value);
    },
  };
}

/**
 * A signal defined by its own previous value.
 *
 * @example
 * const integral = recur((previous) => previous.add(velocity));
 */
export function recur(step: (previous: Signal) => Value, options?: StateOptions): Signal {
  const memory = state(options);
  return memory.set(step(memory.value));
}

/** The input one sample ago. */
export function unitDelay(input: Value): Signal {
  const memory = state();
  memory.set(input);
  return memory.value;
}

/**
 * `sound` while `active` is above 0, and otherwise silence: for a pick or a hammer, which is at work for a small part of a
 * note. While none of a model's passing sounds is active, the states that serve only them stand still, and cost nothing.
 * So `active` may rise only when the note or a parameter changes.
 */
export function passing(sound: Value, active: Value): Signal {
  const { constant } = signal(active);
  if (constant !== undefined) return signal(constant > 0 ? sound : 0);
  return new Signal({ op: "passing", args: [signal(sound).node, signal(active).held().node] });
}

/** Seconds between two steps of a control-rate state. */
export function controlInterval(): number {
  return CONTROL_PERIOD / sampleRate();
}

/** Remembers `length` samples of `input`. The result reads it `delay + older` whole samples ago. */
export function delayMemory(input: Signal, length: number, label: string): (delay: Value, older?: number) => Signal {
  checkNumber(`the length of ${label}`, length, 0, LONGEST_MEMORY, "samples");
  const memory: Memory = { label, length: Math.max(1, Math.ceil(length)), input: input.node };
  return (delay, older = 0) => new Signal({ op: "read", memory, older, args: [signal(delay).node] });
}

/** A delay that stands still for each control period while it moves slowly, so that its samples need be found only once. */
export function stepped(delay: Signal): Signal {
  return delay.constant === undefined ? new Signal({ op: "stair", args: [delay.node] }) : delay;
}

/** The golden ratio's fraction spreads successive seeds as far apart as they can be. */
const SEED_SPACING = (Math.sqrt(5) - 1) / 2;

/** A number from 0 up to 1 that is fixed for a note, and differs from note to note and from call to call. */
export function random(): Signal {
  const offset = recording().seed.add((ordinal("random number") * SEED_SPACING) % 1);
  const first = operate("scramble", offset.sub(offset.floor()).add(1)).sub(1);
  // A scramble is linear, so without the square all of a note's numbers would move together.
  return operate("scramble", first.square().add(1)).sub(1);
}

/** White noise from 1 up to 2, as the generator makes it. */
export function rawNoise(): Signal {
  return recur((previous) => operate("scramble", previous), { initial: random().add(1) });
}

/** White noise, spread evenly from -`amplitude` to `amplitude`. It is seeded, so a render repeats exactly. */
export function noise(amplitude: Value = 1): Signal {
  return rawNoise().sub(1.5).mul(signal(amplitude).mul(2));
}
