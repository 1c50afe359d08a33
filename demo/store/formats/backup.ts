/** The whole library and desk as one file. */
import * as z from "zod/mini";
import type { Doc, Portion } from "../document.ts";
import { checkedPortion } from "../merge.ts";
import { parsed } from "../shapes.ts";

export const BACKUP_FORMAT = "windwire-lab";
const VERSION = 1;

export function backupOf(doc: Doc): string {
  const { place: _, ...kept } = doc;
  return `${JSON.stringify({ format: BACKUP_FORMAT, version: VERSION, ...kept })}\n`;
}

export function readBackup(json: unknown): Portion {
  const { place: _, ...content } = parsed(z.looseObject({ version: z.literal(VERSION) }), json);
  return checkedPortion(content);
}
