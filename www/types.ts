// Generated from the Rust types by `UPDATE=1 cargo test current_types`.

export type Action = "add" | { "open": Saved } | { "example": { design: Design, seed: number, } } | { "choose": Choices } | { "settings": Settings } | "prepare" | "evaluate" | { "compare": Array<Method> } | "recover" | "classify" | "classify-unlabelled";

export type Agreement = { mz: number | null, name: string, methods: Array<Method>, };

export type BatchResult = { batch: string, subjects: number, 
/**
 * `None` if the other batches lack a class, so that nothing could be trained.
 */
correct: number | null, };

export type Chart = { kind: ChartKind, 
/**
 * The spectrum shown or singled out, as a position in the study.
 */
entry: number | null, 
/**
 * Which stage, marker, simulation or prediction.
 */
index: number, };

export type ChartKind = "gel" | "pca-by-class" | "pca-by-batch" | "spectrum" | "stage" | "choice" | "shifts" | "matches" | "fingerprint" | "marker" | "average-of-peaks" | "rankings" | "scales" | "components" | "recurrence" | "roc" | "accuracy" | "calibration" | "permutations" | "compared-roc" | "compared-accuracy" | "recovery" | "contributions";

export type Choices = { 
/**
 * The source of the sheet to use. An empty text means none.
 */
sheet: string | null, class_column: string | null, class_rule: Rule | null, subject_rule: Rule | null, batch_rule: Rule | null, 
/**
 * By the spectrum's key.
 */
edits: { [key in string]: Edit }, left_out_classes: Array<string>, positive: string | null, 
/**
 * Overrides the guess that a spectrum holds picked peaks.
 */
assume_profile: boolean, };

export type Classified = { classes: Array<string>, predictions: Array<Prediction>, problems: Array<Problem>, 
/**
 * Of the files that came last.
 */
score: Score | null, };

export type Comparison = { classes: Array<string>, positive: string, methods: Array<Contender>, agreement: Array<Agreement>, settings: Settings, };

export type Confusion = Array<Array<number>>;

export type Contender = { method: Method, metrics: Metrics, markers: number, seconds: number, curve: Array<CurvePoint>, };

export type Contribution = { mz: number | null, name: string, 
/**
 * What the marker adds to the log odds of the class called against the runner-up.
 */
contribution: number, };

export type Covariate = "continuous" | "discrete";

export type CurvePoint = { setting: Setting, 
/**
 * The mean over folds of the number in use.
 */
markers: number, balanced_accuracy: Estimate, false_negative_rate: number, false_positive_rate: number, };

export type Design = "ds1" | "ds2" | "serum" | "serum-classes" | "serum-confounded";

export type Edit = { class?: string | null, subject?: string | null, batch?: string | null, included?: boolean | null, };

export type Estimate = { value: number, low: number, high: number, };

export type Evaluation = { version: string, verdict: string, subjects: number, spectra: number, classes: Array<string>, class_sizes: Array<number>, positive: string, balanced_accuracy: number, auc: number, metrics: Metrics, 
/**
 * The balanced accuracy of ridge logistic regression on all peaks, on the same folds.
 */
yardstick: Estimate, permutation_p: number | null, permutation_statistic: number, permuted: Array<number>, 
/**
 * The balanced accuracy when each batch in turn is left out.
 */
across_batches: Estimate | null, batches: Array<BatchResult>, 
/**
 * The method and the setting of the fit on all subjects.
 */
method: Method, chosen: Setting, 
/**
 * The share of folds in which each method was chosen.
 */
methods_used: Array<[Method, number]>, 
/**
 * The probability from which the positive class is called, if a sensitivity was asked for.
 */
threshold: number | null, markers: Array<MarkerRow>, curve: Array<CurvePoint>, calibration: Array<Reliability>, warnings: Array<Warning>, notes: Array<string>, preparation: Array<string>, settings: Settings, };

export type Export = "report" | "result" | "markers" | "features" | "prepared" | "predictions" | "sheet" | "codes" | "model" | "recipe" | "project";

export type FingerprintView = { method: Method, count: number, markers: Array<MarkerRow>, 
/**
 * For each marker, a stretch of the axis that shows its peak.
 */
surroundings: Array<[number, number]>, is_draft: boolean, };

export type Flag = { code: string, message: string, 
/**
 * The spectrum is left out unless the user keeps it.
 */
excludes: boolean, };

export type Inspection = { spectra: Array<SpectrumRow>, problems: Array<Problem>, };

export type Kind = "profile" | "centroid" | "likely-centroid" | "tandem" | "empty" | "features";

export type MarkerRow = { 
/**
 * `None` for a table's column whose name is no number.
 */
mz: number | null, name: string, position: number, 
/**
 * The class that the figures below compare with the rest: the positive one of two, or else the one that the
 * marker sets apart best.
 */
class: string, weight: number | null, fold_change: number | null, auc: number, 
/**
 * The share of validation folds that chose this peak.
 */
selected: number | null, 
/**
 * How it may be the same molecule as another marker.
 */
related: string | null, };

export type Method = "refined" | "spa" | "lasso" | "l1-svm" | "common-peaks" | "scale-space" | "dense" | "auto";

export type Metrics = { balanced_accuracy: Estimate, 
/**
 * Of the positive class against the rest, if both are present.
 */
sensitivity: Estimate | null, specificity: Estimate | null, 
/**
 * The mean over classes, each against the rest.
 */
auc: Estimate | null, confusion: Confusion, 
/**
 * For each class, the true positive rates, averaged vertically over the repeats.
 */
roc: Array<Array<number>>, };

export type ModelView = { method: Method, classes: Array<string>, positive: string, markers: number, range: [number, number] | null, training: Training, holds_projections: boolean, 
/**
 * It belongs to the result in view, and so to the study as it stands.
 */
is_of_result: boolean, };

export type Outline = { title: string, caption: string, 
/**
 * The whole x axis.
 */
range: [number, number], panels: number, };

export type Plan = { preset: Preset, variance: Technique | null, baseline: Technique | null, normalise: Technique | null, smooth: Technique | null, align: Technique | null, min_mz: number | null, max_mz: number | null, 
/**
 * The spacing of an even axis to resample onto.
 */
step_da: number | null, baseline_da: number | null, smooth_da: number | null, max_shift_ppm: number, reference_masses: Array<number>, 
/**
 * The weight of the global score in automatic choice.
 */
omega: number, };

export type Prediction = { name: string, source: string, class?: string, probability?: number, refused?: string, 
/**
 * The class that came with the spectrum, if it is one of the model's.
 */
known_class?: string, 
/**
 * In the order of the model's classes.
 */
probabilities: Array<number>, contributions: Array<Contribution>, };

export type PreparationView = { is_current: boolean, is_table: boolean, is_zero_centred: boolean, range: [number, number], peak_width_da: number, 
/**
 * For each stage, the technique in use and its width in Da if it has one.
 */
steps: Array<[Technique, number | null]>, 
/**
 * Spectra, by their position in the study.
 */
not_aligned: Array<number>, };

export type Preset = "default" | "auto" | "none" | "recipe";

export type Problem = { source: string, message: string, severity: Severity, 
/**
 * The sample concerned, where a file holds several.
 */
sample: string | null, };

export type Readout = { lines: Array<string>, 
/**
 * What a click selects.
 */
id: number | null, };

export type Reliability = { predicted: number, observed: number, subjects: number, };

export type Rule = { source: Source, 
/**
 * Counts from 1, or backwards from −1.
 */
position: number, 
/**
 * Each of these characters separates parts of a name.
 */
separators: string, };

export type Saved = "model" | "recipe" | "project";

export type Score = { subjects: number, 
/**
 * Labelled spectra that were refused, and so are not in the figures.
 */
refused: number, metrics: Metrics, };

export type Setting = { markers: number | null, lambda: number | null, rounds: number | null, 
/**
 * σ, in peak widths.
 */
scale: number | null, 
/**
 * In peak widths; 0 is one point.
 */
window: number | null, energy: number | null, 
/**
 * The kernel's width, in median distances between subjects.
 */
gamma: number | null, 
/**
 * The share of the peaks that the dense model uses, highest first.
 */
share: number | null, };

export type Settings = { prepare: Plan, method: Method, 
/**
 * `None` leaves the number to inner validation.
 */
markers: number | null, 
/**
 * For SPA, in place of a number of markers.
 */
lambda: number | null, covariate: Covariate, 
/**
 * A peak is the greatest of this many neighbours.
 */
neighbours: number, 
/**
 * The least rise of a peak, in deviations of the noise.
 */
signal_to_noise: number, 
/**
 * The least height h of the average of peaks.
 */
peak_threshold: number, 
/**
 * AsymBoost's starting weight for the positive class.
 */
alpha: number, folds: number, repeats: number, seed: number, permutations: number, 
/**
 * The share of the positive class that the threshold is set to catch.
 */
sensitivity: number | null, };

export type Severity = "unreadable" | "skipped" | "note";

export type Source = "folder" | "path" | "name-part" | "name-start";

export type SpectrumRow = { key: string, name: string, source: string, index: number, format: string, kind: Kind, calibration: string | null, date: string | null, points: number, first_mz: number | null, last_mz: number | null, total_intensity: number, mz_at_max: number | null, class: string | null, subject: string | null, batch: string | null, included: boolean, can_include: boolean, flags: Array<Flag>, };

export type Stage = "variance" | "baseline" | "normalise" | "smooth" | "align";

export type StageView = { stage: Stage, title: string, techniques: Array<[Technique, string]>, };

export type Technique = "none" | "square-root" | "cube-root" | "fourth-root" | "log" | "generalised-log" | "ace" | "avas" | "tophat" | "snip" | "monotone" | "local-minimum" | "kernel" | "gamma" | "convex-hull" | "tic" | "quantile" | "range" | "median" | "quotient" | "gaussian" | "savitzky-golay" | "moving-mean" | "moving-median" | "geometric-mean" | "fourier" | "wavelet" | "warp" | "pafft" | "rafft" | "dtw" | "calibrate";

export type Training = { subjects: number, balanced_accuracy: Estimate, 
/**
 * Codes only, since messages can hold sample names.
 */
warnings: Array<string>, };

export type View = { study: Inspection, 
/**
 * The folders that all spectra lie in.
 */
root: string, sheets: Array<string>, sheet: string | null, columns: Array<string>, class_column: string | null, classes_are_folders: boolean, choices: Choices, 
/**
 * With their numbers of subjects.
 */
classes: Array<[string, number]>, positive: string | null, 
/**
 * Why there can be no analysis yet.
 */
obstacle: string | null, truth: Array<number> | null, settings: Settings, defaults: Settings, methods: Array<[Method, string]>, stages: Array<StageView>, has_recipe: boolean, preparation: PreparationView | null, evaluation: Evaluation | null, 
/**
 * The settings have changed since the evaluation.
 */
is_stale: boolean, fingerprint: FingerprintView | null, comparison: Comparison | null, has_recovery: boolean, model: ModelView | null, classified: Classified, };

export type Warning = { code: string, message: string, };
