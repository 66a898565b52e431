import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import { changePreparation, save } from "../actions";
import { picked } from "../files";
import { counted, rounded, sentence } from "../format";
import { Card, Empty } from "../parts/blocks";
import { NumberField, Select, TextField } from "../parts/fields";
import { Plot } from "../parts/Plot";
import { PresetSetting } from "../parts/settings";
import type { Range } from "../parts/zoom";
import { lookAt, selection } from "../selection";
import { act, notice, pending, unasked } from "../state";
import type { PreparationSettings, PreparationView, Stage, Technique, View } from "../types";

const STAGE_HELP: Record<Stage, string> = {
  variance: "Evens out the noise of high and low peaks.",
  baseline: "Removes the slow background under the peaks.",
  normalise: "Makes spectra of different overall strength comparable.",
  smooth: "Damps noise from point to point.",
  align: "Corrects each spectrum’s drift in mass.",
};

export function Prepare({ view }: { view: View }): VNode {
  const stage = useSignal<number>();
  const zoom = useSignal<Range>();
  const { preparation, study } = view;
  const firstUsed = study.spectra.findIndex((row) => row.included);
  useEffect(() => void (firstUsed >= 0 && !preparation?.is_current && unasked(() => act("prepare"))), []);
  if (firstUsed < 0) return <Empty>There is nothing to prepare yet. {view.obstacle}</Empty>;

  const shown = selection.value[0] ?? firstUsed;
  const index = stage.value;
  const current = index === undefined ? undefined : view.stages[index];
  return (
    <>
      <div class="stages" role="group" aria-label="Stages">
        <button aria-pressed={index === undefined} onClick={() => (stage.value = undefined)}>
          Overview <small>all stages</small>
        </button>
        {view.stages.map(({ title }, place) => (
          <button aria-pressed={index === place} onClick={() => (stage.value = place)}>
            {title} <small>{preparation?.steps[place]?.title ?? "…"}</small>
          </button>
        ))}
      </div>
      <Plot kind={current ? "stage" : "spectrum"} entry={shown} index={index} zoom={zoom} height={410} />
      <div class="card fields">
        <Select
          label="Spectrum shown"
          help="Any spectrum of the study."
          value={String(shown)}
          options={study.spectra.map((row, place) => [
            String(place),
            row.class ? `${row.name} (${row.class})` : row.name,
          ])}
          onChange={(place) => (selection.value = [Number(place)])}
        />
        {index !== undefined && view.settings.prepare.preset !== "recipe" && (
          <StageSettings view={view} index={index} />
        )}
      </div>
      <div class="pair">
        {current && (
          <Plot
            kind="choice"
            index={index}
            onPick={(id) => void changePreparation({ [current.stage]: current.techniques[id]?.[0] })}
          />
        )}
        {current?.stage === "align" && (
          <>
            <Plot kind="shifts" onPick={(id) => (selection.value = [id])} />
            <Plot kind="matches" entry={shown} />
          </>
        )}
      </div>
      <Card title="Preparation">
        <div class="fields">
          <PresetSetting view={view} />
          <AxisSettings view={view} />
        </div>
        {preparation && <Remarks view={view} preparation={preparation} />}
        <div class="row">
          {!preparation?.is_current && pending.value === 0 && (
            <button onClick={() => void act("prepare")}>Prepare now</button>
          )}
          <button disabled={!preparation} onClick={() => void save("recipe")}>
            Save this preparation
          </button>
          <label class="button">
            Open a saved preparation
            <input class="unseen" type="file" onChange={({ currentTarget }) => void openRecipe(currentTarget)} />
          </label>
        </div>
      </Card>
    </>
  );
}

async function openRecipe(input: HTMLInputElement): Promise<void> {
  const files = picked(input.files);
  input.value = "";
  if (await act({ open: "recipe" }, files)) await act("prepare");
}

type OptionalNumber = "min_mz" | "max_mz" | "step_da" | "baseline_da" | "smooth_da";

function bound(settings: PreparationSettings, key: OptionalNumber, inUse: number | null | undefined, digits = 3) {
  return {
    value: settings[key],
    placeholder: typeof inUse === "number" ? `automatic: ${rounded(inUse, digits)}` : "automatic",
    onChange: (value: number | null) => changePreparation({ [key]: value }),
  };
}

function AxisSettings({ view }: { view: View }): VNode {
  const settings = view.settings.prepare;
  const range = view.preparation?.axis?.range;
  if (settings.preset === "recipe") return <></>;
  return (
    <>
      {view.preparation?.axis !== null && (
        <>
          <NumberField
            label="Lowest m/z"
            unit="Da"
            help="Matrix noise lies below this, and is left out."
            {...bound(settings, "min_mz", range?.low, 4)}
          />
          <NumberField
            label="Highest m/z"
            unit="Da"
            help="Everything above is left out."
            {...bound(settings, "max_mz", range?.high, 5)}
          />
          <NumberField
            label="Axis step"
            unit="Da"
            help="Resamples to an even axis. A coarser one saves memory."
            {...bound(settings, "step_da", null)}
          />
        </>
      )}
      {settings.preset === "auto" && (
        <NumberField
          label="Weight of class separation"
          unit="0 to 1"
          help="1 judges by class separation alone, 0 by each stage’s own aim."
          value={settings.omega}
          onChange={(omega) => changePreparation({ omega: omega ?? view.defaults.prepare.omega })}
        />
      )}
    </>
  );
}

function StageSettings({ view, index }: { view: View; index: number }): VNode | null {
  const settings = view.settings.prepare;
  const current = view.stages[index];
  const width = view.preparation?.steps[index]?.width_da;
  if (!current) return null;
  const { stage, techniques } = current;
  if (stage === "align" && view.preparation?.bins) {
    return (
      <p class="muted">
        Each peak list is shifted onto the study’s common peaks before it is binned. There is nothing to set.
      </p>
    );
  }
  const setMasses = (text: string) => {
    const reference_masses = text
      .split(/[\s;]+|,\s/)
      .filter(Boolean)
      .map(Number);
    if (reference_masses.every(Number.isFinite)) return changePreparation({ reference_masses });
    notice.value = { text: "Write the masses with decimal points, and with spaces between them.", isError: true };
  };
  return (
    <>
      <Select<Technique | "">
        label="Technique"
        help={STAGE_HELP[stage]}
        value={settings[stage] ?? ""}
        options={[
          ["", settings.preset === "auto" ? "Chosen automatically" : "As in the preparation"],
          ...techniques.map(([one, title]): [Technique, string] => [one, sentence(title)]),
        ]}
        onChange={(technique) => changePreparation({ [stage]: technique || null })}
      />
      {stage === "baseline" && (
        <NumberField
          label="Baseline width"
          unit="Da"
          help="Wider than any peak, at the middle of the axis."
          {...bound(settings, "baseline_da", width)}
        />
      )}
      {stage === "smooth" && (
        <NumberField
          label="Smoothing width"
          unit="Da"
          help="Narrower than a peak, at the middle of the axis."
          {...bound(settings, "smooth_da", width)}
        />
      )}
      {stage === "align" && (
        <>
          <NumberField
            label="Largest shift"
            unit="ppm"
            help="No spectrum is moved further than this."
            value={settings.max_shift_ppm}
            onChange={(shift) => changePreparation({ max_shift_ppm: shift ?? view.defaults.prepare.max_shift_ppm })}
          />
          <TextField
            label="Reference masses"
            unit="Da"
            help="Known peaks for calibration, with spaces between."
            value={settings.reference_masses.join(" ")}
            onChange={setMasses}
          />
        </>
      )}
    </>
  );
}

function Remarks({ view, preparation }: { view: View; preparation: PreparationView }): VNode {
  const { axis, bins, is_zero_centred, not_aligned } = preparation;
  return (
    <>
      <p class="muted">
        {axis === null
          ? bins
            ? `${sentence(bins)}. They need no baseline or smoothing. `
            : "This table has no m/z axis, so baseline, smoothing and alignment are skipped. "
          : `Peaks are about ${rounded(axis.peak_width_da, 2)} Da wide at the middle of the axis, and the widths follow from that. `}
        {is_zero_centred && "The values are centred on zero, so the steps that assume intensities are skipped."}
      </p>
      {not_aligned.length > 0 && (
        <p class="warning">
          {counted(not_aligned.length, "spectrum", "spectra")} could not be aligned, and went on unshifted:{" "}
          {not_aligned.slice(0, 12).map((index) => (
            <button class="link spaced" onClick={() => lookAt(index)}>
              {view.study.spectra[index]?.name}
            </button>
          ))}
        </p>
      )}
    </>
  );
}
