/** Writes the API reference into `site/api` with TypeDoc, and fails if an export or an option has no comment. */
import {
  Application,
  Comment,
  Converter,
  type DeclarationReflection,
  makeRecursiveVisitor,
  type ProjectReflection,
  type Reflection,
  ReflectionKind,
  type SomeType,
  type TypeDocOptions,
  UnknownType,
} from "typedoc";
import { effects, instruments } from "windwire/core";
import { exportedName, paramTable } from "./reference.ts";

const OPTIONS = {
  name: "Windwire",
  entryPoints: ["index", "audio", "core", "model", "midi", "wam", "fit", "notation"].map((name) => `src/${name}.ts`),
  readme: "none",
  sortEntryPoints: false,
  navigation: { includeFolders: false },
  sort: ["alphabetical"],
  useFirstParagraphOfCommentAsSummary: true,
  disableSources: true,
  excludeProtected: true,
  excludeInternal: true,
  excludeExternals: true,
  skipErrorChecking: true,
  logLevel: "Warn",
  plugin: ["typedoc-plugin-missing-exports"],
  internalModule: "Types that they use",
  collapseInternalModule: true,
  validation: { invalidLink: true, notExported: false },
} as TypeDocOptions;

/** Tables whose own types spell out every entry. */
const TABLES: Readonly<Record<string, string>> = {
  instruments: "Record<id, Instrument>",
  effects: "Record<id, Effect>",
  presets: "Record<id, Preset>",
  nodeKinds: "Record<NodeKind, { help, values: Record<name, { min, max, default, unit, help }> }>",
  guideValues: "Record<name, { min, max, default, unit, help }>",
};
const MODELS = new Map(Object.values({ ...instruments, ...effects }).map((model) => [exportedName(model), model]));

function retype(project: ProjectReflection, variable: DeclarationReflection, type: string): void {
  project.removeTypeReflections(variable.type);
  variable.type = new UnknownType(type);
  variable.defaultValue = undefined;
}

/** A built-in model is shown by the table of its parameters, which says more than its type does. */
function simplify(project: ProjectReflection): void {
  for (const variable of project.getReflectionsByKind(ReflectionKind.Variable) as DeclarationReflection[]) {
    const model = MODELS.get(variable.name);
    if (Object.hasOwn(TABLES, variable.name)) retype(project, variable, TABLES[variable.name]);
    if (!model) continue;
    retype(project, variable, model.kind === "effect" ? "Effect" : "Instrument");
    variable.comment ??= new Comment([{ kind: "text", text: `${model.name}.` }]);
    variable.comment.summary.push({ kind: "text", text: `\n\n${paramTable(model)}` });
  }
}

/** The plugin brings in every type that is named anywhere. This leaves those that a user meets. */
function prune(project: ProjectReflection, exported: readonly Reflection[]): void {
  const met = new Set<Reflection>();
  const types = makeRecursiveVisitor({ reference: ({ reflection }) => reflection && meet(reflection) });
  function meet(reflection: Reflection): void {
    if (met.has(reflection)) return;
    met.add(reflection);
    (reflection as { type?: SomeType }).type?.visit(types);
    reflection.traverse(meet);
  }
  exported.forEach(meet);
  for (const module of project.getChildrenByKind(ReflectionKind.Module)) {
    for (const added of module.getChildrenByKind(ReflectionKind.Module)) {
      for (const each of added.children?.filter((child) => !met.has(child)) ?? []) project.removeReflection(each);
      if (!added.children?.length) project.removeReflection(added);
    }
  }
}

/** The members of a type that is written in place are covered by the comment on what has it. */
function undocumented(project: ProjectReflection): Reflection[] {
  const named = ReflectionKind.ExportContainer | ReflectionKind.ClassOrInterface;
  const speaks = (each: Reflection): boolean =>
    each.hasComment() || (each.isDeclaration() && each.getAllSignatures().some(speaks));
  return Object.values(project.reflections).filter(
    (each) =>
      each.isDeclaration() &&
      each.parent?.kindOf(named) &&
      !each.kindOf([ReflectionKind.Module, ReflectionKind.Reference, ReflectionKind.Constructor]) &&
      !speaks(each),
  );
}

const app = await Application.bootstrapWithPlugins(OPTIONS);
let exported: Reflection[] = [];
app.converter.on(
  Converter.EVENT_RESOLVE_BEGIN,
  ({ project }) => void (exported = (project.children ?? []).flatMap(({ children = [] }) => children)),
  Infinity,
);
app.converter.on(Converter.EVENT_RESOLVE_END, ({ project }) => (simplify(project), prune(project, exported)), Infinity);

const project = await app.convert();
if (!project) process.exit(1);
app.validate(project);
for (const each of undocumented(project)) app.logger.error(`${each.getFriendlyFullName()} has no comment`);
if (app.logger.hasWarnings() || app.logger.hasErrors()) process.exit(1);
await app.generateDocs(project, process.argv[2] ?? "site/api");
