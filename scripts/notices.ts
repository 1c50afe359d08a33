/** The licences of the libraries that are shipped. A build fails if one does not suit an MIT package. */
import { readdirSync, readFileSync } from "node:fs";
import license from "rollup-plugin-license";
import type { InlineConfig } from "tsdown";
import type { Plugin } from "vite";

type Library = Pick<license.Dependency, "name" | "version" | "license" | "licenseText"> & {
  noticeText?: string | null;
};

const PERMISSIVE = "(MIT OR ISC OR 0BSD OR BSD-2-Clause OR BSD-3-Clause OR Apache-2.0)";
const allow = { test: PERMISSIVE, failOnUnlicensed: true, failOnViolation: true };
/** The site has code of these that no bundler of ours sees: its service worker, and the scripts of the API reference. */
const UNBUNDLED = ["workbox-core", "workbox-precaching", "workbox-routing", "workbox-strategies", "typedoc", "lunr"];

function template(libraries: readonly Library[]): string {
  const each = libraries.map(({ name, version, license: kind, licenseText, noticeText }) =>
    [`${name} ${version} (${kind})`, licenseText?.trim(), noticeText?.trim()].filter(Boolean).join("\n\n"),
  );
  const head = "Windwire is under the MIT licence. Its bundled files also hold these libraries, each under its own.";
  return `${[head, ...each].join("\n\n----\n\n")}\n`;
}

/** Writes those of one bundle to `file`. */
export function notices(file: string): NonNullable<InlineConfig["plugins"]> {
  return license({ thirdParty: { allow, output: { file, template } } });
}

function installed(name: string): Library {
  const read = (file = ""): string => readFileSync(`node_modules/${name}/${file}`, "utf8");
  const licenseText = read(readdirSync(`node_modules/${name}`).find((file) => /^licen[cs]e/i.test(file)));
  return { ...JSON.parse(read("package.json")), licenseText };
}

/** For the site, whose workers are bundled apart from its page: `collect` is for each bundle, and `write` follows it in the page's. */
export function siteNotices(fileName: string): { collect(): Plugin; write: Plugin } {
  const found = new Map<string | null, Library>();
  const output = (libraries: readonly Library[]): void => libraries.forEach((each) => found.set(each.name, each));
  return {
    collect: () => ({ ...(license({ thirdParty: { allow, output } }) as Plugin), apply: "build" }),
    write: {
      name: "site-notices",
      generateBundle() {
        output(UNBUNDLED.map(installed));
        const all = [...found.values()].toSorted((a, b) => `${a.name}`.localeCompare(`${b.name}`));
        this.emitFile({ type: "asset", fileName, source: template(all) });
      },
    },
  };
}
