import type { AudioHost } from "./host.ts";

/** What a node does round an offline render. */
export interface OfflineHooks {
  before(): Promise<void>;
  after(): void;
}

export function isOffline(context: object): context is OfflineAudioContext {
  return "startRendering" in context;
}

const waiting = new WeakMap<object, OfflineHooks[]>();

/**
 * If the context is an offline one, has it wait for `hooks.before` when it is told to render, and returns true.
 * Only then has Tone run its whole Transport, and a message posted so late would often miss the first block.
 */
export function joinOfflineRender(context: AudioHost, hooks: OfflineHooks): boolean {
  const raw = context.rawContext;
  if (!isOffline(raw) || raw.currentTime > 0) return false;
  const joined = waiting.get(raw);
  if (joined) return joined.push(hooks) > 0;
  const all = [hooks];
  waiting.set(raw, all);
  const startRendering = raw.startRendering.bind(raw);
  raw.startRendering = async (): Promise<AudioBuffer> => {
    try {
      await Promise.all(all.map(({ before }) => before()));
      return await startRendering();
    } finally {
      for (const { after } of all.splice(0)) after();
    }
  };
  return true;
}
