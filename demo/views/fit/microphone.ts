import { getContext } from "tone";
import type { Recording } from "windwire/fit";
import { setSession } from "../../sound/output.ts";

export const LISTENING_SECONDS = 4;

/** What a browser does to make speech clear would spoil a note. */
const PLAIN = { echoCancellation: false, noiseSuppression: false, autoGainControl: false };

export async function listen(onStart: () => void): Promise<Recording> {
  if (!navigator.mediaDevices) throw new Error("a page needs https or localhost to use one");
  let stream: MediaStream | undefined;
  try {
    setSession("play-and-record");
    stream = await navigator.mediaDevices.getUserMedia({ audio: PLAIN });
    const recorder = new MediaRecorder(stream, { audioBitsPerSecond: 256_000 });
    const kept = new Promise<Blob>((resolve, reject) => {
      recorder.addEventListener("dataavailable", ({ data }) => resolve(data));
      recorder.addEventListener("error", () => reject(new Error("it stopped recording")));
    });
    recorder.start();
    onStart();
    setTimeout(() => recorder.stop(), 1000 * LISTENING_SECONDS);
    const buffer = await getContext().decodeAudioData(await (await kept).arrayBuffer());
    return { name: "what it heard", channels: [buffer.getChannelData(0)], sampleRate: buffer.sampleRate };
  } finally {
    for (const track of stream?.getTracks() ?? []) track.stop();
    setSession("playback");
  }
}
