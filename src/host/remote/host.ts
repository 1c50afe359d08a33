/** What a link needs of whoever owns the audio context. */
export interface AudioHost {
  /** A native context, or a wrapper that acts like one, as Tone's is. */
  readonly rawContext: Pick<BaseAudioContext, "state" | "currentTime" | "createChannelMerger">;
  readonly sampleRate: number;
  createAudioWorkletNode(name: string, options: AudioWorkletNodeOptions): AudioWorkletNode;
}
