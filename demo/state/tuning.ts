import { createTuning, readKeymap, readScale } from "windwire/core";
import { fromBase64, toBase64 } from "../store/formats/base64.ts";
import { desk, setDesk } from "./lab.ts";

/** A scale keeps the keyboard map that was opened before it, and a map the scale. */
export function retune(kind: "scale" | "keymap", fileName: string, bytes: Uint8Array): void {
  const before = desk.tuning.value;
  const files = { scale: before?.scale, keymap: before?.keymap, [kind]: toBase64(bytes) };
  const scale = files.scale === undefined ? undefined : readScale(fromBase64(files.scale));
  const keymap = files.keymap === undefined ? undefined : readKeymap(fromBase64(files.keymap));
  const name = kind === "scale" ? scale?.description || fileName : (scale && before?.name) || fileName;
  setDesk("the tuning", "tuning", { ...files, name, frequencies: [...createTuning({ scale, keymap }).frequencies] });
}
