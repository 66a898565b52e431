//! The works that the methods paragraph may cite.

/// Each under the words that cite or name it, in alphabetical order.
const WORKS: [(&str, &str); 14] = [
    (
        "Ceccarelli et al",
        "Ceccarelli M, d'Acierno A, Facchiano A (2009). A scale space approach for unsupervised feature selection in mass spectra classification for ovarian cancer detection. BMC Bioinformatics 10(Suppl 12):S9.",
    ),
    (
        "Conrad et al",
        "Conrad TOF, Genzel M, Cvetkovic N, et al. (2017). Sparse Proteomics Analysis – a compressed sensing-based approach for feature selection and classification of high-dimensional proteomics mass spectrometry data. BMC Bioinformatics 18:160.",
    ),
    (
        "Fushiki et al",
        "Fushiki T, Fujisawa H, Eguchi S (2006). Identification of biomarkers from mass spectrometry data using a “common” peak approach. BMC Bioinformatics 7:358.",
    ),
    ("Geurts et al", "Geurts P, Ernst D, Wehenkel L (2006). Extremely randomized trees. Machine Learning 63:3–42."),
    (
        "Mantel and Haenszel",
        "Mantel N, Haenszel W (1959). Statistical aspects of the analysis of data from retrospective studies of disease. Journal of the National Cancer Institute 22:719–748.",
    ),
    (
        "Pelikan and Hauskrecht",
        "Pelikan RC, Hauskrecht M (2010). Automatic selection of preprocessing methods for improving predictions on mass spectrometry protein profiles. AMIA Annual Symposium Proceedings, 632–636.",
    ),
    (
        "baseline: SNIP",
        "Ryan CG, Clayton E, Griffin WL, Sie SH, Cousens DR (1988). SNIP, a statistics-sensitive background treatment for the quantitative analysis of PIXE spectra in geoscience applications. Nuclear Instruments and Methods in Physics Research B 34:396–402.",
    ),
    (
        "Savitzky–Golay",
        "Savitzky A, Golay MJE (1964). Smoothing and differentiation of data by simplified least squares procedures. Analytical Chemistry 36:1627–1639.",
    ),
    (
        "the Lasso",
        "Tibshirani R (1996). Regression shrinkage and selection via the lasso. Journal of the Royal Statistical Society B 58:267–288.",
    ),
    (
        "van Elteren",
        "van Elteren PH (1960). On the combination of independent two-sample tests of Wilcoxon. Bulletin of the International Statistical Institute 37:351–361.",
    ),
    (
        "baseline: TopHat",
        "van Herk M (1992). A fast algorithm for local minimum and maximum filters on rectangular and octagonal kernels. Pattern Recognition Letters 13:517–521.",
    ),
    ("conformal", "Vovk V, Gammerman A, Shafer G (2005). Algorithmic Learning in a Random World. Springer."),
    ("Westfall and Young", "Westfall PH, Young SS (1993). Resampling-Based Multiple Testing. Wiley."),
    (
        "Wilson 1927",
        "Wilson EB (1927). Probable inference, the law of succession, and statistical inference. Journal of the American Statistical Association 22:209–212.",
    ),
];

pub fn cited_in(text: &str) -> Vec<&'static str> {
    WORKS.iter().filter(|(words, _)| text.contains(words)).map(|&(_, work)| work).collect()
}
