import type { VNode } from "preact";
import { look } from "../selection";
import { view } from "../state";

/** A name that opens its spectra in the viewer. */
export function SpectrumLink({ name, spectra, title }: { name: string; spectra: number[]; title?: string }): VNode {
  return (
    <button class="link path" title={title} onClick={() => look(spectra)}>
      {name}
    </button>
  );
}

/** A spectrum with no subject goes by its own name. */
export function SubjectLink({ subject }: { subject: string }): VNode {
  const rows = view.value?.study.spectra ?? [];
  const spectra = [...rows.keys()].filter((index) => (rows[index]?.subject ?? rows[index]?.name) === subject);
  return <SpectrumLink name={subject} spectra={spectra} />;
}
