import { type BaseContext, getContext } from "tone";
import { WindwireError } from "../../base/error.ts";

/** Returns the context that is given, or Tone's current one. */
export function toneContext(context: BaseContext = getContext()): BaseContext {
  if (typeof context?.now === "function") return context;
  throw new WindwireError(
    "bad-value",
    'Tone\'s classes need a Tone context: give new Tone.Context(audioContext), or use createSynth and createRack from "windwire/audio"',
  );
}

/** The same, for a class that needs Web Audio. `instead` says what to do without it. */
export function soundingContext(given: BaseContext | undefined, instead: string): BaseContext {
  const context = toneContext(given);
  if (!context.sampleRate) throw new WindwireError("unavailable", `there is no Web Audio here: ${instead}`);
  return context;
}
