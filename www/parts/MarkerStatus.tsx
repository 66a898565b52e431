import type { VNode } from "preact";

export function MarkerStatus({ confirmed }: { confirmed: boolean | null }): VNode | null {
  if (confirmed === null) return null;
  return confirmed ? <b class="one-line">✓ confirmed</b> : <span class="muted">supporting</span>;
}
