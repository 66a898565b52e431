# MALDIquant's answers for a study of text spectra: one CSV for each technique, one row for each spectrum.
# usage: Rscript maldiquant.R STUDY OUT
suppressMessages(library(MALDIquant))
folders <- commandArgs(TRUE)
files <- read.csv(file.path(folders[1], "samples.csv"))$file
spectra <- lapply(file.path(folders[1], files), function(path) {
  points <- read.table(path, colClasses = "numeric")
  createMassSpectrum(points[[1]], points[[2]])
})
answers <- list(
  tophat = removeBaseline(spectra, "TopHat", halfWindowSize = 100),
  snip = removeBaseline(spectra, "SNIP", iterations = 100),
  `convex-hull` = removeBaseline(spectra, "ConvexHull"),
  `savitzky-golay` = smoothIntensity(spectra, "SavitzkyGolay", halfWindowSize = 10),
  `moving-mean` = smoothIntensity(spectra, "MovingAverage", halfWindowSize = 5),
  tic = calibrateIntensity(spectra, "TIC"),
  quotient = calibrateIntensity(spectra, "PQN")
)
for (name in names(answers)) {
  rows <- vapply(answers[[name]], function(one) paste(sprintf("%.8g", intensity(one)), collapse = ","), "")
  writeLines(paste(tools::file_path_sans_ext(basename(files)), rows, sep = ","), file.path(folders[2], paste0(name, ".csv")))
}
