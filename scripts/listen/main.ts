/** Writes the page of examples into `site/listen`. */
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { FAMILIES } from "./examples.ts";
import { filesFor } from "./files.ts";

const FOLDER = "site/listen";

const files = await filesFor(FAMILIES);
mkdirSync(FOLDER, { recursive: true });
for (const [name, content] of files) writeFileSync(join(FOLDER, name), content);
