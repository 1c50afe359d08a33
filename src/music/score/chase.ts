import { isParameterController } from "../midi/registered.ts";
import { Controller, Status } from "../midi/status.ts";
import type { ScoreControl, ScoreNote, Step } from "./steps.ts";

/** What these do depends on what was sent before them, so none stands for an earlier one. */
const IN_ORDER = new Set<number>([Controller.bank, Controller.sostenuto]);

/** A number for what a message sets, if a later message that sets the same makes it needless. */
function settingOf({ port, bytes: [status, number] }: ScoreControl): number | undefined {
  const kind = status & 0xf0;
  if (kind === Status.exclusive || kind === Status.program) return undefined;
  const isNumbered = kind === Status.controller || kind === Status.keyPressure;
  const isOrdered = IN_ORDER.has(number) || isParameterController(number) || number >= Controller.allSoundOff;
  return kind === Status.controller && isOrdered ? undefined : (port << 16) | (status << 8) | (isNumbered ? number : 0);
}

/**
 * Of the first `count` steps, those that leave an instrument as all of them would, in their order. They are the notes that
 * still sound, each with the controls as they stood at its start and its release, and the last note of each other key,
 * which may have been a key switch.
 */
export function chase(steps: readonly Step[], count: number, sounds: (note: ScoreNote) => boolean): Step[] {
  const kept: Step[] = [];
  // Going backwards, these hold what has been met already, and so comes later in the file.
  const [settings, keys, struck, touched] = Array.from({ length: 4 }, () => new Set<number>());
  const isNeeded = (step: Step): boolean => {
    if (step.type === "control") {
      const [status, number] = step.bytes;
      const controller = (status & 0xf0) === Status.controller ? number : -1;
      if (controller === Controller.allSoundOff) return false;
      // These two are used up by their channel's next note.
      const users =
        controller === Controller.portamentoFrom
          ? struck
          : controller === Controller.fineVelocity
            ? touched
            : undefined;
      if (users?.has(16 * step.port + (status & 0x0f))) return false;
      const setting = settingOf(step);
      return setting === undefined || isNewIn(settings, setting);
    }
    const note = step.type === "note" ? step : step.note;
    if (sounds(note)) settings.clear();
    touched.add(note.channel);
    if (step.type === "release") return sounds(note);
    struck.add(note.channel);
    return isNewIn(keys, 128 * note.channel + note.key) || sounds(note);
  };
  for (let index = count - 1; index >= 0; index--) if (isNeeded(steps[index])) kept.push(steps[index]);
  return kept.reverse();
}

function isNewIn(met: Set<number>, value: number): boolean {
  return !met.has(value) && !!met.add(value);
}
