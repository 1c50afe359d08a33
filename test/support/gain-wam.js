/** An effect made with the SDK alone, whose one parameter is a gain. */
export const GAIN = `
  import { addFunctionModule, WamNode, WebAudioModule } from "/sdk.js";
  const processor = (id) => {
    const { WamProcessor, WamParameterInfo } = webAudioModules.getModuleScope(id);
    registerProcessor(id, class extends WamProcessor {
      _generateWamParameterInfo() { return { gain: new WamParameterInfo("gain", { defaultValue: 1 }) }; }
      _process(from, to, [[input]], [[output]]) {
        for (let n = from; n < to; n++) output[n] = (input?.[n] ?? 0) * this._parameterState.gain.value;
      }
    });
  };
  export default class extends WebAudioModule {
    async createAudioNode() {
      await WamNode.addModules(this.audioContext, this.moduleId);
      await addFunctionModule(this.audioContext.audioWorklet, processor, this.moduleId);
      const node = new WamNode(this, { outputChannelCount: [1] });
      await node._initialize();
      return node;
    }
  }`;
