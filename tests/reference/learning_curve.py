"""Prints scikit-learn's learning curve of the unpacked mrsa-taiwan study, whose folder is the argument."""

import sys

import numpy as np
import pandas as pd
from sklearn.feature_selection import SelectKBest
from sklearn.linear_model import LogisticRegression
from sklearn.model_selection import StratifiedKFold, learning_curve
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler

table = pd.read_csv(f"{sys.argv[1]}/matrix.csv")
peaks = np.sqrt(table.iloc[:, 4:].fillna(0).values.clip(0))
learner = make_pipeline(StandardScaler(), SelectKBest(k=30), LogisticRegression(class_weight="balanced", max_iter=300))
sizes, _, scores = learning_curve(
    learner,
    peaks,
    table["class"],
    train_sizes=[0.125, 0.25, 0.5, 0.75, 1],
    cv=StratifiedKFold(5, shuffle=True, random_state=1),
    scoring="balanced_accuracy",
    shuffle=True,
    random_state=1,
)
print(sizes, scores.mean(1).round(3))
