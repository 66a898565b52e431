# What a user of MALDIquant runs before any classifier: from a study of text spectra to each subject's peak heights.
# usage: Rscript peak_table.R STUDY TABLE.csv
suppressMessages(library(MALDIquant))

paths <- commandArgs(trailingOnly = TRUE)
study <- paths[1]
samples <- read.csv(file.path(study, "samples.csv"), colClasses = "character")
subject <- factor(samples$subject, levels = unique(samples$subject))

read_spectrum <- function(name) {
  points <- read.table(file.path(study, name), col.names = c("mz", "count"), colClasses = "numeric")
  points <- points[points$mz >= 1000, ]
  createMassSpectrum(mass = points$mz, intensity = pmax(points$count, 0))
}

subject_means <- lapply(samples$file, read_spectrum) |>
  trim() |>
  transformIntensity(method = "sqrt") |>
  smoothIntensity(method = "SavitzkyGolay", halfWindowSize = 10) |>
  removeBaseline(method = "SNIP", iterations = 100) |>
  calibrateIntensity(method = "TIC") |>
  alignSpectra(allowNoMatches = TRUE) |>
  averageMassSpectra(labels = subject)

heights <- subject_means |>
  detectPeaks(halfWindowSize = 10, SNR = 2) |>
  binPeaks() |>
  filterPeaks(minFrequency = 0.25) |>
  intensityMatrix(subject_means)

first_rows <- samples[!duplicated(subject), ]
write.csv(cbind(sample = first_rows$subject, class = first_rows$class, heights), paths[2], row.names = FALSE)
