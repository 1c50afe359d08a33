import license from "rollup-plugin-license";
import type { InlineConfig } from "tsdown";

const PERMISSIVE = "(MIT OR ISC OR 0BSD OR BSD-2-Clause OR BSD-3-Clause OR Apache-2.0)";

/** Writes the licences of what a bundle holds to `file`, and fails the build if one does not suit an MIT package. */
export function notices(file: string): NonNullable<InlineConfig["plugins"]> {
  const template = (libraries: license.Dependency[]): string =>
    [
      "Windwire is under the MIT licence. Its bundled files also hold these libraries, each under its own.",
      ...libraries.map(({ name, version, license: kind, licenseText, noticeText }) =>
        [`${name} ${version} (${kind})`, licenseText?.trim(), noticeText?.trim()].filter(Boolean).join("\n\n"),
      ),
    ].join("\n\n----\n\n") + "\n";
  const allow = { test: PERMISSIVE, failOnUnlicensed: true, failOnViolation: true };
  return license({ thirdParty: { allow, output: { file, template } } });
}
