/** The plugin's processor as one script, supplied by the build. */
declare module "virtual:wam-processor-source" {
  const source: string;
  export default source;
}
