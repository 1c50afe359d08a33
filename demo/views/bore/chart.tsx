import type { VNode } from "preact";
import { type BoreNote, noteForKey } from "windwire";
import { noteName, signed } from "../../names.ts";
import { notes } from "../../sound/benches.ts";
import { tap } from "../../sound/keys.ts";
import { design } from "../../state/bore.ts";

const MOST_REGISTERS = 8;

/** Every fingering's notes and their errors. Those that some key plays can be heard. */
export function TuningChart({ sounding }: { sounding: BoreNote | undefined }): VNode {
  const all = notes.value.filter(({ register }) => register <= MOST_REGISTERS);
  const registers = [...new Set(all.map(({ register }) => register))].toSorted((a, b) => a - b);
  const cell = (note: BoreNote | undefined): VNode | undefined =>
    note && (
      <button
        aria-pressed={note === sounding}
        disabled={noteForKey(notes.value, note.key, design.value.exciter) !== note}
        style={{ "--cents": note.cents }}
        onClick={() => tap(note.key, 1)}
      >
        {noteName(note.key)} <small>{signed(note.cents)}</small>
      </button>
    );
  return (
    <div class="chart" tabIndex={0} role="group" aria-label="Notes of each fingering">
      <table>
        <thead>
          <tr>
            <th scope="col">Fingering</th>
            {registers.map((register) => (
              <th key={register} scope="col">
                {registers.length > 4 ? "" : "Register "}
                {register}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {[...new Set(all.map(({ fingering }) => fingering))].map((name) => (
            <tr key={name}>
              <th scope="row">{name || "Plain"}</th>
              {registers.map((register) => (
                <td key={register}>
                  {cell(all.find((note) => note.fingering === name && note.register === register))}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
