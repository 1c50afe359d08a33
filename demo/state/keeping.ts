/** All that comes back after a reload. */
import { batch } from "@preact/signals";
import { loadPreset, loadRack, savePreset, saveRack } from "windwire";
import * as z from "zod/mini";
import { connectDevices, wantsDevices } from "../sound/devices.ts";
import { MOST_TRANSPOSITION, touch, transposition } from "../sound/hands.ts";
import { QUIETEST, volume } from "../sound/output.ts";
import { split } from "../sound/racks.ts";
import { takes } from "../sound/recorder.ts";
import { learned, made, soundOf } from "./lab.ts";
import { isVisiting } from "./link.ts";
import { isKept, isWritten, setSound } from "./own.ts";
import { between, openSession, session } from "./session.ts";
import { asSaved, favourites, saved } from "./sounds.ts";
import { keep, sayIfNoStorage } from "./storage.ts";

/** So many of the latest takes are kept. */
const KEPT_TAKES = 3;

const TEXTS = z.array(z.string());
const PLAYER = z.object({
  volume: between(QUIETEST, 0),
  touch: between(-1, 1),
  transposition: z.int().check(z.gte(-MOST_TRANSPOSITION), z.lte(MOST_TRANSPOSITION)),
  midi: z.boolean(),
});
const OWN = z.array(z.object({ preset: z.string(), learned: z.record(z.string(), z.string()) }));
const TAKES = z.array(
  z.object({
    seconds: z.number(),
    parts: z.array(
      z.object({
        rack: z.string(),
        messages: z.array(z.object({ time: z.number(), bytes: z.array(z.int()), port: z.int() })),
        moves: z.array(z.object({ time: z.number(), slot: z.int(), name: z.string(), value: z.number() })),
      }),
    ),
  }),
);

function parsed<Shape extends z.ZodMiniType>(shape: Shape, content: unknown): z.infer<Shape> {
  const { data, error } = z.safeParse(shape, content);
  if (error) throw new Error("it is damaged");
  return data;
}

const compact = (json: string): string => JSON.stringify(JSON.parse(json));

/** The saved session, while a link is being visited. */
let home: unknown;

/** Leaves a link that was opened, for the session that it stood in for. */
export function comeHome(): void {
  batch(() => {
    openSession(home, true);
    isVisiting.value = false;
  });
}

/** Returns true if there was a session to open. */
export function keepWork(): boolean {
  sayIfNoStorage();
  keep("own", {
    what: "your instruments",
    isShared: true,
    save: () =>
      Object.values(made.value)
        .filter(isKept)
        .map((model) => ({ preset: compact(savePreset(soundOf(model))), learned: learned.value[model.id] ?? {} })),
    open(content) {
      for (const own of parsed(OWN, content)) {
        const { id, params } = setSound(loadPreset(own.preset));
        const taught = Object.entries(own.learned).filter(([, name]) => Object.hasOwn(params, name));
        learned.value = { ...learned.value, [id]: Object.fromEntries(taught) };
      }
    },
  });
  keep("presets", {
    what: "your presets",
    isShared: true,
    save: () => saved.value.map((preset) => compact(savePreset(preset))),
    open: (content) => void (saved.value = parsed(TEXTS, content).map((text) => asSaved(loadPreset(text)))),
  });
  keep("favourites", {
    what: "your favourites",
    isShared: true,
    save: () => favourites.value,
    open: (content) => void (favourites.value = parsed(TEXTS, content)),
  });
  keep("rack", {
    what: "your rack",
    save() {
      const rack = split.settings.value;
      return compact(saveRack({ ...rack, slots: rack.slots?.filter((slot) => !isWritten(slot)) }));
    },
    open: (content) => void (split.settings.value = loadRack(parsed(z.string(), content))),
  });
  keep("takes", {
    what: "your takes",
    save: () =>
      takes.value
        .filter(({ parts }) => !parts.some(({ rack }) => rack.slots?.some(isWritten)))
        .slice(-KEPT_TAKES)
        .map(({ seconds, parts }) => ({
          seconds,
          parts: parts.map((part) => ({ ...part, rack: compact(saveRack(part.rack)) })),
        })),
    open(content) {
      takes.value = parsed(TAKES, content).map(({ seconds, parts }) => ({
        seconds,
        parts: parts.map((part) => ({ ...part, rack: loadRack(part.rack) })),
      }));
    },
  });
  keep("player", {
    what: "your settings",
    save: () => ({
      volume: volume.value,
      touch: touch.value,
      transposition: transposition.value,
      midi: wantsDevices.value,
    }),
    open(content) {
      const player = parsed(PLAYER, content);
      [volume.value, touch.value, transposition.value] = [player.volume, player.touch, player.transposition];
      if (player.midi) void connectDevices();
    },
  });
  return keep("session", {
    what: "your sounds",
    save: () => (isVisiting.value ? undefined : (home = session.value)),
    open: (content) => openSession(content, true),
  });
}
