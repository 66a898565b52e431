// The settings of the method and of its validation.
import type { VNode } from "preact";
import { changePreparation, changeSettings } from "../actions";
import type { MethodSetting, MethodView, Preset, Settings, View } from "../types";
import { NumberField, Select } from "./fields";

type NumberKey = { [K in keyof Settings]: Settings[K] extends number ? K : never }[keyof Settings];

/** An emptied field goes back to its default. */
function bound(view: View, key: NumberKey) {
  return {
    value: view.settings[key],
    onChange: (value: number | null) => changeSettings({ [key]: value ?? view.defaults[key] }),
  };
}

export function PresetSetting({ view }: { view: View }): VNode {
  const options: [Preset, string][] = [
    ["default", "Default"],
    ["auto", "Automatic"],
    ["none", "None"],
  ];
  if (view.has_recipe) options.push(["recipe", "The saved one that was opened"]);
  return (
    <Select
      label="Preparation"
      help="Automatic scores every technique on your data, again in each fold, which is slower."
      value={view.settings.prepare.preset}
      options={options}
      onChange={(preset) =>
        changePreparation({ preset, variance: null, baseline: null, normalise: null, smooth: null, align: null })
      }
    />
  );
}

/** A panel of the user's masses needs a list. */
export function methodsAtHand({ methods, settings }: View): MethodView[] {
  const hasItsInput = ({ name }: MethodView) => name !== "masses" || settings.masses.length > 0;
  // A library is a job of its own, and is named here only by older links and projects.
  return methods.filter(hasItsInput).filter(({ name }) => name !== "library" || name === settings.method);
}

export function MethodSettings({ view }: { view: View }): VNode {
  const { method, markers, lambda } = view.settings;
  const chosen = view.methods.find(({ name }) => name === method);
  const uses = (setting: MethodSetting) => chosen?.settings.includes(setting);
  return (
    <>
      <Select
        label="Method"
        help={chosen?.help ?? ""}
        value={method}
        options={methodsAtHand(view).map(({ name, title }) => [name, title])}
        onChange={(method) => changeSettings({ method, lambda: null, only_confirmed: false })}
      />
      {uses("markers") && (
        <NumberField
          label="Number of markers"
          unit="markers"
          help="Leave it empty to have it chosen inside each training set."
          placeholder={lambda === null ? "automatic" : "from λ"}
          isWhole
          value={markers}
          onChange={(markers) => changeSettings({ markers, lambda: null })}
        />
      )}
      {uses("lambda") && (
        <NumberField
          label="Sparsity λ"
          unit="points"
          help="In place of a number of markers: about how many points get a weight."
          value={lambda}
          onChange={(lambda) => changeSettings({ lambda, markers: null })}
        />
      )}
      {view.settings.only_confirmed && (
        <label class="check">
          <input type="checkbox" checked onChange={() => void changeSettings({ only_confirmed: false })} />
          Only the confirmed markers
        </label>
      )}
      {uses("covariate") && <CommonPeakSettings view={view} />}
    </>
  );
}

function CommonPeakSettings({ view }: { view: View }): VNode {
  return (
    <>
      <Select
        label="Covariates"
        help="What boosting sees of each common peak."
        value={view.settings.covariate}
        options={[
          ["continuous", "Continuous: its height"],
          ["discrete", "Discrete: there or not"],
        ]}
        onChange={(covariate) => changeSettings({ covariate })}
      />
      <NumberField
        label="Neighbours"
        unit="points"
        help="A peak is the highest of this many."
        isWhole
        {...bound(view, "neighbours")}
      />
      <NumberField
        label="Least peak height"
        unit="× noise"
        help="Lower peaks are ignored."
        {...bound(view, "signal_to_noise")}
      />
      <NumberField
        label="Threshold h"
        unit="0 to 1"
        help="The share of subjects that must have a peak for it to be common."
        {...bound(view, "peak_threshold")}
      />
      <NumberField
        label="Weight α"
        unit="× the rest"
        help="Above 1, missing a positive case costs more."
        {...bound(view, "alpha")}
      />
    </>
  );
}

/** A share that is typed as a percentage, and may be left empty. */
function boundShare(view: View, key: "sensitivity" | "max_error" | "prevalence") {
  const share = view.settings[key];
  return {
    unit: "%",
    value: share === null ? null : Number((100 * share).toPrecision(6)),
    onChange: (percent: number | null) => changeSettings({ [key]: percent === null ? null : percent / 100 }),
  };
}

export function ErrorSetting({ view }: { view: View }): VNode {
  return (
    <NumberField
      label="Error that you can bear"
      help="The share of each class that may be called wrongly. Calls that cannot meet it are undecided."
      placeholder="call all"
      {...boundShare(view, "max_error")}
    />
  );
}

export function PrevalenceSetting({ view, positive }: { view: View; positive: string }): VNode {
  return (
    <NumberField
      label="Prevalence"
      help={`How common ${positive} is where the model will be used.`}
      placeholder="not known"
      {...boundShare(view, "prevalence")}
    />
  );
}

export function ValidationSettings({ view }: { view: View }): VNode {
  return (
    <>
      <NumberField
        label="Folds"
        unit="parts"
        help="Each part of the subjects is held out in turn."
        isWhole
        {...bound(view, "folds")}
      />
      <NumberField
        label="Repeats"
        unit="times"
        help="With a new split into folds each time."
        isWhole
        {...bound(view, "repeats")}
      />
      <NumberField
        label="Permutations"
        unit="shuffles"
        help="Reruns everything on shuffled classes for a p-value. 200 is a fair start."
        isWhole
        {...bound(view, "permutations")}
      />
      <NumberField
        label="Wanted sensitivity"
        help="Sets the threshold to catch this share of the positive class."
        placeholder="balanced"
        {...boundShare(view, "sensitivity")}
      />
      {!view.evaluation && <ErrorSetting view={view} />}
      <NumberField
        label="Seed"
        unit="whole number"
        help="The same seed gives the same folds."
        isWhole
        {...bound(view, "seed")}
      />
    </>
  );
}
