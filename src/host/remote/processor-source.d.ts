/** The build supplies this module: the worklet's processor as one script with no imports or exports. */
declare module "virtual:processor-source" {
  const source: string;
  export default source;
}
