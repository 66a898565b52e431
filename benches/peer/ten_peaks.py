"""The plain rival for rare cases: ten peaks by F test, and LDA with equal priors.

Takes pairs of tables, one to train on and one to test on, and prints each pair's balanced accuracy.
"""

import sys

import pandas as pd
from sklearn.discriminant_analysis import LinearDiscriminantAnalysis
from sklearn.feature_selection import SelectKBest
from sklearn.metrics import balanced_accuracy_score
from sklearn.pipeline import make_pipeline


def read(path):
    table = pd.read_csv(path)
    return table.drop(columns=["sample", "class"]), table["class"]


for train, test in zip(sys.argv[1::2], sys.argv[2::2]):
    model = make_pipeline(SelectKBest(k=10), LinearDiscriminantAnalysis(priors=[0.5, 0.5])).fit(*read(train))
    values, classes = read(test)
    print(balanced_accuracy_score(classes, model.predict(values)))
