import { Core } from "../wasm/peakprint";
import { Bridge } from "./bridge";
import { serveAsHelper } from "./helper";

/** A session with its own helper, whose result nobody sees. All workers share the code that this has compiled. */
export async function rehearse(): Promise<void> {
  Object.assign(self, { peakprint: { progress() {}, write() {} } });
  const { port1, port2 } = new MessageChannel();
  const bridge = new Bridge();
  serveAsHelper(port1);
  bridge.connect([port2], "");
  bridge.resume();
  const core = new Core(bridge);
  await core.act("rehearse", []);
  core.changes();
}
