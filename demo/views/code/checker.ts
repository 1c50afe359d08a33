/** TypeScript's language service in a worker, over the draft and the library's own source. It runs none of the code. */
import { expose } from "comlink";
import ts from "typescript";

const SOURCES = import.meta.glob<string>(
  [
    "../../../src/{base,signal,parts,model,engine/self-tuning,workshop/patch}/**/*.ts",
    "../../../src/model.ts",
    "../../../node_modules/typescript/lib/lib.{es5,decorators*,es201*,es202[0-3]*}.d.ts",
    "!**/*.full.d.ts",
  ],
  { query: "?raw", import: "default", eager: true, exhaustive: true },
);
const DRAFT = "/draft.ts";

const files = new Map(Object.entries(SOURCES).map(([path, text]) => [path.replace("../../..", ""), text]));
files.set(
  "/core.ts",
  'export { defineNetwork } from "./src/workshop/patch/network/network.ts"; export { instrumentFrom } from "./src/workshop/patch/instrument.ts";',
);
let version = 0;

const service = ts.createLanguageService({
  getCompilationSettings: () => ({
    strict: true,
    noEmit: true,
    target: ts.ScriptTarget.ES2023,
    module: ts.ModuleKind.ESNext,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    allowImportingTsExtensions: true,
    types: [],
    paths: { "windwire/model": ["/src/model.ts"], "windwire/core": ["/core.ts"] },
  }),
  getCurrentDirectory: () => "/",
  getDefaultLibFileName: () => "/node_modules/typescript/lib/lib.es2023.d.ts",
  getScriptFileNames: () => [DRAFT],
  getScriptVersion: (path) => `${path === DRAFT ? version : 0}`,
  getScriptSnapshot: (path) => (files.has(path) ? ts.ScriptSnapshot.fromString(files.get(path) ?? "") : undefined),
  fileExists: (path) => files.has(path),
  readFile: (path) => files.get(path),
});

function about(code: string): ts.LanguageService {
  if (files.get(DRAFT) !== code) version++;
  files.set(DRAFT, code);
  return service;
}

function described(
  found: { displayParts?: ts.SymbolDisplayPart[]; documentation?: ts.SymbolDisplayPart[] } = {},
): string {
  return [found.displayParts, found.documentation].map(ts.displayPartsToString).join("\n\n").trim();
}

const checker = {
  errors(code: string): { from: number; to: number; message: string }[] {
    const all = [...about(code).getSyntacticDiagnostics(DRAFT), ...service.getSemanticDiagnostics(DRAFT)];
    return all.map(({ start = 0, length = 0, messageText }) => ({
      from: start,
      to: start + length,
      message: ts.flattenDiagnosticMessageText(messageText, "\n"),
    }));
  },
  completions(code: string, position: number): { label: string; type: string }[] {
    const { entries = [] } = about(code).getCompletionsAtPosition(DRAFT, position, {}) ?? {};
    return entries.map(({ name, kind }) => ({ label: name, type: kind }));
  },
  details: (code: string, position: number, name: string): string =>
    described(about(code).getCompletionEntryDetails(DRAFT, position, name, {}, undefined, {}, undefined)),
  explain: (code: string, position: number): string => described(about(code).getQuickInfoAtPosition(DRAFT, position)),
};

export type Checker = typeof checker;
expose(checker);
