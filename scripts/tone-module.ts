import * as Tone from "tone";

/** Tone ships no single file that is a module. This makes one of the global that its `build/Tone.js` leaves. */
export const TONE_MODULE = `if (!globalThis.Tone) throw new Error("load Tone's build/Tone.js in a plain <script> before any module");
export const { ${Object.keys(Tone).join(", ")} } = globalThis.Tone;
`;
