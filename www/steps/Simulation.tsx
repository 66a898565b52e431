import type { VNode } from "preact";
import { Card } from "../parts/blocks";
import { Plot } from "../parts/Plot";

export function Simulation(): VNode {
  return (
    <>
      <Card title="The SPA paper’s simulation">
        <p>
          Each simulated spectrum has 200 peaks, of which five decide its class. In DS1 the peaks are independent; in
          DS2 some go together. Each method picks five markers, and the curves show how well it finds the true peaks,
          averaged over ten draws.
        </p>
      </Card>
      <div class="pair">
        {[0, 1, 2, 3].map((index) => (
          <Plot kind="recovery" index={index} height={520} />
        ))}
      </div>
    </>
  );
}
