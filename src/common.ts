/** What both `windwire` and `windwire/core` export: the models, and the files that they read and write. */
export * from "../instruments/index.ts";
export * from "../instruments/effects/index.ts";
export {
  type BoreFingering,
  type BoreGeometry,
  type BorePiece,
  type BoreSide,
  fingeringsOf,
} from "./workshop/bore/geometry.ts";
export { type BoreNote, boreNotes, type BoreOptions, noteForKey } from "./workshop/bore/notes.ts";
export { readBore } from "./workshop/bore/read.ts";
export { profileOf } from "./workshop/bore/shapes.ts";
export { windFrom, type WindOptions } from "./workshop/bore/wind/wind.ts";
export { writeBore } from "./workshop/bore/write.ts";
export { type ErrorCode, WindwireError } from "./base/error.ts";
export type { Effect } from "./model/effect.ts";
export type { Instrument } from "./model/instrument.ts";
export type { ParamSpec } from "./model/params.ts";
export type { Guide, GuideOptions } from "./workshop/patch/network/guide.ts";
export { guideValues, type NodeKind, nodeKinds } from "./workshop/patch/network/kinds.ts";
export { defineNetwork, type NetworkDefinition, type NetworkParts } from "./workshop/patch/network/network.ts";
export type { Patch, PatchGuide, PatchNode, PatchParam, PatchValue } from "./workshop/patch/format.ts";
export { instrumentFrom } from "./workshop/patch/instrument.ts";
export { readMidi } from "./music/midi/file.ts";
export type { Bar, NoteMarks, Part, Sequence, TimedMessage } from "./music/midi/sequence.ts";
export { orchestrate } from "./host/settings/casting.ts";
export { presets } from "./host/settings/presets.ts";
export { loadPreset, loadRack, type Preset, savePreset, saveRack } from "./host/settings/saved.ts";
export type { EffectSettings, RackSettings, SlotSettings } from "./host/settings/settings.ts";
export { notesOf, type SequenceNote } from "./music/score/notes.ts";
export { type Keymap, readKeymap, readScale, type Scale } from "./music/tuning/scala.ts";
export { createTuning, type Tuning } from "./music/tuning/tuning.ts";
export {
  type MadeString,
  stringFrom,
  type StringMaterial,
  stringMaterials,
  type StringOptions,
} from "./workshop/string.ts";
