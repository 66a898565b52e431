"""Writes explore.json: scipy's answers on small simulated tables. Needs scipy."""

import json
from pathlib import Path

import numpy as np
from scipy import stats
from scipy.cluster import hierarchy

random = np.random.default_rng(1)
rows = random.lognormal(size=(18, 12)).round(3)
roots = np.sqrt(rows)
patterns = stats.zscore(roots, axis=1) / np.sqrt(rows.shape[1])
answers = {"rows": rows.tolist(), "nearest": (np.corrcoef(roots) - 2 * np.eye(len(rows))).argmax(1).tolist()}
for name, tree in [
    ("ward", hierarchy.linkage(patterns, "ward")),
    ("average", hierarchy.linkage(roots, "average", metric="correlation")),
]:
    order = hierarchy.leaves_list(tree)
    labels = hierarchy.fcluster(tree, 4, "maxclust")[order]
    answers[name] = tree[:, :3].tolist()
    answers[f"{name}_order"] = order.tolist()
    answers[f"{name}_clusters"] = [order[labels == label].tolist() for label in dict.fromkeys(labels)]

answers["tests"] = []
for sizes in [(4, 5), (8, 30), (12, 15), (6, 7, 9), (5, 5, 5, 5), (4, 6, 5, 3, 7, 4)]:
    for decimals, shift in [(6, 0.2), (6, 1.5), (0, 1.0)]:
        groups = np.repeat(range(len(sizes)), sizes)
        values = (random.normal(size=len(groups)) + shift * groups).round(decimals) + 0.0
        test = stats.mannwhitneyu if len(sizes) == 2 else stats.kruskal
        p = test(*(values[groups == group] for group in range(len(sizes)))).pvalue
        answers["tests"].append([values.tolist(), groups.tolist(), p])
answers["q"] = stats.false_discovery_control([case[2] for case in answers["tests"]]).tolist()
Path(__file__).with_suffix(".json").write_text(json.dumps(answers) + "\n")
