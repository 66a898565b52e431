"""Writes large simulated inputs, each made from a small real study.

usage: large_inputs.py study PANCREAS_FOLDER SPECTRA OUT_FOLDER
       large_inputs.py table DRIAMS_FOLDER ROWS OUT.csv
"""

import sys
from pathlib import Path

import numpy
import pandas

REPLICATES = 4
BIN_CENTRES = numpy.arange(2000, 20000, 3)
# Between two peaks, where a search among apexes would miss it.
PLANTED = (BIN_CENTRES >= 6200) & (BIN_CENTRES < 6230)
random = numpy.random.default_rng(1)


def write_study(source: Path, spectra: int, folder: Path) -> None:
    """Each subject is one real person's two spectra, twice over, with a new gain and new counting noise."""
    people = [person for _, person in pandas.read_csv(source / "samples.csv").groupby("subject", sort=False)]
    originals = {file: numpy.loadtxt(source / file) for person in people for file in person.file}
    (folder / "spectra").mkdir(parents=True, exist_ok=True)
    sheet = ["file,class,subject"]
    for number in range(spectra):
        subject = number // REPLICATES
        original = people[subject % len(people)].iloc[number % 2]
        points = originals[original.file]
        counts = random.poisson(random.uniform(0.7, 1.3) * points[:, 1])
        name = f"spectra/{number}.txt"
        pandas.Series(counts, index=points[:, 0]).to_csv(folder / name, sep="\t", header=False)
        sheet.append(f"{name},{original['class']},p{subject}")
    (folder / "samples.csv").write_text("\n".join(sheet) + "\n")


def write_table(source: Path, rows: int, path: Path) -> None:
    """Each row is the mean of two real spectra with 10% noise. Every second one is 30% higher in ten bins."""
    real = pandas.read_csv(source / "matrix.csv").drop(columns=["sample", "class", "subject"])
    binned = numpy.array([numpy.interp(BIN_CENTRES, real.columns.astype(float), row) for row in real.to_numpy()])
    with path.open("w") as table:
        table.write(",".join(["sample", "class", *map(str, BIN_CENTRES)]) + "\n")
        for number in range(rows):
            values = binned[random.integers(len(binned), size=2)].mean(axis=0)
            values *= random.lognormal(sigma=0.1, size=len(values))
            is_resistant = number % 2 == 1
            if is_resistant:
                values[PLANTED] *= 1.3
            cells = [f"s{number}", "R" if is_resistant else "S", *(f"{value:.4g}" for value in values)]
            table.write(",".join(cells) + "\n")


kind, source_folder, count, target = sys.argv[1:]
{"study": write_study, "table": write_table}[kind](Path(source_folder), int(count), Path(target))
