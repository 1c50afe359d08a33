/** What a page feels: how long it is held up, and a piece played in real time. */
import { Context, Gain, setContext } from "tone";
import { instruments, orchestrate, Rack, readMidi, WaveguideSynth } from "windwire";
import { SAMPLE_RATE } from "./race.ts";

const context = new Context(new AudioContext({ sampleRate: SAMPLE_RATE }));
setContext(context);
const wait = (seconds: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, 1000 * seconds));

/** The longest gap between messages that the page sends itself while `work` runs, and the whole time, in ms. */
async function holdOf(work: () => Promise<unknown>): Promise<[number, number]> {
  new Gain().toDestination();
  await context.resume();
  await wait(0.3);
  const { port1, port2 } = new MessageChannel();
  const start = performance.now();
  let [last, longest] = [start, 0];
  port1.onmessage = (): void => {
    longest = Math.max(longest, -last + (last = performance.now()));
    port2.postMessage(0);
  };
  port2.postMessage(0);
  await work();
  port1.close();
  return [longest, performance.now() - start];
}

function holdOfSynth(id: keyof typeof instruments): Promise<[number, number]> {
  return holdOf(
    () => new WaveguideSynth<string>(instruments[id]).toDestination().triggerAttackRelease("C4", 0.1).ready,
  );
}

async function holdOfPrograms(): Promise<number> {
  const rack = new Rack({ generalMidi: true }).toDestination();
  await rack.ready;
  const [longest] = await holdOf(async () => {
    for (let program = 0; program < 128; program += 4) {
      rack.midi([0x80, 60, 0]).midi([0xc0, program]).midi([0x90, 60, 90]);
      await wait(0.4);
    }
  });
  return longest;
}

let piece: { rack: Rack; sequence: ReturnType<typeof readMidi> };

async function loadPiece(bytes: number[]): Promise<void> {
  const sequence = readMidi(Uint8Array.from(bytes));
  piece = { sequence, rack: new Rack({ slots: orchestrate(sequence) }).toDestination() };
  await Promise.all([context.resume(), piece.rack.ready]);
}

/** Each message is sent up to a second early. */
async function playPiece(): Promise<void> {
  const start = context.currentTime + 1;
  for (const { time, bytes, port } of piece.sequence.messages) {
    while (start + time > context.currentTime + 1) await wait(0.1);
    piece.rack.midi(bytes, start + time, port);
  }
  await wait(1);
}

Object.assign(globalThis, { holdOfSynth, holdOfPrograms, loadPiece, playPiece });
