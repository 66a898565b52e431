"""Writes learners.json: scikit-learn's answers to one small simulated problem. Needs scikit-learn."""

import json
from pathlib import Path

import numpy as np
from sklearn.base import BaseEstimator, ClassifierMixin
from sklearn.decomposition import PCA
from sklearn.discriminant_analysis import LinearDiscriminantAnalysis
from sklearn.ensemble import AdaBoostClassifier, ExtraTreesClassifier
from sklearn.linear_model import Lasso, LogisticRegression
from sklearn.svm import SVC, LinearSVC


class LeastErrorStump(ClassifierMixin, BaseEstimator):
    """Tries every cut. scikit-learn's own trees minimise impurity, where the paper minimises the error."""

    def fit(self, x, y, sample_weight):
        self.classes_, stumps = np.array([-1, 1]), []
        for column in range(x.shape[1]):
            values = np.unique(x[:, column])
            for cut, gap in zip((values[1:] + values[:-1]) / 2, np.diff(values) / np.ptp(values)):
                for side in (1, -1):
                    error = sample_weight[np.where(x[:, column] > cut, side, -side) != y].sum()
                    stumps.append((round(error, 10), -gap, column, cut, side))
        self.rule_ = min(stumps)[2:]
        return self

    def predict(self, x):
        column, cut, side = self.rule_
        return np.where(x[:, column] > cut, side, -side)


def standardised(values: np.ndarray) -> np.ndarray:
    return ((values - values.mean(0)) / values.std(0)).round(6)


def plane(model) -> dict:
    return {"weights": np.ravel(model.coef_).tolist(), "intercept": float(np.ravel(model.intercept_)[0])}


def discriminant(values: np.ndarray, labels: np.ndarray) -> list:
    """The log likelihood ratio, without the classes' prior odds."""
    fitted = LinearDiscriminantAnalysis(solver="lsqr").fit(values, labels)
    return (fitted.decision_function(values) - np.log(fitted.priors_[1] / fitted.priors_[0])).tolist()


random = np.random.default_rng(1)
x = standardised(random.normal(size=(36, 6)) @ (np.eye(6) + 0.3))
y = np.where(x[:, 0] - x[:, 3] + 0.7 * random.normal(size=36) > 0.3, 1, -1)
wide, wide_y = standardised(random.normal(size=(8, 30))), np.array([1, 1, 1, -1, -1, -1, -1, -1])
boosted = AdaBoostClassifier(LeastErrorStump(), n_estimators=8).fit(x, y)
# A large intercept_scaling all but lifts LIBLINEAR's penalty on the intercept.
l1_svm = LinearSVC(penalty="l1", C=0.5 / (36 * 0.05), intercept_scaling=1e4, tol=1e-10, max_iter=10**6)
ridge = LogisticRegression(C=0.5, class_weight="balanced", tol=1e-12)
new = random.normal(size=(12, 6)).round(6)
forest = ExtraTreesClassifier(20000, class_weight="balanced", random_state=1).fit(x, y)
answers = {
    "new": new.tolist(),
    "forest_votes": forest.predict_proba(new)[:, 1].tolist(),
    "forest_importances": forest.feature_importances_.tolist(),
    "discriminant_of_2": discriminant(x[:, :2], y),
    "discriminant_of_6": discriminant(x, y),
    "x": x.tolist(),
    "y": (y > 0).tolist(),
    "wide": wide.tolist(),
    "wide_y": (wide_y > 0).tolist(),
    "linear_svm": plane(SVC(kernel="linear", class_weight="balanced", tol=1e-9).fit(x, y)),
    "radial_svm": SVC(C=10, gamma=0.5 / 2**2, class_weight="balanced", tol=1e-9).fit(x, y).decision_function(x).tolist(),
    "logistic": plane(ridge.fit(x, y)),
    "wide_logistic": plane(ridge.fit(wide, wide_y)),
    "lasso": plane(Lasso(alpha=0.05, tol=1e-12).fit(x, y)),
    "l1_svm": plane(l1_svm.fit(x, y)),
    "pca_shares": PCA().fit(x + 3).explained_variance_ratio_.tolist(),
    "pca_scores": PCA(2).fit_transform(x + 3).tolist(),
    "stumps": [
        {"feature": stump.rule_[0], "threshold": stump.rule_[1], "weight": stump.rule_[2] * weight / 2}
        for stump, weight in zip(boosted.estimators_, boosted.estimator_weights_)
    ],
}
Path(__file__).with_suffix(".json").write_text(json.dumps(answers) + "\n")
