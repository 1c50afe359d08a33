const dealt = new WeakMap<object, number>();

/** A seed that no other synth or slot of an audio context has. Each context counts from 0, so an offline render repeats. */
export function nextSeed(context: object): number {
  const seed = dealt.get(context) ?? 0;
  dealt.set(context, seed + 1);
  return seed;
}
