/** All else of one slot: which notes it takes, its instrument's knobs, and its effects. */
import type { VNode } from "preact";
import { signed } from "../../names.ts";
import { complain } from "../../state/message.ts";
import { instrumentOf, nameOf } from "../../state/models.ts";
import type { Strip } from "../../state/racks.ts";
import type { Player } from "../../store/shapes.ts";
import { Panel, Slider } from "../../widgets/basics.tsx";
import { ParamRow } from "../../widgets/controls.tsx";
import { EffectChain } from "./effects.tsx";

const MOST_CHANNELS = 256;

/** Reads "1, 3-5". Nothing, or "all", is every channel. */
function channelsIn(text: string): number[] | undefined {
  if (/^\s*(all)?\s*$/i.test(text)) return undefined;
  const runs = text
    .trim()
    .replaceAll(/\s*[-–]\s*/g, "-")
    .split(/[\s,]+/)
    .map((run) => /^(\d{1,3})(?:-(\d{1,3}))?$/.exec(run));
  if (
    runs.some(
      (run) =>
        !run ||
        Number(run[2] ?? run[1]) < Number(run[1]) ||
        Number(run[1]) < 1 ||
        Number(run[2] ?? run[1]) > MOST_CHANNELS,
    )
  )
    throw new Error(`channels are from 1 to ${MOST_CHANNELS}, written as in "1, 3-5", not "${text}"`);
  return [
    ...new Set(
      (runs as RegExpExecArray[]).flatMap(([, from, to = from]) =>
        Array.from({ length: Number(to) - Number(from) + 1 }, (_, i) => Number(from) + i),
      ),
    ),
  ];
}

/** `index` is that of one of the strip's players. A song's part has its own channel. */
export function SlotPanel({ strip, index, hasChannels }: { strip: Strip; index: number; hasChannels: boolean }): VNode {
  const [{ which, players }, slot] = [strip, strip.players[index]];
  const change = (what: string, changes: Partial<Player>): void =>
    strip.setPlayers(what, players.with(index, { ...slot, ...changes }));
  const { transpose = 0, velocities: [softest, loudest] = [0, 127] } = slot;
  const written = slot.channels?.join(", ") ?? "All";
  const setChannels = (input: HTMLInputElement): void => {
    try {
      change("the channels", { channels: channelsIn(input.value) });
    } catch (error) {
      complain(error);
    }
    input.value = written;
  };
  return (
    <Panel title={`${which[0].toUpperCase()}${which.slice(1)}: ${nameOf(slot.instrument)}`} kind="inside">
      <div class="row taking">
        <Slider
          label={`Transposition of ${which}`}
          title="Transposition"
          range={[-48, 48, 1]}
          value={transpose}
          text={signed(transpose)}
          onChange={(to) => change("the transposition", { transpose: to })}
        />
        <Slider
          label={`Softest velocity of ${which}`}
          title="Velocities from"
          range={[0, 127, 1]}
          value={softest}
          text={`${softest}`}
          onChange={(to) => change("the velocities", { velocities: [to, Math.max(to, loudest)] })}
        />
        <Slider
          label={`Loudest velocity of ${which}`}
          title="to"
          range={[0, 127, 1]}
          value={loudest}
          text={`${loudest}`}
          onChange={(to) => change("the velocities", { velocities: [Math.min(softest, to), to] })}
        />
        {hasChannels && (
          <label class="row">
            Channels
            <input
              type="text"
              size={8}
              aria-label={`Channels of ${which}`}
              defaultValue={written}
              key={written}
              onChange={({ currentTarget }) => setChannels(currentTarget)}
            />
          </label>
        )}
      </div>
      <ParamRow
        model={instrumentOf(slot.instrument)}
        values={slot.params}
        onChange={(params) => change("the knobs", { params })}
      />
      {(hasChannels || players.length > 1) && (slot.programs || typeof slot.drums === "boolean") && (
        <p class="row help">
          It plays only {slot.drums ? "drums" : "melodic channels"}
          {slot.programs ? ` on program ${slot.programs.join(", ")}` : ""}.
          <button onClick={() => change("the programs", { programs: undefined, drums: undefined })}>
            Let it play any
          </button>
        </p>
      )}
      <EffectChain owner={which} chain={slot.effects} onChange={(effects) => change("the effects", { effects })} />
    </Panel>
  );
}
