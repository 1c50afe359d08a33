import { isOffline, joinOfflineRender } from "../../host/remote/offline.ts";
import { hostOf } from "./context.ts";

/** In seconds: from one turn to the next, and how far ahead each looks while the page is in sight and while it is not. */
const TURN = 0.03;
const AHEAD = { seen: 0.12, hidden: 1 };

/**
 * Calls `turn` again and again with the time up to which it should schedule, for as long as it returns true.
 * A browser slows a hidden page's timers, but not the events of its audio nodes, so each turn is the end of a silent source.
 * An offline context gets one turn, for all its length, when it is told to render.
 */
export function keepTime(context: BaseAudioContext, turn: (until: number) => boolean): void {
  if (isOffline(context)) {
    const whole = (): void => void turn(context.length / context.sampleRate);
    if (!joinOfflineRender(hostOf(context), { before: async () => whole(), after: () => undefined })) whole();
    return;
  }
  // A device that takes long buffers moves the clock in steps of that length.
  const buffered = (context as AudioContext).baseLatency ?? 0;
  let isWanted = true;
  const next = (): void => {
    if (!isWanted || context.state === "closed") return;
    // The next turn is set first, so that a callback that throws does not stop the music.
    const timer = new ConstantSourceNode(context, { offset: 0 });
    timer.addEventListener("ended", () => [timer.disconnect(), next()]);
    timer.connect(context.destination);
    timer.start();
    timer.stop(context.currentTime + TURN);
    isWanted = turn(context.currentTime + buffered + AHEAD[globalThis.document?.hidden ? "hidden" : "seen"]);
  };
  next();
}
