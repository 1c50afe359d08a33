import type { WamDescriptor } from "@webaudiomodules/api";
import manifest from "../../../../package.json" with { type: "json" };
import { MODULE_ID } from "./protocol.ts";

export const DESCRIPTOR: WamDescriptor = {
  identifier: MODULE_ID,
  name: "Windwire",
  vendor: "Windwire",
  description: "Strings, winds and a voice, made of digital waveguides",
  version: manifest.version,
  apiVersion: "2.0.0",
  thumbnail: "",
  keywords: ["instrument", "synthesizer", "physical modelling"],
  isInstrument: true,
  website: "",
  hasAudioInput: false,
  hasAudioOutput: true,
  hasAutomationInput: true,
  hasAutomationOutput: false,
  hasMidiInput: true,
  hasMidiOutput: false,
  hasMpeInput: true,
  hasMpeOutput: false,
  hasOscInput: false,
  hasOscOutput: false,
  hasSysexInput: true,
  hasSysexOutput: false,
};
