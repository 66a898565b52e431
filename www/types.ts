// Generated from the Rust types by `UPDATE=1 cargo test current_types`.

export type About = { name: string, 
/**
 * The day of training, in UTC.
 */
date: string, note: string, };

export type Action = "look" | "add" | "drop" | { "open": Saved } | { "example": { design: Design, seed: number, } } | { "label": Labelling } | "group-neighbours" | { "read-again": TableOptions } | { "settings": Settings } | { "list-masses": string | null } | "undo" | "redo" | { "explore": ClusterSettings } | "prepare" | "fit" | "evaluate" | { "test-against-chance": number } | "find-sample-size" | { "evaluate-outcome": string } | { "change-list": ListChange } | { "compare": Array<MethodChoice> } | "recover" | "classify" | "classify-unlabelled" | "classify-again" | { "show-model": number } | { "change-run": { run: number, change: RunChange, } } | { "describe-model": { name: string, note: string, } } | { "looks": Looks } | { "library": LibraryAction } | { "plan": PlanAction } | "add-references" | "rehearse" | { "restore": string };

export type Agreement = { mz: number | null, name: string, methods: Array<MethodChoice>, };

export type AnalysisRow = { name: string, 
/**
 * The outcome's.
 */
column: string, question: string, subjects: number, classes: Array<string>, class_sizes: Array<number>, method: MethodChoice, markers: number, balanced_accuracy: number, 
/**
 * Its 95% interval.
 */
low: number, high: number, 
/**
 * The balanced accuracy on the last test.
 */
last_test: Estimate | null, trust: Trust | null, warnings: Array<WarningCode>, };

export type Answer = { column: string, nature: Nature, 
/**
 * The outcome that it holds for, if not for all: what follows from one need not follow from another.
 */
outcome: string | null, };

export type Arrangement = "overlay" | "stack" | "mirror";

export type Asked = { 
/**
 * The name of the column that the classes come from.
 */
outcome: string, 
/**
 * Such as `HCC against other (cirrhosis or hepatitis)`.
 */
classes: string, 
/**
 * Both complete "those whose …".
 */
among: string | null, tested_on: string | null, };

export type AxisView = { range: MzRange, peak_width_da: number, };

export type BatchResult = { batch: string, subjects: number, 
/**
 * `None` if the other batches lack a class, or no subject lies in this one alone.
 */
correct: number | null, 
/**
 * Those of its subjects that have no spectrum in another batch.
 */
tested: number | null, 
/**
 * `None` unless it holds two classes.
 */
balanced_accuracy: number | null, };

export type CandidateNames = { 
/**
 * The nearest first.
 */
names: Array<string>, 
/**
 * That any peak hereabouts lies at some mass of the list.
 */
chance: number, };

export type Chart = { kind: ChartKind, 
/**
 * The spectrum shown or singled out, as a position in the study or on a plate.
 */
entry: number | null, 
/**
 * Which stage, marker, simulation or plate.
 */
index: number, options: Partial<ChartOptions>, };

export type ChartKind = "fingerprint" | "marker" | "marker-traces" | "close-ups" | "listed" | "listed-traces" | "listed-close-ups" | "confusion" | "average-of-peaks" | "rankings" | "scales" | "components" | "recurrence" | "roc" | "precision-recall" | "accuracy" | "calibration" | "permutations" | "learning-curve" | "classes-by-condition" | "plate-layout" | "compared-roc" | "compared-accuracy" | "spectrum" | "stage" | "choice" | "shifts" | "matches" | "gel" | "pca-by-class" | "pca-by-batch" | "pca" | "spectra" | "dendrogram" | "volcano" | "leading-peaks" | "example" | "recovery" | "contributions" | "plate-map" | "mirror" | "reference" | "planned-plate";

export type ChartOptions = { 
/**
 * Those that are shown or singled out, as positions in the study.
 */
spectra: Array<number>, colouring: Colouring, 
/**
 * A column of the table of samples to colour by, in place of that.
 */
column: string | null, arrangement: Arrangement, prepared: boolean, class_means: boolean, peak_labels: boolean, 
/**
 * The class to mirror a spectrum against, in place of the one called.
 */
against: string | null, 
/**
 * In CSS pixels, for the charts that arrange themselves by it.
 */
width: number | null, 
/**
 * In place of the names of samples, in all that is drawn.
 */
with_codes: boolean, };

export type ClassCount = { class: string, labelled: number, refused: number, };

export type ClassDecided = { decided: Estimate, 
/**
 * Decided for another class. This is what the stated error bounds.
 */
wrong: Estimate, };

export type ClassMaking = { 
/**
 * Numbers up to it are one class, and those above it another.
 */
cut: number | null, 
/**
 * They go before the cut, so they can place a value such as "not detected". They may also name its two classes.
 */
merges: Array<MergedClass>, };

export type ClassMetrics = { sensitivity: Estimate | null, specificity: Estimate | null, auc: Estimate | null, };

export type Classification = { classes: Array<string>, 
/**
 * In the order of their first spectra.
 */
subjects: Array<SubjectCall>, predictions: Array<Prediction>, 
/**
 * About the run as a whole.
 */
warnings: Array<RunWarning>, problems: Array<Problem>, score: Score | null, 
/**
 * Why there is none, although labels came with the spectra.
 */
no_score: string | null, 
/**
 * The heading that the known classes were taken from, and those that could be chosen.
 */
class_column: string | null, label_columns: Array<string>, 
/**
 * Spectra were put together by their names or folders, as in training.
 */
is_grouped_by_model: boolean, left_apart: LeftApart | null, 
/**
 * From the model's validation, if a prevalence was given.
 */
predictive_values: PredictiveValues | null, };

export type Cluster = { cluster: number, subjects: number, 
/**
 * The member that is most like the others, and its position among the subjects.
 */
typical: string, typical_index: number, };

export type ClusterSettings = { linkage: Linkage, 
/**
 * With neither a number nor a similarity, the tree suggests a number.
 */
clusters: number | null, similarity: number | null, };

export type Colouring = "class" | "batch" | "run" | "cluster";

export type ColumnKey = { source: ColumnSource, heading: string, };

export type ColumnSource = { "sheet": string } | "table" | "path" | "recorded" | "measured" | "typed";

export type ColumnSummary = { name: string, source: string, type: ColumnType, 
/**
 * The number of distinct values, and of spectra that have none.
 */
values: number, missing: number, 
/**
 * In their order.
 */
first_values: Array<string>, };

export type ColumnType = "category" | "number" | "time" | "well";

export type ColumnView = { name: string, key: ColumnKey, source: string, kind: ColumnType, 
/**
 * In the order of their values.
 */
levels: Array<string>, 
/**
 * For each spectrum.
 */
level_of: Array<number | null>, has_open_date_order: boolean, };

export type Companion = { mz: number | null, name: string, position: number, 
/**
 * Of ranks, over subjects.
 */
correlation: number, 
/**
 * The form of the marker's molecule that it may be.
 */
form: string | null, };

export type Comparison = { classes: Array<string>, positive: string, methods: Array<MethodResult>, agreement: Array<Agreement>, 
/**
 * These two are for the method with the best figure.
 */
trust: Trust | null, warnings: Array<Warning>, settings: Settings, };

export type ComparisonView = { result: Comparison, is_earlier: boolean, };

export type Confirmation = { confirmed: number, supporting: number, 
/**
 * The chance that any confirmed marker is false is at most this.
 */
max_error: number, 
/**
 * What the classes were compared within, if anything.
 */
within: string | null, 
/**
 * The samples that could be compared so, and those that had no other class beside them.
 */
compared: number, left_out: number, 
/**
 * Why none could be confirmed, whatever the spectra hold. It completes "since …".
 */
obstacle: string | null, 
/**
 * The markers that each training set confirms, with no others. A fold that confirms none guesses.
 */
alone: Rival | null, 
/**
 * All of it in words.
 */
summary: string, };

export type Confusion = Array<Array<number>>;

export type Contrast = { 
/**
 * The positive one of two, or else the one that the peak sets apart best.
 */
class: string, against: string, fold_change: FoldChange | null, 
/**
 * Above ½ if the class ranks higher.
 */
auc: number, 
/**
 * `None` where the ranks point one way and the means the other.
 */
higher_in: string | null, };

export type Contribution = { mz: number | null, name: string, 
/**
 * What the marker adds to the log odds of the class called against the runner-up.
 */
contribution: number, };

export type Covariate = "continuous" | "discrete";

export type CurvePoint = { setting: Hyperparameters, 
/**
 * The mean over folds of the number in use.
 */
markers: number, balanced_accuracy: Estimate, false_negative_rate: number, false_positive_rate: number, };

export type DateOrder = "day-first" | "month-first";

export type Decided = { max_error: number, 
/**
 * Of all subjects.
 */
share: Estimate, 
/**
 * In the order of the classes. `None` for one with no subjects.
 */
by_class: Array<ClassDecided | null>, };

export type Design = "ds1" | "ds2" | "serum" | "serum-classes" | "serum-confounded";

export type Detection = { sensitivity: Estimate, specificity: Estimate, };

export type Edit = { class?: string | null, subject?: string | null, batch?: string | null, included?: boolean | null, };

export type Estimate = { 
/**
 * As measured.
 */
value: number, 
/**
 * The lower limit.
 */
low: number, 
/**
 * The upper limit.
 */
high: number, };

export type Evaluation = { version: string, verdict: string, 
/**
 * The verdict without the figures that the page shows beside it. `None` in a project from before version 3.
 */
gist: string | null, 
/**
 * `None` only in a project of version 1, whose result was not tested in all of today's ways.
 */
trust: Trust | null, 
/**
 * `None` in a project from before version 3.
 */
question: Asked | null, 
/**
 * The final model on the rows that were kept for a last test. No other figure here counts them.
 */
test: Score | null, 
/**
 * A paired subject counts once here, and once for each class in all figures.
 */
subjects: number, spectra: number, classes: Array<string>, class_sizes: Array<number>, positive: string, balanced_accuracy: number, auc: number, metrics: Metrics, 
/**
 * The balanced accuracy of ridge logistic regression on all peaks, on the same folds.
 */
yardstick: Estimate | null, 
/**
 * For a library.
 */
identification: Identification | null, permutation_p: number | null, permutation_statistic: number, permuted: Array<number>, 
/**
 * What the classes were shuffled within, if anything. `None` too in a project from before version 3.
 */
permuted_within: string | null, 
/**
 * The first of the transfers: the balanced accuracy when each batch in turn is left out.
 */
across_batches: Estimate | null, batches: Array<BatchResult>, transfers: Array<Transfer>, 
/**
 * In the order of `batches`.
 */
marker_directions: Array<MarkerDirection>, 
/**
 * Each column in which the subjects differ, tested against the classes. The likeliest culprit comes first.
 */
conditions: Array<FactorResult>, 
/**
 * Where spectra seem to be replicates that count as subjects.
 */
kept_together: KeptTogether | null, 
/**
 * What was checked, and what could not be. `None` in a project from before version 3.
 */
scope: Scope | null, held_out: Array<HeldOutSubject>, 
/**
 * The method and the hyperparameters of the fit on all subjects.
 */
method: Method, chosen: Hyperparameters, 
/**
 * The share of folds in which each method was chosen.
 */
methods_used: Array<[Method, number]>, 
/**
 * The probability from which the positive class is called, if a sensitivity was asked for.
 */
threshold: number | null, 
/**
 * If an error was stated.
 */
decided: Decided | null, 
/**
 * If a prevalence was given.
 */
predictive_values: PredictiveValues | null, markers: Array<MarkerRow>, 
/**
 * `None` without a short list of markers, and in a project from before version 3.
 */
confirmation: Confirmation | null, 
/**
 * If masses were listed.
 */
listed: ListedMasses | null, 
/**
 * These two, if they were asked for. From the fewest subjects.
 */
learning_curve: Array<LearningPoint> | null, sample_size: SampleSize | null, curve: Array<CurvePoint>, calibration: Array<Reliability>, warnings: Array<Warning>, notes: Array<string>, preparation: Array<string>, 
/**
 * With all that followed from the data spelt out.
 */
settings: Settings, };

export type ExploredSubject = { subject: string, class: string | null, 
/**
 * From 1, and from left to right in the tree.
 */
cluster: number, 
/**
 * Positions in the list of `inspect`.
 */
spectra: Array<number>, 
/**
 * The nearest first.
 */
neighbours: Array<NamedNeighbour>, };

export type Export = "report" | "result" | "markers" | "masses" | "features" | "prepared" | "peak-heights" | "peaks" | "clusters" | "tree" | "everything" | "predictions" | "analyses" | "calls" | "calls-by-model" | "run-report" | "sheet" | "codes" | "model" | "models" | "references" | "recipe" | "project" | "layout" | "bench-sheet";

export type FactorKind = "batch" | "date" | "column" | "instrument" | "run" | "setting" | "combination" | "position" | "measured" | "path";

export type FactorResult = { name: string, kind: FactorKind, 
/**
 * Its distinct values.
 */
levels: number, 
/**
 * The balanced accuracy of guessing the class from this alone.
 */
guess: number, 
/**
 * It lowers the grade.
 */
is_confounded: boolean, 
/**
 * The classes that overlap with no other in it, if it goes with the class.
 */
classes_apart: Array<string>, 
/**
 * The clearest sign, if it goes with the class.
 */
example: Unevenness | null, 
/**
 * `None` in a project from before version 3, which has none of what follows.
 */
finding: Finding | null, 
/**
 * The most trust that a result can have beside it.
 */
leaves: Trust | null, 
/**
 * The balanced accuracy among subjects who are alike in it, if it goes with the class.
 */
among_alike: Estimate | null, 
/**
 * Two of many classes that only this tells apart.
 */
lost_pair: [string, string] | null, 
/**
 * The subjects that have no value, and so are not in that figure.
 */
without_value: number, 
/**
 * In the table of samples.
 */
column: string | null, nature: Nature | null, 
/**
 * The nature is the user's word.
 */
is_answered: boolean, 
/**
 * It was tested by its order, and not as categories.
 */
is_ordered: boolean, };

export type Filter = { column: string, relation: Relation, 
/**
 * Those to choose from, or the one bound.
 */
values: Array<string>, };

export type Finding = "no-link" | "only-numbers" | "made-by-peaks" | "holds" | "some-apart" | "falls" | "lost" | "apart";

export type Findings = { classes: Array<string>, subjects: Array<ExploredSubject>, clusters: Array<Cluster>, linkage: Linkage, merges: Array<Merge>, peaks: Array<PeakRow>, 
/**
 * Where each peak is drawn: at its m/z, or at its column's number.
 */
places: Array<number>, left_out: Array<LeftOut>, notes: Array<string>, preparation: Array<string>, };

export type FingerprintView = { method: Method, count: number, markers: Array<MarkerRow>, 
/**
 * For each marker.
 */
texts: Array<MarkerText>, 
/**
 * For each marker, a stretch of the axis that shows its peak.
 */
surroundings: Array<[number, number]>, is_preview: boolean, };

export type Flag = { code: FlagCode, message: string, 
/**
 * The spectrum is left out unless the user keeps it.
 */
excludes: boolean, };

export type FlagCode = "empty" | "tandem" | "centroid" | "flat" | "unlabelled" | "class-left-out" | "filtered-out" | "last-test" | "subject-in-last-test" | "lone-subject" | "two-classes" | "other-kind" | "duplicate" | "saturated" | "gap" | "mass-range" | "ion-count" | "noise" | "unlike-replicates";

export type FoldChange = { value: number, 
/**
 * Of 95%.
 */
interval: [number, number] | null, };

export type ForeseenFactor = { name: string, 
/**
 * In the sheet.
 */
column: string | null, 
/**
 * The balanced accuracy of guessing the class from this alone.
 */
guess: number, link: LinkStrength, };

export type Format = "text" | "xlsx" | "matrix" | "bruker" | "mzml" | "mzxml" | "msd" | "ciphergen" | "simulated" | "btmsp";

export type Gain = { value: number, low: number, high: number, };

export type Grouping = { rule: Rule, 
/**
 * Completes "grouped by …".
 */
basis: string, subjects: number, 
/**
 * The names of the spectra in the first group of several.
 */
example: Array<string>, };

export type HeldOutSubject = { subject: string, class: string, 
/**
 * In the first repeat, which is the one that is calibrated.
 */
called: string, 
/**
 * Of the class that was called.
 */
probability: number, 
/**
 * Over all repeats.
 */
share_right: number, 
/**
 * The commonest wrong call, if at least half of the calls were wrong.
 */
mistaken_for: string | null, };

export type Hyperparameters = { markers: number | null, transform: Transform, };

export type Identification = { references: number, rule: MatchRule, 
/**
 * Those tried whose class has another reference. Without any, the next three are `None`.
 */
known: number, 
/**
 * The mean share, over classes, whose best match is right.
 */
balanced_accuracy: Estimate | null, 
/**
 * The share that is named rightly, and the share that gets no match.
 */
named: Estimate | null, lost: Estimate | null, 
/**
 * The share that gets no match when its whole class is left out.
 */
turned_away: Estimate, };

export type Inspection = { spectra: Array<SpectrumRow>, problems: Array<Problem>, tables: Array<TableReading>, columns: Array<ColumnSummary>, };

export type KeptTogether = { 
/**
 * What was kept together, in the plural.
 */
what: string, 
/**
 * A clear group gets one call, as it would if it were a subject. The interval is over the groups.
 */
balanced_accuracy: Estimate, 
/**
 * With a call for each spectrum, as the headline has it.
 */
by_spectrum: number, 
/**
 * How many subjects the spectra can be grouped into, if their groups are clear.
 */
subjects: number | null, };

export type Kind = "profile" | "centroid" | "likely-centroid" | "tandem" | "empty" | "features";

export type KindCount = { kind: MeasurementKind, title: string, count: number, is_analysed: boolean, };

export type Labelling = { 
/**
 * The study's, for reports and saved files.
 */
name: string | null, 
/**
 * The source of the sheet whose word counts most. An empty text means that no sheet is used.
 */
sheet: string | null, 
/**
 * These four go by a column's name. An empty text means that none has the role.
 */
class_column: string | null, file_column: string | null, subject_column: string | null, batch_column: string | null, 
/**
 * The one to analyse, where several were read.
 */
kind: MeasurementKind | null, class_rule: Rule | null, subject_rule: Rule | null, batch_rule: Rule | null, 
/**
 * Headings that suggest no role, and are not tested.
 */
unused_columns: Array<string>, 
/**
 * For dates that do not show it.
 */
date_order: DateOrder | null, question: Question, 
/**
 * Of two about one column, the later counts.
 */
answers: Array<Answer>, typed: Array<TypedCells>, 
/**
 * By the spectrum's key.
 */
edits: { [key in string]: Edit }, left_out_classes: Array<string>, positive: string | null, 
/**
 * Overrides the guess, or the file's word, that a spectrum holds picked peaks.
 */
assume_profile: boolean, };

export type Layout = "rows" | "columns" | "pairs" | "long" | "spectrum" | "sheet";

export type LearningPoint = { 
/**
 * Trained on, as the mean over the folds.
 */
subjects: number, balanced_accuracy: Estimate, };

export type LeftApart = { groups: number, 
/**
 * The names of the spectra in the first.
 */
example: Array<string>, };

export type LeftOut = { name: string, 
/**
 * Its position in the list of `inspect`.
 */
index: number, reason: string, };

export type LibraryAction = "start" | "add-study" | "discard-study" | { "change": LibraryChange } | "close";

export type LibraryChange = { "rename": { ids: Array<number>, class: string, } } | { "remove": Array<number> } | { "keep": Array<number> };

export type LibraryFigures = { references: number, rule: MatchRule, 
/**
 * Those whose class has another reference. Without any, the figures of known samples are `None`.
 */
known: number, 
/**
 * The mean share, over classes, whose best match is right, whatever its score.
 */
balanced_accuracy: Estimate | null, 
/**
 * The share whose best match is right and reaches the limit.
 */
named: Estimate | null, 
/**
 * The share that gets no match.
 */
lost: Estimate | null, 
/**
 * The share that gets no match when its whole class is left out. Each class counts once for the interval.
 */
turned_away: Estimate | null, 
/**
 * The limit for the classes that have one reference, and how many they are. Known samples of them are in no figure.
 */
limit_of_lone: number, lone_classes: number, 
/**
 * The share that is named rightly, with no close relative beside it.
 */
identified: Estimate | null, 
/**
 * The share of replicates that reach the limit against the others of their sample.
 */
replicates_named: Estimate | null, 
/**
 * Pairs of classes that cannot be told apart.
 */
alike: Array<[string, string]>, 
/**
 * A wrong class seldom leads by more. Within it, classes are named together.
 */
wrong_lead: number, 
/**
 * Turns scores into the probabilities that programs expect of any model.
 */
inverse_temperature: number, };

export type LibraryView = { about: About, size: string, limits: string | null, figures: LibraryFigures | null, references: Array<ReferenceRow>, holds: string, 
/**
 * The study's spectra that are none of its references.
 */
waiting: number, news: Array<string>, problems: Array<Problem>, };

export type Line = { heading: string, role: Use, first_cells: Array<string>, };

export type LinkStrength = "none" | "weak" | "sure";

export type Linkage = "ward" | "average";

export type ListChange = { "open": number } | { "rename": { analysis: number, name: string, } } | { "remove": number } | { "classify-with": Array<number> };

export type ListedMass = { mz: number, name: string | null, };

export type ListedMasses = { 
/**
 * In the order of the list.
 */
masses: Array<ListedPeak>, 
/**
 * Of their peaks alone, on the folds of the result. `None` if none has a peak.
 */
balanced_accuracy: Estimate | null, summary: string, };

export type ListedPeak = { mz: number, name: string | null, 
/**
 * How far from it a peak was looked for, in Da.
 */
tolerance: number, 
/**
 * Its q is among the listed peaks only.
 */
peak: PeakRow | null, 
/**
 * Why there is none.
 */
absence: string | null, };

export type Looks = { 
/**
 * By class, as 0xRRGGBB.
 */
colours: { [key in string]: number }, 
/**
 * These classes come first, and the others follow.
 */
order: Array<string>, };

export type MarkerDirection = { name: string, class: string, 
/**
 * Of the class against the rest, over all subjects. Above ½, the marker is higher in the class.
 */
auc: number, 
/**
 * The same within each batch, unless it lacks the class or all others.
 */
auc_by_batch: Array<number | null>, 
/**
 * The batches in which it points the other way.
 */
reversed_in: number, };

export type MarkerRow = { 
/**
 * `None` for a table's column whose name is no number.
 */
mz: number | null, 
/**
 * In Da: how far from `mz` the peak lay in about 95% of the spectra. A table does not show it.
 */
mz_precision: number | null, name: string, position: number, 
/**
 * `None` where markers are not tested: without a short list, and in a project from before version 3.
 */
confirmed: boolean | null, 
/**
 * Corrected for the search among all peaks.
 */
p: number | null, 
/**
 * The same by itself, whether or not it adds to the other markers.
 */
p_alone: number | null, 
/**
 * Where its difference was lost, if that kept it from being confirmed. It completes "not clear …".
 */
not_clear: string | null, 
/**
 * The class that the figures below compare with the rest: the positive one of two, or else the one that the
 * marker sets apart best.
 */
class: string, weight: number | null, 
/**
 * Its share of what the trees gain from their cuts.
 */
importance: number | null, 
/**
 * On the scale of intensities.
 */
fold_change: number | null, fold_change_interval: [number, number] | null, auc: number, 
/**
 * The share of validation folds that chose this peak, or one of its companions.
 */
selected: number | null, companions: Array<Companion>, 
/**
 * How it may be the same molecule as one of those.
 */
related: string | null, 
/**
 * The marker that it only serves to correct.
 */
corrects: string | null, 
/**
 * The user's masses at which it lies.
 */
candidates: CandidateNames | null, };

export type MarkerText = { label: string, contrast: Contrast, remarks: Array<string>, };

export type MatchOutcome = "identified" | "close-relatives" | "no-match" | "no-usable-spectrum";

export type MatchRule = { rival_weight: number, limit: number, };

export type MeasurementKind = "profiles" | "reflector-profiles" | "peak-lists" | "table-rows";

export type Merge = { left: number, right: number, height: number, 
/**
 * The mean correlation between the two sides.
 */
similarity: number, };

export type MergedClass = { class: string, values: Array<string>, };

export type Method = string;

export type MethodChoice = string;

export type MethodResult = { method: MethodChoice, metrics: Metrics, markers: number, seconds: number, curve: Array<CurvePoint>, transfers: Array<Transfer>, };

export type MethodSetting = "markers" | "lambda" | "covariate" | "neighbours" | "signal_to_noise" | "peak_threshold" | "alpha";

export type MethodView = { name: MethodChoice, title: string, help: string, settings: Array<MethodSetting>, };

export type MethodsText = { paragraph: string, 
/**
 * Of all that it cites, in alphabetical order.
 */
references: Array<string>, };

export type Metrics = { balanced_accuracy: Estimate, 
/**
 * Of the positive class against the rest, if both are present.
 */
sensitivity: Estimate | null, specificity: Estimate | null, 
/**
 * The mean over classes, each against the rest.
 */
auc: Estimate | null, 
/**
 * `None` for a library of very many classes, which then has none of what follows.
 */
confusion: Confusion, 
/**
 * For each class, the true positive rates, averaged vertically over the repeats.
 */
roc: Array<Array<number>>, by_class: Array<ClassMetrics>, 
/**
 * Of the positive class against the rest, if both are present.
 */
precision_recall: PrecisionRecall | null, };

export type Missing = "zero" | "drop-column" | "drop-row";

export type ModelMarker = { name: string, 
/**
 * `None` if the markers were not tested.
 */
confirmed: boolean | null, 
/**
 * The class that a high value speaks for most.
 */
speaks_for: string | null, weight: number | null, importance: number | null, };

export type ModelView = { about: About, method: Method, classes: Array<string>, marker_count: number, 
/**
 * The confirmed first, and then the strongest. A library has none.
 */
markers: Array<ModelMarker>, range: MzRange | null, replicates: number, training: Training, positive: string, 
/**
 * At the prevalence that is set.
 */
predictive_values: PredictiveValues | null, 
/**
 * What it holds of the training subjects, if it is to be treated as patient data.
 */
holds: string | null, 
/**
 * It was trained on the study and the settings as they stand.
 */
is_current: boolean, 
/**
 * Where several call each run: all their names, and its own place among them.
 */
together: Array<string>, place: number | null, 
/**
 * What any of them holds of the training subjects.
 */
together_hold: string | null, };

export type MzRange = { low: number, high: number, };

export type NamedMatch = { class: string, 
/**
 * With the class's most similar reference, which has this id.
 */
score: number, reference: number | null, };

export type NamedNeighbour = { subject: string, 
/**
 * Its position among the subjects.
 */
index: number, similarity: number, };

export type Nature = "condition" | "trait" | "follows-class";

export type Needed = { 
/**
 * If the figure comes out as this study measured it.
 */
as_measured: number, 
/**
 * If it comes out anywhere in this study's interval.
 */
at_worst: number, };

export type Outline = { title: string, caption: string, hint: string, full_caption: string, 
/**
 * The whole x axis.
 */
range: [number, number], focus: [number, number] | null, panels: number, height: number | null, };

export type PeakRow = { mz: number | null, name: string, position: number, 
/**
 * The share of the subjects that have it.
 */
frequency: number, mean: number, 
/**
 * In the order of the classes.
 */
class_means: Array<number>, 
/**
 * The class that ranks highest in the test. Fold change and AUC compare it with the rest.
 */
higher_in: string | null, fold_change: number | null, auc: number | null, 
/**
 * The same in the direction of the markers.
 */
contrast: Contrast | null, p: number | null, q: number | null, };

export type PlanAction = "open" | "close-sheet" | { "settings": PlanSettings } | { "toggle-mask": number } | { "want-test": WantedTest };

export type PlanSettings = { 
/**
 * The sheet is a layout already, and nothing is dealt.
 */
only_checks: boolean, 
/**
 * In place of a sheet, such as `case=40, control=40`.
 */
counts: string, 
/**
 * Of these three, `None` is found from the sheet, and an empty name means that there is no such column.
 */
class_column: string | null, subject_column: string | null, pair_column: string | null, 
/**
 * The columns to spread evenly, besides the classes.
 */
balance: Array<string>, 
/**
 * The spots of one.
 */
plate: number, 
/**
 * `None` takes the fewest that hold the samples.
 */
plates: number | null, 
/**
 * Spots for each row of the sheet.
 */
replicates: number, 
/**
 * These three are spots on each plate.
 */
calibrants: number, blanks: number, pools: number, 
/**
 * The spots that stay empty on every plate.
 */
mask: string, 
/**
 * On the bench sheet, in place of codes.
 */
own_names: boolean, seed: number, };

export type PlanView = { sheet: string | null, columns: SheetColumns, settings: PlanSettings, obstacle: string | null, review: Review | null, has_bench_sheet: boolean, wanted_test: WantedTest, test_size: TestSize | null, };

export type PlateView = { name: string, positive: string, classification: Classification, 
/**
 * Another model than the one in use made these calls.
 */
is_earlier: boolean, has_spectra: boolean, has_labels: boolean, 
/**
 * What refusals cost the score, in words.
 */
refusals: string | null, 
/**
 * Where several models called it: their names, and for each subject their calls.
 */
models: Array<string>, calls_by_model: Array<Array<string>>, };

export type Ppm = number;

export type PrecisionRecall = { 
/**
 * The average precision, with Wilson's interval on the subjects of the class.
 */
area: Estimate, 
/**
 * The class's share of the subjects, which is what guessing gives.
 */
baseline: number, 
/**
 * At even steps of the recall, averaged over the repeats.
 */
precision: Array<number>, };

export type Prediction = { name: string, source: string, spot?: string, 
/**
 * Its position among the run's spectra, unless it could not be read.
 */
position?: number, 
/**
 * Its subject's call leaves it out.
 */
is_left_out: boolean, 
/**
 * A library's.
 */
outcome?: MatchOutcome, 
/**
 * Where a library cannot choose, all that it may be. Its class is then only the best of them.
 */
relatives?: Array<string>, class?: string, probability?: number, refused?: string, 
/**
 * The class that came with the spectra, if it is one of the model's.
 */
known_class?: string, 
/**
 * In the order of the model's classes. Empty for a library of very many.
 */
probabilities: Array<number>, contributions: Array<Contribution>, 
/**
 * A library's, the best first.
 */
matches: Array<NamedMatch>, };

export type PredictiveValues = { prevalence: number, 
/**
 * The share of positive calls that are right. `None` if there were no such calls.
 */
positive: Estimate | null, 
/**
 * The same, of all other calls.
 */
negative: Estimate | null, };

export type PreparationSettings = { preset: Preset, variance: Technique | null, baseline: Technique | null, normalise: Technique | null, smooth: Technique | null, align: Technique | null, min_mz: number | null, max_mz: number | null, 
/**
 * The spacing of an even axis to resample onto.
 */
step_da: number | null, baseline_da: number | null, smooth_da: number | null, max_shift_ppm: Ppm, reference_masses: Array<number>, 
/**
 * The weight of the global score in automatic choice.
 */
omega: number, };

export type PreparationView = { is_current: boolean, 
/**
 * `None` if the columns are no profile.
 */
axis: AxisView | null, 
/**
 * How peak lists were binned, in words.
 */
bins: string | null, is_zero_centred: boolean, steps: Array<StepView>, 
/**
 * Spectra, by their position in the study.
 */
not_aligned: Array<number>, };

export type Preset = "default" | "auto" | "none" | "recipe";

export type Print = { width_mm: number, 
/**
 * Without one, each figure has the height that suits it.
 */
height_mm: number | null, font_pt: number, dpi: number, is_grey: boolean, };

export type Problem = { source: string, message: string, severity: Severity, 
/**
 * The sample concerned, where a file holds several.
 */
sample: string | null, };

export type Question = { classes: ClassMaking, 
/**
 * A row takes part if it passes them all.
 */
filters: Array<Filter>, 
/**
 * The rows that pass it are kept for a last test.
 */
test: Filter | null, };

export type Readout = { lines: Array<string>, 
/**
 * What a click selects.
 */
id: number | null, };

export type ReferenceRow = { id: number, class: string, origin: string, added: string, spectra: number, peaks: number | null, question: string | null, in_use: boolean, };

export type Relation = "one-of" | "none-of" | "below" | "at-most" | "above" | "at-least";

export type Reliability = { predicted: number, observed: number, subjects: number, };

export type Review = { subjects: number, spots: number, plates: Array<string>, 
/**
 * What is laid out, and by which columns.
 */
summary: string, 
/**
 * Of the classes, and then of each balanced column.
 */
spread: Array<Spread>, 
/**
 * The gravest link of the layout itself. `None` if there are no classes to test.
 */
link: LinkStrength | null, verdict: string, 
/**
 * The plate, the order and the positions.
 */
layout_factors: Array<ForeseenFactor>, 
/**
 * What the subjects bring with them.
 */
other_factors: Array<ForeseenFactor>, notes: Array<string>, };

export type Rival = { balanced_accuracy: Estimate, 
/**
 * The mean over folds of the number in use.
 */
markers: number, };

export type Roles = { class: number | null, subject: number | null, batch: number | null, inclusion: number | null, 
/**
 * Where the m/z axis starts.
 */
calibration: number | null, 
/**
 * Those whose headings suggest further facts about measuring.
 */
conditions: Array<number>, 
/**
 * While the user has chosen none: those that could be the outcome, besides the one in use.
 */
other_outcomes: Array<number>, 
/**
 * A column that was asked for and is not there. Then nothing has a class.
 */
missing: string | null, };

export type Rule = { source: Source, 
/**
 * Counts from 1, or backwards from −1.
 */
position: number, 
/**
 * Each of these characters separates parts of a name.
 */
separators: string, 
/**
 * Both count from 1.
 */
folders: Array<number>, name_parts: Array<number>, };

export type RunChange = "remove" | { "rename": string } | "ungroup" | "join" | { "score-by": string } | "add-labelled-to-library" | { "add-to-library": { subject: number, class: string, } };

export type RunWarning = { code: RunWarningCode, message: string, };

export type RunWarningCode = "mass-drift" | "scale-drift" | "marker-drift" | "pattern-drift" | "seen-in-training";

export type SampleSize = { 
/**
 * These three are of the learning curve.
 */
gain: Gain, trend: Trend, summary: string, test_sets: Array<TestSet>, 
/**
 * If the figures that both rest on are in doubt.
 */
caveat: string | null, };

export type SamplesView = { columns: Array<ColumnView>, roles: Roles, 
/**
 * The class that each level of the outcome makes.
 */
class_of_level: Array<string | null>, 
/**
 * The classes of the last test, with their numbers of subjects.
 */
tested: Array<[string, number]>, 
/**
 * There are no classes until the user has chosen their column.
 */
is_outcome_open: boolean, 
/**
 * Each of these columns of a sheet could name the spectra.
 */
open_keys: Array<string>, 
/**
 * The name of a column to offer as the batch.
 */
likely_batch: string | null, };

export type Saved = "model" | "library" | "recipe" | "project";

export type Scope = { checked: Array<string>, not_checked: Array<string>, };

export type Score = { 
/**
 * Labelled subjects that got a call.
 */
subjects: number, 
/**
 * Labelled spectra that were refused.
 */
refused: number, 
/**
 * Of the subjects that got a call. A class in which none did counts as all wrong in the balanced accuracy.
 */
metrics: Metrics, 
/**
 * Labelled subjects that got no call.
 */
refused_subjects: number, 
/**
 * Each class that has labelled subjects.
 */
by_class: Array<ClassCount>, 
/**
 * The balanced accuracy with refused subjects counted as wrong. `None` in a project from before version 3.
 */
refusals_as_wrong: Estimate | null, decided: Decided | null, predictive_values: PredictiveValues | null, };

export type Settings = { method: MethodChoice, prepare: PreparationSettings, 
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
alpha: number, 
/**
 * The model keeps only those of the method's markers that are confirmed.
 */
only_confirmed: boolean, 
/**
 * The user's own, which are shown and validated beside any method's markers.
 */
masses: Array<ListedMass>, 
/**
 * How far a peak may lie from a listed mass. `None` leaves it to the width of the peaks.
 */
mass_tolerance_ppm: number | null, folds: number, repeats: number, seed: number, permutations: number, 
/**
 * The share of the positive class that the threshold is set to catch.
 */
sensitivity: number | null, 
/**
 * The share of each class that may get a wrong call. Calls that cannot meet it are undecided.
 */
max_error: number | null, 
/**
 * How common the positive class is where the model will be used. It only serves the predictive values.
 */
prevalence: number | null, };

export type Severity = "unreadable" | "skipped" | "note";

export type SharedMarker = { 
/**
 * In the first analysis, and in the second.
 */
names: [string, string], higher_in: [string | null, string | null], };

export type SheetColumns = { all: Array<string>, class: string | null, subject: string | null, pair: string | null, to_balance: Array<string>, };

export type Source = "folder" | "path" | "name-part" | "name-start" | "stem" | "folder-and-stem" | "all-but-last-character" | "sample-folder" | "file" | "picked";

export type SpectrumRow = { key: string, name: string, source: string, index: number, format: Format, kind: Kind, calibration: string | null, date: string | null, points: number, first_mz: number | null, last_mz: number | null, total_intensity: number, mz_at_max: number | null, class: string | null, subject: string | null, batch: string | null, included: boolean, can_include: boolean, flags: Array<Flag>, };

export type Spread = { column: string, value: string, 
/**
 * On each plate.
 */
subjects: Array<number>, };

export type Stage = "variance" | "baseline" | "normalise" | "smooth" | "align";

export type StageView = { stage: Stage, title: string, techniques: Array<[Technique, string]>, };

export type StepView = { title: string, width_da: number | null, };

export type SubjectCall = { subject: string, 
/**
 * How many it has, how many of them are in the mean, and how many of those get the same class alone.
 */
spectra: number, used: number, agreeing: number, 
/**
 * This call cannot meet the model's stated error, or has close relatives. Its class is then only the likeliest.
 */
undecided: boolean, 
/**
 * The positions of its spectra in `predictions`.
 */
predictions: Array<number>, 
/**
 * Why the call should be checked. Empty if it is clear.
 */
doubts: Array<string>, notes: Array<string>, 
/**
 * A library's.
 */
outcome?: MatchOutcome, 
/**
 * Where a library cannot choose, all that it may be. Its class is then only the best of them.
 */
relatives?: Array<string>, class?: string, probability?: number, refused?: string, 
/**
 * The class that came with the spectra, if it is one of the model's.
 */
known_class?: string, 
/**
 * In the order of the model's classes. Empty for a library of very many.
 */
probabilities: Array<number>, contributions: Array<Contribution>, 
/**
 * A library's, the best first.
 */
matches: Array<NamedMatch>, };

export type TableOptions = { 
/**
 * The one table that they are for, or else all.
 */
table: string | null, layout: Layout | null, missing: Missing | null, 
/**
 * By heading, in any case.
 */
uses: { [key in string]: Use }, 
/**
 * A file that was given as the sample sheet.
 */
sheet: string | null, 
/**
 * Headings that a question refers to, and that are therefore no intensities.
 */
about_samples: Array<string>, 
/**
 * Further tables that they are for, which have the same columns as `table`.
 */
alike: Array<string>, };

export type TableReading = { source: string, options: TableOptions, 
/**
 * `None` while the user has to say.
 */
layout: Layout | null, 
/**
 * All that hold no intensities, and the first few that do.
 */
columns: Array<Line>, 
/**
 * With samples in columns, the rows that describe them.
 */
heading_rows: Array<Line>, samples: number, features: number, missing_cells: number, 
/**
 * What the missing cells cost, as a sentence.
 */
loss: string | null, };

export type Technique = "none" | "square-root" | "cube-root" | "fourth-root" | "log" | "generalised-log" | "ace" | "avas" | "tophat" | "snip" | "monotone" | "local-minimum" | "kernel" | "gamma" | "convex-hull" | "tic" | "quantile" | "range" | "median" | "quotient" | "gaussian" | "savitzky-golay" | "moving-mean" | "moving-median" | "geometric-mean" | "fourier" | "wavelet" | "warp" | "pafft" | "rafft" | "dtw" | "calibrate";

export type TestResult = { 
/**
 * Those that were called.
 */
subjects: number, refused_subjects: number, balanced_accuracy: Estimate, };

export type TestSet = { 
/**
 * Half the width that Wilson's interval is to have.
 */
margin: number, 
/**
 * Of the positive class, for the sensitivity.
 */
positives: Needed, 
/**
 * Of the others together, for the specificity.
 */
negatives: Needed, };

export type TestSize = { positives: number, negatives: number, };

export type Training = { subjects: number, balanced_accuracy: Estimate, 
/**
 * Neither is in a model of version 1.
 */
trust: Trust | null, 
/**
 * The lowest balanced accuracy with batches, dates, instruments or runs left out.
 */
across_batches: Estimate | null, identification: Identification | null, 
/**
 * From version 3 on, as is what follows.
 */
detection: Detection | null, decided: Decided | null, 
/**
 * What was left out for `across_batches`, in the plural.
 */
across: string | null, 
/**
 * The filter that its subjects passed. It completes "those whose …".
 */
among: string | null, last_test: TestResult | null, 
/**
 * The columns of the markers that were confirmed, if they were tested.
 */
confirmed: Array<number> | null, 
/**
 * Codes only, since messages can hold sample names.
 */
warnings: Array<WarningCode>, };

export type Transfer = { 
/**
 * What was left out, in the plural.
 */
across: string, 
/**
 * Over the levels that could be left out. `None` unless they hold two classes.
 */
balanced_accuracy: Estimate | null, 
/**
 * The mean AUC within those levels. It stays high where a batch only shifts all its scores alike.
 */
auc_within: number | null, 
/**
 * Those that are not in that figure, since their levels could not be left out.
 */
untested_classes: Array<string>, batches: Array<BatchResult>, };

export type Transform = "none" | "square-root";

export type Trend = "rising" | "level" | "at-chance" | "unclear";

export type Trust = "unreliable" | "caution" | "sound";

export type TypedCells = { column: ColumnKey, 
/**
 * By the spectrum's key. An empty text clears a cell.
 */
cells: { [key in string]: string }, };

export type Unevenness = { class: string, 
/**
 * The balanced accuracy of telling that class from the rest by the factor alone.
 */
guess: number, 
/**
 * Empty where it could tell who a subject is.
 */
level: string, share_of_class: number, share_of_others: number, };

export type Use = "mz" | "intensity" | "sample" | "class" | "subject" | "batch" | "condition" | "not-used";

export type View = { version: string, name: string, study: Inspection, 
/**
 * The folders that all spectra lie in.
 */
root: string, sheets: Array<string>, sheet: string | null, 
/**
 * The headings of that sheet.
 */
columns: Array<string>, samples: SamplesView, classes_are_folders: boolean, labelling: Labelling, 
/**
 * With their numbers of subjects.
 */
classes: Array<[string, number]>, subjects: number, kinds: Array<KindCount>, 
/**
 * What the values could be read as.
 */
possible_kinds: Array<MeasurementKind>, likely_replicates: Grouping | null, positive: string | null, 
/**
 * Why there can be no analysis yet.
 */
obstacle: string | null, 
/**
 * The m/z of the true markers, if the study is simulated.
 */
planted_markers: Array<number> | null, 
/**
 * What undo and redo would do.
 */
undo: string | null, redo: string | null, settings: Settings, defaults: Settings, methods: Array<MethodView>, stages: Array<StageView>, validates_slowly: boolean, has_recipe: boolean, is_explored: boolean, has_prepared_subjects: boolean, preparation: PreparationView | null, evaluation: Evaluation | null, 
/**
 * What was left out in its worst transfer, and the figure.
 */
weakest_transfer: [string, Estimate] | null, 
/**
 * The evaluation is of earlier inputs, and this says what has changed.
 */
changed: string | null, 
/**
 * From the second analysis that was scored on the rows of its last test.
 */
reuse_of_test: string | null, analyses: Array<AnalysisRow>, 
/**
 * The place among them of the one in view.
 */
shown_analysis: number | null, best_is_flattered: string | null, fingerprint: FingerprintView | null, comparison: ComparisonView | null, has_recovery: boolean, opened: Saved | null, looks: Looks, 
/**
 * In the order in which they are shown, each with its colour as 0xRRGGBB.
 */
class_colours: Array<[string, number]>, methods_text: MethodsText | null, model: ModelView | null, library: LibraryView | null, plates: Array<PlateView>, plan: PlanView, };

export type WantedTest = { 
/**
 * Both as they are expected to come out.
 */
sensitivity: number, specificity: number, 
/**
 * Half the width of their 95% intervals.
 */
margin: number, };

export type Warning = { 
/**
 * What it is about.
 */
code: WarningCode, 
/**
 * What was found, and what to do about it.
 */
message: string, 
/**
 * The names of the spectra that it is about, if it is about some.
 */
spectra: Array<string>, };

export type WarningCode = "not-better-than-chance" | "ungrouped-replicates" | "confounded" | "recipe-saw-labels" | "too-few-subjects" | "imbalanced" | "not-aligned" | "does-not-transfer" | "sensitivity-out-of-reach" | "error-out-of-reach" | "fails-last-test";
