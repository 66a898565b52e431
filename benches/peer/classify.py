"""Balanced accuracy of four usual scikit-learn classifiers on a table, in 5 stratified folds x 10, on one core.

usage: classify.py TABLE.csv
"""

import sys
import warnings

import pandas
from sklearn import discriminant_analysis, ensemble, feature_selection, linear_model, metrics, model_selection, svm
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler

FOLDS = 5
REPEATS = 10
LABEL_COLUMNS = ["sample", "class", "subject", "batch"]

PEERS = {
    "10 peaks and LDA": make_pipeline(
        feature_selection.SelectKBest(k=10),
        discriminant_analysis.LinearDiscriminantAnalysis(solver="lsqr", shrinkage="auto"),
    ),
    "ridge": make_pipeline(StandardScaler(), linear_model.LogisticRegression(class_weight="balanced")),
    "random forest": ensemble.RandomForestClassifier(n_estimators=200, class_weight="balanced", random_state=1),
    "RBF SVM": make_pipeline(StandardScaler(), svm.SVC(C=10, class_weight="balanced")),
}


def read_subjects(path: str) -> tuple[pandas.DataFrame, pandas.Series]:
    table = pandas.read_csv(path)
    peaks = table.columns.drop(LABEL_COLUMNS, errors="ignore")
    key = "subject" if "subject" in table.columns else "sample"
    by_subject = table.dropna(subset=peaks).groupby(key, sort=False)
    classes = by_subject["class"].first().astype(str)
    has_company = classes.duplicated(keep=False)
    return by_subject[list(peaks)].mean()[has_company], classes[has_company]


def main() -> None:
    # Public tables have constant columns and small classes, and every fold would say so.
    warnings.simplefilter("ignore")
    heights, classes = read_subjects(sys.argv[1])
    for name, peer in PEERS.items():
        total = 0.0
        for repeat in range(REPEATS):
            folds = model_selection.StratifiedKFold(FOLDS, shuffle=True, random_state=repeat)
            calls = model_selection.cross_val_predict(peer, heights.to_numpy(), classes.to_numpy(), cv=folds)
            total += metrics.balanced_accuracy_score(classes, calls)
        print(f"{name}: {total / REPEATS:.3f}")


main()
