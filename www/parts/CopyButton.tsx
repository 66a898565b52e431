import { useSignal } from "@preact/signals";
import type { VNode } from "preact";

export function CopyButton({ text, label }: { text: string; label: string }): VNode {
  const outcome = useSignal<{ of: string; words: string }>();

  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(text);
      outcome.value = { of: text, words: "Copied." };
    } catch {
      outcome.value = { of: text, words: "The browser refused. Select the text, and copy that." };
    }
  }

  return (
    <>
      <button class="link" onClick={() => void copy()}>
        {label}
      </button>{" "}
      <span role="status">{outcome.value?.of === text && outcome.value.words}</span>
    </>
  );
}
