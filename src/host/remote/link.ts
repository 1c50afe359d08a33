import {
  AUTOMATION_INPUT,
  type Order,
  PROCESSOR_NAME,
  type Reply,
  type Request,
  type Setup,
  type Status,
} from "../unit/protocol.ts";
import { messageOf, WindwireError } from "../../base/error.ts";
import { gradually, type Pending } from "../../model/gradually.ts";
import { loadProcessor } from "./module.ts";
import { isOffline, joinOfflineRender } from "./offline.ts";
import type { AudioHost } from "./host.ts";

/** Milliseconds between requests for the status, while there is anything to report. An effect has only faults. */
const POLL_INTERVALS = { instrument: 25, effect: 1000 };

export interface LinkOptions {
  readonly context: AudioHost;
  /** Names the model in errors. */
  readonly id: string;
  readonly kind: keyof typeof POLL_INTERVALS;
  /** The setup is asked for once this is done. */
  readonly pending: Pending;
  setup(): Omit<Setup, "orders" | "live">;
  readonly workletUrl?: string | URL;
  /** Called once, when there is a node to connect. */
  onNode(node: AudioWorkletNode): void;
  onStatus(status: Status): void;
  onError(error: WindwireError): void;
}

/** The page's end of one processor. It takes events at once, and keeps them until the processor exists. */
export class Link {
  readonly ready: Promise<void>;
  /** The events given to `send` so far. */
  sent = 0;
  /** As the processor last reported it. */
  load = 0;
  private readonly options: LinkOptions;
  private readonly offline: boolean;
  private backlog: Order[] = [];
  /** Orders that wait for a model to be compiled, and those behind them. */
  private readonly queue: { pending: Pending; make(): Order }[] = [];
  private draining: Promise<void> | undefined;
  private node: AudioWorkletNode | undefined;
  private closed = false;
  private poll: ReturnType<typeof setTimeout> | undefined;
  private awaitingStatus = false;
  private faults = 0;
  private starting: { resolve(): void; reject(error: WindwireError): void } | undefined;

  constructor(options: LinkOptions) {
    this.options = options;
    const loading = Promise.all([loadProcessor(options.context, options.workletUrl), gradually(options.pending)]).then(
      () => undefined,
    );
    this.offline = joinOfflineRender(options.context, {
      before: () => loading.then(() => this.open().catch((error) => Promise.reject(this.fail(error)))),
      after: () => this.close(),
    });
    this.ready = this.offline ? loading : loading.then(() => this.open());
    this.ready.catch((error) => this.fail(error));
  }

  send(given: Order): void {
    const isRelease = given.type === "release" || given.type === "releaseAll";
    const order =
      isRelease && !this.offline && this.options.context.rawContext.state !== "running"
        ? { ...given, stalled: true }
        : given;
    if (this.closed) return;
    this.sent++;
    if (this.draining) this.queue.push({ pending: [], make: () => order });
    else this.deliver(order);
  }

  /** Makes an order once the work is done. Later orders wait for it. */
  sendAfter(pending: Pending, make: () => Order): void {
    if (this.closed) return;
    if (!this.draining && !pending.some(Boolean)) return this.send(make());
    this.sent++;
    this.queue.push({ pending, make });
    this.draining ??= this.drain();
  }

  /** Resolves when the processor has started and has been sent all its models. */
  async settled(): Promise<void> {
    await this.ready;
    while (this.draining) await this.draining;
  }

  /** Ends the processor. */
  close(): void {
    if (this.closed) return;
    this.closed = true;
    this.load = 0;
    this.backlog = [];
    this.queue.length = 0;
    clearTimeout(this.poll);
    this.starting?.resolve();
    this.post({ type: "dispose" });
    if (!this.offline) this.node?.disconnect();
    this.node?.port.close();
  }

  private fail(error: WindwireError): WindwireError {
    this.close();
    this.options.onError(error);
    return error;
  }

  private failure(given: string): WindwireError {
    const cause = this.options.context.rawContext.state === "closed" ? "its audio context has been closed" : given;
    return new WindwireError(
      "unavailable",
      `cannot ${this.node && !this.starting ? "go on with" : "start"} ${this.options.id}: ${cause}`,
    );
  }

  /** A processor that has thrown answers no more. */
  private readonly crashed = (event: Event): void => {
    const error = this.failure(
      `its processor threw (${(event as ErrorEvent).message || "the browser does not say what"})`,
    );
    if (this.starting) this.starting.reject(error);
    else if (!this.closed) this.fail(error);
  };

  private deliver(order: Order): void {
    if (!this.node) return void this.backlog.push(order);
    this.post(order);
    this.pollSoon();
  }

  private async drain(): Promise<void> {
    for (let next; (next = this.queue.shift());) {
      try {
        if (next.pending.some(Boolean)) await gradually(next.pending);
        if (!this.closed) this.deliver(next.make());
      } catch (error) {
        this.sent--;
        this.options.onError(error as WindwireError);
      }
    }
    this.draining = undefined;
  }

  /** Makes the node, and resolves when its processor has answered. */
  private async open(): Promise<void> {
    while (this.draining) await this.draining;
    if (this.closed) return;
    const { context, onNode } = this.options;
    const setup = this.options.setup();
    const live = !isOffline(context.rawContext);
    const processorOptions: Setup = { ...setup, live, orders: this.backlog.splice(0) };
    const shape = {
      numberOfInputs: AUTOMATION_INPUT + setup.widths.length,
      outputChannelCount: [2],
      channelCountMode: "max" as const,
    };
    try {
      this.node = context.createAudioWorkletNode(PROCESSOR_NAME, { ...shape, processorOptions });
    } catch (cause) {
      throw this.failure(messageOf(cause));
    }
    this.node.onprocessorerror = this.crashed;
    this.node.port.addEventListener("message", ({ data }) => this.receive(data));
    this.node.port.start();
    onNode(this.node);
    this.requestStatus();
    await new Promise<void>((resolve, reject) => (this.starting = { resolve, reject }));
  }

  private receive(reply: Reply): void {
    const { id, kind, onStatus, onError } = this.options;
    if (this.closed) return;
    const { starting } = this;
    this.starting = undefined;
    if (reply.type === "failure") {
      const error = new WindwireError("unavailable", `cannot ${starting ? "start" : "change"} ${id}: ${reply.message}`);
      return starting ? starting.reject(error) : onError(error);
    }
    starting?.resolve();
    this.awaitingStatus = false;
    this.load = reply.load;
    onStatus(reply);
    if (!reply.finished || reply.received < this.sent || kind === "effect") this.pollSoon();
    if (reply.faults === this.faults) return;
    this.faults = reply.faults;
    onError(new WindwireError("bad-model", `${id} blew up, and the part of it that did was silenced`));
  }

  private pollSoon(): void {
    if (this.offline || this.awaitingStatus) return;
    this.awaitingStatus = true;
    this.poll = setTimeout(() => this.requestStatus(), POLL_INTERVALS[this.options.kind]);
  }

  private requestStatus(): void {
    this.awaitingStatus = true;
    this.post({ type: "status" });
  }

  private post(request: Request): void {
    this.node?.port.postMessage(request);
  }
}
