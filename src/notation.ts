/**
 * Scores in MusicXML, played as they are written.
 *
 * @module windwire/notation
 */
export { type MusicXmlOptions, musicXmlText, readMusicXml } from "./music/notation/musicxml.ts";
